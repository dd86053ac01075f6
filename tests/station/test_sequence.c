/* What a run makes of its readings, and of a role that is lacking. */
#include "tests/station/shipped_run.h"
#include "tests/support/suite.h"

#include <math.h>

#define CHARACTER "GFC2002B-YPOEJT"
#define WITH_IDD_LIMIT "GFC2002P-FPFF-JP"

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
    return shipped_run_make(&run);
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
        g_autoptr(Record) record = shipped_run_make(&run);
        const RecordStep *step = shipped_run_step(record, "supply-current");
        CHECK_INT(record->verdict, off ? VERDICT_PASS : VERDICT_INCOMPLETE);
        CHECK_INT(step->verdict, off ? STEP_VERDICT_SWITCHED_OFF : STEP_VERDICT_UNCHECKED);
        CHECK_CONTAINS(step->note, off ? "no limit is printed" : "no ammeter");
    }
}

static Verdict run_with_supply_current(double amps)
{
    g_auto(ShippedRun) run = shipped_run_new(WITH_IDD_LIMIT, NULL);
    SteadyMeter ammeter = steady(amps);
    run.request.product->supply.idd_ma.max = 3300 * DECIMAL_ONE / 1000;
    run.request.fixture->ammeter = &ammeter.meter;
    g_autoptr(Record) record = shipped_run_make(&run);
    return record->verdict;
}

static void a_reading_that_cannot_be_is_an_error(void)
{
    const double readings[] = {NAN, INFINITY, -INFINITY, 9.9e37, -9.9e37, 1e20, -0.005};
    for (gsize i = 0; i < G_N_ELEMENTS(readings); i++)
        CHECK_INT(run_with_supply_current(readings[i]), VERDICT_ERROR);
}

static void a_reading_is_judged_as_it_is_printed(void)
{
    CHECK_INT(run_with_supply_current(3.3e-3), VERDICT_PASS);
    CHECK_INT(run_with_supply_current(1.1e-3 * 3), VERDICT_PASS);
    CHECK_INT(run_with_supply_current(3.3004e-3), VERDICT_PASS);
    CHECK_INT(run_with_supply_current(3.301e-3), VERDICT_FAIL);
}

static void an_optimum_beyond_the_range_is_not_invented(void)
{
    static const char *const FAULTS[] = {"vop:11.5", "vop:15.6"};
    for (gsize i = 0; i < G_N_ELEMENTS(FAULTS); i++) {
        g_auto(ShippedRun) run = shipped_run_new("PG24064-ETA", FAULTS[i]);
        g_autoptr(Record) record = shipped_run_make(&run);
        CHECK_INT(record->verdict, VERDICT_FAIL);
        CHECK_CONTAINS(shipped_run_step(record, "vop-sweep")->note, "no optimum");
    }
}

SUITE_MAIN(TEST(a_room_on_its_limits_passes),
           TEST(a_room_outside_them_is_flagged_and_fails_nothing),
           TEST(a_room_sensor_that_overloads_is_an_error),
           TEST(a_lacking_role_leaves_the_unit_incomplete_unless_its_step_is_switched_off),
           TEST(a_reading_that_cannot_be_is_an_error), TEST(a_reading_is_judged_as_it_is_printed),
           TEST(an_optimum_beyond_the_range_is_not_invented))
