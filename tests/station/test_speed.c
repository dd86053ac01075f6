/* The benchmark of the sequence. Its times are the simulator's virtual ones, which no load moves. */
#include "tests/station/shipped_run.h"
#include "tests/support/suite.h"

#include <math.h>
#include <stdio.h>

#define N_OPTIMA 24
/* The curve's points, the typical Vop before them, and the optimum after. */
#define SET_POINTS(step) ((step)->curve->len + 2)

static void keep_only_the_sweep(Product *product)
{
    static const StepKind STEPS[] = {STEP_POWER_UP, STEP_BACKLIGHT, STEP_VOP_SWEEP};
    g_array_set_size(product->sequences[SEQUENCE_MODULE], 0);
    g_array_append_vals(product->sequences[SEQUENCE_MODULE], STEPS, G_N_ELEMENTS(STEPS));
}

static Record *search(const char *product, double optimum_volts)
{
    g_autofree char *fault = g_strdup_printf("vop:%.3f", optimum_volts);
    g_auto(ShippedRun) run = shipped_run_new(product, fault);
    keep_only_the_sweep(run.request.product);
    return sequence_run(&run.request);
}

static void the_vop_search_reaches_50_mv_in_12_set_points(void)
{
    for (guint p = 0; p < N_SHIPPED; p++) {
        g_autoptr(Product) product = shipped_run_product(SHIPPED[p]);
        double from = decimal_to_double(product->optics.sweep_from_v);
        double span = decimal_to_double(product->optics.sweep_to_v) - from;
        double worst_volts = 0;
        guint most_set_points = 0;
        for (guint i = 0; i <= N_OPTIMA; i++) {
            double optimum = from + span * (0.08 + 0.84 * i / N_OPTIMA);
            g_autoptr(Record) record = search(SHIPPED[p], optimum);
            worst_volts = MAX(worst_volts, fabs(shipped_run_reading(record, "vop_optimum") - optimum));
            most_set_points = MAX(most_set_points, SET_POINTS(shipped_run_step(record, "vop-sweep")));
        }
        printf("\n%-17s Vop within %.3f V in %u set-points", SHIPPED[p], worst_volts,
               most_set_points);
        CHECK(worst_volts <= 0.05);
        CHECK(most_set_points <= 12);
    }
}

static void an_optimum_beyond_the_range_is_not_invented(void)
{
    static const double OPTIMA[] = {11.5, 15.6};
    for (gsize i = 0; i < G_N_ELEMENTS(OPTIMA); i++) {
        g_autoptr(Record) record = search("PG24064-ETA", OPTIMA[i]);
        CHECK_INT(record->verdict, VERDICT_FAIL);
        CHECK_CONTAINS(shipped_run_step(record, "vop-sweep")->note, "no optimum");
    }
}

/* With nobody there, the glass must settle once for the supply current, twice for each point of the
 * search, twice for the contrast, four times for the response, and once for the backlight. */
static void an_automatic_test_takes_little_more_than_its_settling_times(void)
{
    for (guint p = 0; p < N_SHIPPED; p++) {
        g_auto(ShippedRun) run = shipped_run_new(SHIPPED[p], NULL);
        g_clear_pointer(&run.request.inspector, inspector_free);
        g_autoptr(Record) record = sequence_run(&run.request);
        CHECK_INT(shipped_run_step(record, "response")->finished, TRUE);

        guint n_points = shipped_run_step(record, "vop-sweep")->curve->len;
        double forced_s = (1 + 2 * n_points + 2 + 4 + 1) * record->product->optics.settle_ms / 1e3;
        double taken_s = (double)clock_now_ns(run.request.fixture->clock) / 1e9;
        printf("\n%-17s %.2f s, for %.2f s of settling: %.2f", SHIPPED[p], taken_s, forced_s,
               taken_s / forced_s);
        CHECK(taken_s <= 1.2 * forced_s);
    }
}

SUITE_MAIN(TEST(the_vop_search_reaches_50_mv_in_12_set_points),
           TEST(an_optimum_beyond_the_range_is_not_invented),
           TEST(an_automatic_test_takes_little_more_than_its_settling_times))
