/* bench_sequence_speed PRODUCT
 *
 * Runs the Vop search and a whole automatic test on the simulator, and prints the figures as JSON.
 * Its times are virtual, so no load moves them. */
#include "inspection/product/catalog.h"
#include "station/sequence/sequence.h"
#include "station/setup/sim_setup.h"

#include <jansson.h>
#include <math.h>

#define N_OPTIMA 25U
/* The share of the sweep at each end where a peak has too few points beside it to be one. */
#define MARGIN 0.08

/* With nobody there. `fault` is optional. */
static Record *run(Product *product, const char *fault, double *seconds)
{
    g_autoptr(GError) error = NULL;
    SimFixture *sim =
        sim_setup_fixture(product, SEQUENCE_MODULE, "U1", (const char *[]){fault, NULL}, &error);
    g_assert_no_error(error);
    g_autoptr(Fixture) fixture = sim_fixture_as_fixture(sim);
    Record *record =
        sequence_run(&(RunRequest){.product = product, .serial = "U1", .fixture = fixture});
    g_assert_cmpuint(sim_fixture_violations(sim)->len, ==, 0);
    *seconds = (double)clock_now_ns(fixture->clock) / 1e9;
    return record;
}

static const RecordStep *find_step(const Record *record, const char *name)
{
    for (guint i = 0; i < record->steps->len; i++) {
        const RecordStep *step = record->steps->pdata[i];
        if (g_str_equal(step->name, name) && step->finished)
            return step;
    }
    g_error("the step %s was not made", name);
}

static double optimum_of(const RecordStep *sweep)
{
    for (guint i = 0; i < sweep->measurements->len; i++) {
        const Measurement *reading = sweep->measurements->pdata[i];
        if (g_str_equal(reading->name, "vop_optimum"))
            return decimal_to_double(reading->value);
    }
    g_error("no optimum was found: %s", sweep->note);
}

static void time_whole_test(Product *product, json_t *figures)
{
    double seconds;
    g_autoptr(Record) record = run(product, NULL, &seconds);
    find_step(record, "response");
    json_object_set_new(figures, "seconds", json_real(seconds));
    json_object_set_new(figures, "points",
                        json_integer(find_step(record, "vop-sweep")->curve->len));
    json_object_set_new(figures, "settle_ms", json_integer(product->optics.settle_ms));
}

static void try_searches(Product *product, json_t *figures)
{
    static const StepKind STEPS[] = {STEP_POWER_UP, STEP_BACKLIGHT, STEP_VOP_SWEEP};
    g_array_set_size(product->sequences[SEQUENCE_MODULE], 0);
    g_array_append_vals(product->sequences[SEQUENCE_MODULE], STEPS, G_N_ELEMENTS(STEPS));
    double from = decimal_to_double(product->optics.sweep_from_v);
    double span = decimal_to_double(product->optics.sweep_to_v) - from;
    double worst_volts = 0;
    guint most_points = 0;
    for (guint i = 0; i < N_OPTIMA; i++) {
        double optimum = from + span * (MARGIN + (1 - 2 * MARGIN) * i / (N_OPTIMA - 1));
        g_autofree char *fault = g_strdup_printf("vop:%.4f", optimum);
        double seconds;
        g_autoptr(Record) record = run(product, fault, &seconds);
        const RecordStep *sweep = find_step(record, "vop-sweep");
        worst_volts = fmax(worst_volts, fabs(optimum_of(sweep) - optimum));
        most_points = MAX(most_points, sweep->curve->len);
    }
    json_object_set_new(figures, "worst_volts", json_real(worst_volts));
    json_object_set_new(figures, "most_points", json_integer(most_points));
}

int main(int argc, char **argv)
{
    g_assert_cmpint(argc, ==, 2);
    g_autoptr(GError) error = NULL;
    g_autoptr(Product) product = catalog_load(NULL, argv[1], &error);
    g_assert_no_error(error);
    json_auto_t *figures = json_object();
    time_whole_test(product, figures);
    try_searches(product, figures);
    return json_dumpf(figures, stdout, 0);
}
