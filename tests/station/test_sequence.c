#include "tests/station/shipped_run.h"
#include "tests/support/suite.h"

#define CHARACTER "GFC2002B-YPOEJT"
#define WITH_LAMP "PG24064-ETA"

typedef struct {
    Meter meter;
    double value;
} SteadyMeter;

static gboolean read_steady(Meter *meter, double *value, G_GNUC_UNUSED GError **error)
{
    *value = ((SteadyMeter *)meter)->value;
    return TRUE;
}

static SteadyMeter steady(double value)
{
    static const MeterOps OPS = {read_steady};
    return (SteadyMeter){{.ops = &OPS, .identity = "steady"}, value};
}

static Record *run_in_room(double celsius, double humidity, double lux)
{
    g_auto(ShippedRun) run = shipped_run_new(CHARACTER, NULL);
    SteadyMeter meters[] = {steady(celsius), steady(humidity), steady(lux)};
    Fixture *fixture = run.request.fixture;
    fixture->simulated = FALSE;
    fixture->thermometer = &meters[0].meter;
    fixture->hygrometer = &meters[1].meter;
    fixture->luxmeter = &meters[2].meter;
    return sequence_run(&run.request);
}

/* Gi Far asks for 23 ± 3 °C, under 70 %, and 5 to 300 lx. */
static void a_room_on_its_limits_passes(void)
{
    g_autoptr(Record) record = run_in_room(26.04, 70, 300);
    CHECK_INT(shipped_run_step(record, "room")->verdict, STEP_VERDICT_PASS);
    CHECK_NEAR(shipped_run_reading(record, "room_temperature"), 26, 0);
    CHECK_NEAR(shipped_run_reading(record, "temperature"), 26, 0);
}

static void a_room_outside_them_is_flagged_and_fails_nothing(void)
{
    g_autoptr(Record) record = run_in_room(26.1, 71, 4);
    const RecordStep *room = shipped_run_step(record, "room");
    CHECK_INT(room->verdict, STEP_VERDICT_FLAGGED);
    CHECK_CONTAINS(room->note, "room_temperature is 26.1 °C");
    CHECK_CONTAINS(room->note, "room_humidity is 71.0 %");
    CHECK_CONTAINS(room->note, "room_light is 4 lx");
    CHECK_INT(record->verdict, VERDICT_PASS);
}

static void a_room_sensor_that_overloads_is_an_error(void)
{
    g_autoptr(Record) record = run_in_room(23, 9.9e37, 100);
    CHECK_INT(record->verdict, VERDICT_ERROR);
    CHECK_INT(shipped_run_step(record, "power-up")->verdict, STEP_VERDICT_NOT_RUN);
}

static void a_lacking_role_leaves_the_unit_incomplete_unless_its_step_is_switched_off(void)
{
    const char *reasons[STEP_KIND_COUNT] = {0};
    for (guint off = 0; off < 2; off++) {
        g_auto(ShippedRun) run = shipped_run_new(CHARACTER, NULL);
        reasons[STEP_SUPPLY_CURRENT] = off ? "no limit is printed" : NULL;
        run.request.switched_off = reasons;
        run.request.fixture->ammeter = NULL;
        g_autoptr(Record) record = sequence_run(&run.request);
        const RecordStep *step = shipped_run_step(record, "supply-current");
        CHECK_INT(record->verdict, off ? VERDICT_PASS : VERDICT_INCOMPLETE);
        CHECK_INT(step->verdict, off ? STEP_VERDICT_SWITCHED_OFF : STEP_VERDICT_UNCHECKED);
        CHECK_CONTAINS(step->note, off ? "no limit is printed" : "no ammeter");
    }
}

typedef struct {
    ShippedRun *run;
    const char *after;
    gboolean open_lid; /* or else abort */
} Mishap;

static void cause_mishap(const RecordStep *step, gpointer data)
{
    const Mishap *mishap = data;
    if (!g_str_equal(step->name, mishap->after))
        return;
    if (mishap->open_lid)
        sim_fixture_set_lid(mishap->run->sim, FALSE);
    else
        g_cancellable_cancel(mishap->run->request.cancellable);
}

static Record *run_into(const char *product, const char *after, gboolean open_lid)
{
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_auto(ShippedRun) run = shipped_run_new(product, NULL);
    Mishap mishap = {&run, after, open_lid};
    run.request.cancellable = cancellable;
    run.request.step_done = cause_mishap;
    run.request.step_done_data = &mishap;
    Record *record = sequence_run(&run.request);
    CHECK(!sim_fixture_is_live(run.sim));
    CHECK_INT(sim_fixture_violations(run.sim)->len, 0);
    CHECK_INT(record->findings->len, 0);
    return record;
}

static void an_abort_powers_each_module_down_in_order(void)
{
    for (guint p = 0; p < N_SHIPPED; p++) {
        g_autoptr(Record) record = run_into(SHIPPED[p], "vop-sweep", FALSE);
        CHECK_INT(record->verdict, VERDICT_ABORTED);
        CHECK(shipped_run_reading(record, "vop_optimum") > 0);
        CHECK_INT(shipped_run_step(record, "backlight-optics")->verdict, STEP_VERDICT_NOT_RUN);
    }
}

static void an_open_lid_is_an_error_before_and_after_the_strike(void)
{
    static const char *const AFTER[] = {"supply-current", "backlight", "vop-sweep"};
    for (gsize i = 0; i < G_N_ELEMENTS(AFTER); i++) {
        g_autoptr(Record) record = run_into(WITH_LAMP, AFTER[i], TRUE);
        g_autoptr(GPtrArray) reasons = record_reasons(record);
        CHECK_INT(record->verdict, VERDICT_ERROR);
        REQUIRE(reasons->len == 1);
        CHECK_CONTAINS(reasons->pdata[0], "the lid is open");
    }
}

SUITE_MAIN(TEST(a_room_on_its_limits_passes), TEST(a_room_outside_them_is_flagged_and_fails_nothing),
           TEST(a_room_sensor_that_overloads_is_an_error),
           TEST(a_lacking_role_leaves_the_unit_incomplete_unless_its_step_is_switched_off),
           TEST(an_abort_powers_each_module_down_in_order),
           TEST(an_open_lid_is_an_error_before_and_after_the_strike))
