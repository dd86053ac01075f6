/* The ways out of a run, which the command line cannot reach one by one. */
#include "inspection/catalog.h"
#include "station/sequence/run.h"
#include "station/sequence/sim_inspector.h"
#include "station/setup/sim_setup.h"
#include "tests/support/suite.h"

#include <math.h>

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

typedef struct {
    Product *product;
    SimFixture *sim;
    Fixture *fixture;
    Record *record;
} Bench;

static void bench_clear(Bench *bench)
{
    g_clear_pointer(&bench->record, record_free);
    fixture_free(bench->fixture);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Bench, bench_clear)

static Product *load(const char *name)
{
    g_autoptr(GError) error = NULL;
    Product *product = catalog_load(NULL, name, &error);
    REQUIRE_NO_ERROR(error);
    return product;
}

static Bench bench_new(Product *product)
{
    g_autoptr(GError) error = NULL;
    SimFixture *sim = sim_setup_fixture(product, SEQUENCE_MODULE, "U1", NULL, &error);
    REQUIRE_NO_ERROR(error);
    return (Bench){product, sim, sim_fixture_as_fixture(sim), NULL};
}

static void bench_run(Bench *bench, GCancellable *cancellable)
{
    g_autoptr(Inspector) inspector = sim_inspector_new(bench->sim, bench->product);
    bench->record = sequence_run(&(RunRequest){.product = bench->product,
                                               .serial = "U1",
                                               .fixture = bench->fixture,
                                               .inspector = inspector,
                                               .cancellable = cancellable});
    CHECK(!sim_fixture_is_live(bench->sim));
    const GPtrArray *violations = sim_fixture_violations(bench->sim);
    CHECK_STR(violations->len > 0 ? violations->pdata[0] : NULL, NULL);
}

static Verdict run_with_abort(Product *product, guint after_waits)
{
    static const ClockOps OPS = {tripwire_now_ns, tripwire_delay_ns};
    g_auto(Bench) bench = bench_new(product);
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    Tripwire wire = {{&OPS}, bench.fixture->clock, after_waits, cancellable};
    bench.fixture->clock = &wire.clock;
    bench_run(&bench, cancellable);
    bench.fixture->clock = wire.real;
    CHECK_INT(bench.record->findings->len, 0);
    return bench.record->verdict;
}

static void an_abort_at_any_moment_powers_down_in_order(void)
{
    g_auto(GStrv) names = catalog_names(NULL);
    for (guint i = 0; names[i] != NULL; i++) {
        g_autoptr(Product) product = load(names[i]);
        /* Ever longer strides, until the run is over before the abort comes. */
        guint waits = 0;
        Verdict verdict;
        while ((verdict = run_with_abort(product, waits)) == VERDICT_ABORTED)
            waits += 1 + waits / 4;
        CHECK_INT(verdict, VERDICT_PASS);
        CHECK(waits > 50);
    }
}

typedef struct {
    Meter meter;
    double value;
} FixedMeter;

static gboolean read_fixed(Meter *meter, double *value, G_GNUC_UNUSED GError **error)
{
    *value = ((FixedMeter *)meter)->value;
    return TRUE;
}

static Verdict run_with_supply_current(Product *product, double amps)
{
    static const MeterOps OPS = {read_fixed};
    g_auto(Bench) bench = bench_new(product);
    FixedMeter ammeter = {{.ops = &OPS, .identity = "fixed"}, amps};
    bench.fixture->ammeter = &ammeter.meter;
    bench_run(&bench, NULL);
    return bench.record->verdict;
}

static void a_reading_that_cannot_be_is_an_error(void)
{
    g_autoptr(Product) product = load("GFC2002P-FPFF-JP");
    const double readings[] = {NAN, INFINITY, -INFINITY, 9.9e37, -9.9e37, 1e20, -0.005};
    for (gsize i = 0; i < G_N_ELEMENTS(readings); i++)
        CHECK_INT(run_with_supply_current(product, readings[i]), VERDICT_ERROR);
}

static void a_reading_is_judged_as_it_is_printed(void)
{
    g_autoptr(Product) product = load("GFC2002P-FPFF-JP");
    product->supply.idd_ma.max = 3300 * DECIMAL_ONE / 1000;
    CHECK_INT(run_with_supply_current(product, 3.3e-3), VERDICT_PASS);
    CHECK_INT(run_with_supply_current(product, 1.1e-3 * 3), VERDICT_PASS);
    CHECK_INT(run_with_supply_current(product, 3.3004e-3), VERDICT_PASS);
    CHECK_INT(run_with_supply_current(product, 3.301e-3), VERDICT_FAIL);
}

/* The loader refuses such a product; the sequence must not rely on that alone. */
static void no_set_point_passes_the_maximum(void)
{
    g_autoptr(Product) product = load("PG24064-ETA");
    product->optics.sweep_to_v = 19 * DECIMAL_ONE;
    g_auto(Bench) bench = bench_new(product);
    bench_run(&bench, NULL);
    CHECK_INT(bench.record->verdict, VERDICT_ERROR);
}

SUITE_MAIN(TEST(an_abort_at_any_moment_powers_down_in_order),
           TEST(a_reading_that_cannot_be_is_an_error), TEST(a_reading_is_judged_as_it_is_printed),
           TEST(no_set_point_passes_the_maximum))
