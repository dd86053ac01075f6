/* The ways out of a run, which the command line cannot reach one by one. */
#include "tests/station/shipped_run.h"
#include "tests/support/suite.h"

#define WITH_LAMP "PG24064-ETA"

/* Stands before the simulator's clock, and aborts the run once enough waits have gone by. */
typedef struct {
    Clock clock;
    Clock *real;
    guint waits_left;
    GCancellable *cancellable;
} Tripwire;

static guint64 tripwire_now_ns(Clock *clock)
{
    return clock_now_ns(((Tripwire *)clock)->real);
}

static void tripwire_delay_ns(Clock *clock, guint64 ns)
{
    Tripwire *wire = (Tripwire *)clock;
    clock_delay_ns(wire->real, ns);
    if (ns >= NS_PER_MS && wire->waits_left-- == 0)
        g_cancellable_cancel(wire->cancellable);
}

static Verdict run_with_abort(const char *product, guint after_waits)
{
    static const ClockOps OPS = {tripwire_now_ns, tripwire_delay_ns};
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_auto(ShippedRun) run = shipped_run_new(product, NULL);
    Fixture *fixture = run.request.fixture;
    Tripwire wire = {{&OPS}, fixture->clock, after_waits, cancellable};
    run.request.cancellable = cancellable;
    fixture->clock = &wire.clock;
    g_autoptr(Record) record = shipped_run_make(&run);
    fixture->clock = wire.real;
    CHECK_INT(record->findings->len, 0);
    return record->verdict;
}

static void an_abort_at_any_moment_powers_down_in_order(void)
{
    for (guint p = 0; p < N_SHIPPED; p++) {
        /* Ever longer strides, until the run is over before the abort comes. */
        guint waits = 0;
        Verdict verdict;
        while ((verdict = run_with_abort(SHIPPED[p], waits)) == VERDICT_ABORTED)
            waits += 1 + waits / 4;
        CHECK_INT(verdict, VERDICT_PASS);
        CHECK(waits > 50);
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
    Record *record = shipped_run_make(&run);
    CHECK_INT(record->findings->len, 0);
    return record;
}

static void an_abort_keeps_the_readings_so_far(void)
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

/* The loader refuses such a product; the sequence must not rely on that alone. */
static void no_set_point_passes_the_maximum(void)
{
    g_auto(ShippedRun) run = shipped_run_new(WITH_LAMP, NULL);
    run.request.product->optics.sweep_to_v = 19 * DECIMAL_ONE;
    g_autoptr(Record) record = shipped_run_make(&run);
    CHECK_INT(record->verdict, VERDICT_ERROR);
}

SUITE_MAIN(TEST(an_abort_at_any_moment_powers_down_in_order),
           TEST(an_abort_keeps_the_readings_so_far),
           TEST(an_open_lid_is_an_error_before_and_after_the_strike),
           TEST(no_set_point_passes_the_maximum))
