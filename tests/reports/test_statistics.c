/* The figures themselves are held against SciPy in e2e/test_quality_statistics.py. */
#include "reports/statistics/capability.h"
#include "reports/statistics/control_chart.h"
#include "reports/statistics/drift.h"
#include "reports/statistics/histogram.h"
#include "reports/statistics/range_factors.h"
#include "tests/support/suite.h"

#include <math.h>

#define SEED 6
#define RESOLUTION 0.01

static double normal(GRand *dice)
{
    return sqrt(-2 * log(1 - g_rand_double(dice))) * cos(2 * G_PI * g_rand_double(dice));
}

/* ASTM's table, as in appendix G of Joglekar's Statistical Methods for Six Sigma. Its last digit
 * was worked out from rounded values, and so may be one off. */
static void the_charts_give_the_published_constants(void)
{
    static const struct {
        double d2, A2, D3, D4;
    } TABLE[] = {
        [2] = {1.128, 1.880, 0, 3.267},      [3] = {1.693, 1.023, 0, 2.574},
        [4] = {2.059, 0.729, 0, 2.282},      [5] = {2.326, 0.577, 0, 2.114},
        [6] = {2.534, 0.483, 0, 2.004},      [7] = {2.704, 0.419, 0.076, 1.924},
        [8] = {2.847, 0.373, 0.136, 1.864},  [9] = {2.970, 0.337, 0.184, 1.816},
        [10] = {3.078, 0.308, 0.223, 1.777},
    };
    for (guint size = SUBGROUP_SMALLEST; size <= SUBGROUP_LARGEST; size++) {
        /* Every subgroup has a range of 1. */
        double values[CHART_FEWEST_POINTS * SUBGROUP_LARGEST] = {0};
        gsize n = (gsize)CHART_FEWEST_POINTS * size;
        for (gsize i = 0; i < n; i += size)
            values[i] = 1;
        g_autoptr(ControlChart) means = control_chart_means(values, n, size);
        g_autoptr(ControlChart) ranges = control_chart_ranges(values, n, size);
        CHECK_NEAR(range_factors(size).d2, TABLE[size].d2, 0.0005);
        CHECK_NEAR(means->upper - means->centre, TABLE[size].A2, 0.001);
        CHECK_NEAR(ranges->lower, TABLE[size].D3, 0.001);
        CHECK_NEAR(ranges->upper, TABLE[size].D4, 0.001);
    }
}

#define RULES_AT_LAST(...)                      \
    run_rules_at((const double[]){__VA_ARGS__}, \
                 sizeof((const double[]){__VA_ARGS__}) / sizeof(double) - 1, 0, 1)

static void each_rule_needs_its_whole_pattern_on_one_side(void)
{
    CHECK_INT(RULES_AT_LAST(3), 0);
    CHECK_INT(RULES_AT_LAST(-3.01), RUN_RULE_BIT(1));
    CHECK_INT(RULES_AT_LAST(2.1, -1, 2.1), RUN_RULE_BIT(2));
    CHECK_INT(RULES_AT_LAST(-2.1, 0, 2.1), 0);
    CHECK_INT(RULES_AT_LAST(2.1, 0, 0, 2.1), 0);
    CHECK_INT(RULES_AT_LAST(2.1, 2.1, 0.5), 0);
    CHECK_INT(RULES_AT_LAST(-1.1, -1.1, 2, -1.1, -1.1), RUN_RULE_BIT(3));
    CHECK_INT(RULES_AT_LAST(1.1, 1.1, 0, 0, 1.1, 1.1), 0);
    CHECK_INT(RULES_AT_LAST(.1, .1, .1, .1, .1, .1, .1, .1), RUN_RULE_BIT(4));
    CHECK_INT(RULES_AT_LAST(.1, .1, .1, .1, .1, .1, .1), 0);
    CHECK_INT(RULES_AT_LAST(.1, .1, .1, 0, .1, .1, .1, .1), 0);
}

static void equal_readings_have_no_spread_whatever_their_value(void)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(SEED);
    for (guint trial = 0; trial < 200; trial++) {
        double values[70];
        values[0] = g_rand_int_range(dice, 1, 99999) * RESOLUTION;
        for (gsize i = 1; i < G_N_ELEMENTS(values); i++)
            values[i] = values[0];
        Summary summary = summary_of(values, G_N_ELEMENTS(values));
        g_autoptr(ControlChart) means = control_chart_means(values, G_N_ELEMENTS(values), 7);
        CHECK(summary.sigma_overall == 0 && summary.mean == values[0]);
        CHECK_INT(capability_of(&summary, 0, 1000).state, CAPABILITY_NO_SPREAD);
        CHECK_INT(means->state, CHART_NO_SPREAD);
    }
}

static void indices_do_not_depend_on_the_unit_or_its_sign(void)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(SEED);
    for (guint trial = 0; trial < 200; trial++) {
        double values[40];
        double mirrored[G_N_ELEMENTS(values)];
        double scale = g_rand_double_range(dice, 0.001, 1000);
        for (gsize i = 0; i < G_N_ELEMENTS(values); i++) {
            values[i] = normal(dice);
            mirrored[i] = 50 - scale * values[i];
        }
        Summary plain = summary_of(values, G_N_ELEMENTS(values));
        Summary other = summary_of(mirrored, G_N_ELEMENTS(values));
        Capability both = capability_of(&plain, -3, 5);
        CHECK(both.cpk <= both.cp && both.ppk <= both.pp);
        CHECK_NEAR(capability_of(&other, 50 - scale * 5, 50 + scale * 3).cp, both.cp, 1e-6);
        CHECK_NEAR(capability_of(&other, NAN, 50 + scale * 3).ppk,
                   capability_of(&plain, -3, NAN).ppk, 1e-6);
    }
}

static void evenly_spread_readings_fill_the_bins_evenly(void)
{
    double values[1200];
    for (guint n = 1; n <= G_N_ELEMENTS(values); n += 7) {
        for (guint i = 0; i < n; i++)
            values[i] = (i - 300.0) * RESOLUTION;
        Histogram histogram = histogram_of(values, n, RESOLUTION);
        guint total = 0;
        for (guint bin = 0; bin < histogram.n_bins; bin++) {
            total += histogram.counts[bin];
            CHECK(bin + 1 < histogram.n_bins ? histogram.counts[bin] == histogram.counts[0]
                                             : histogram.counts[bin] > 0);
        }
        CHECK_INT(total, n);
    }
}

/* With a Cpk of 1.33, the limit is 4 sigma away. */
static void a_steady_process_is_seldom_said_to_drift(void)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(SEED);
    guint alarms = 0;
    for (guint trial = 0; trial < 10000; trial++) {
        double margins[60];
        for (gsize i = 0; i < G_N_ELEMENTS(margins); i++)
            margins[i] = 4 + normal(dice);
        alarms += drift_find(margins, G_N_ELEMENTS(margins), RESOLUTION).rules != 0 ? 1 : 0;
    }
    g_print("%u false alarms in 10000 ", alarms);
    CHECK(alarms <= 20);
}

/* Whether the warning comes before the first failure, as the mean sets off from 6 sigma inside. */
static gboolean warns_in_time(GRand *dice, guint units_a_sigma)
{
    double margins[300];
    for (guint n = 0; n < G_N_ELEMENTS(margins); n++) {
        margins[n] = 6 + normal(dice) - MAX(n - 50.0, 0) / units_a_sigma;
        if (margins[n] < 0)
            return FALSE;
        if (drift_find(margins, n + 1, RESOLUTION).rules != 0)
            return TRUE;
    }
    return FALSE;
}

static void a_drift_is_seen_before_a_unit_fails(void)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(SEED);
    for (guint units_a_sigma = 5; units_a_sigma <= 40; units_a_sigma *= 2) {
        guint in_time = 0;
        for (guint trial = 0; trial < 500; trial++)
            in_time += warns_in_time(dice, units_a_sigma) ? 1 : 0;
        g_print("%u of 500 ", in_time);
        CHECK(in_time >= 490);
    }
}

static void one_odd_unit_or_a_move_away_from_the_limit_is_no_drift(void)
{
    double margins[DRIFT_FEWEST_READINGS];
    gsize n = G_N_ELEMENTS(margins);
    for (gsize i = 0; i < n; i++)
        margins[i] = 1;
    margins[n - 1] = 0;
    CHECK_INT(drift_find(margins, n, RESOLUTION).rules, 0);
    for (gsize i = n - DRIFT_RECENT; i < n; i++)
        margins[i] = 2;
    CHECK_INT(drift_find(margins, n, RESOLUTION).rules, 0);
    for (gsize i = n - DRIFT_RECENT; i < n; i++)
        margins[i] = 0.5;
    CHECK(drift_find(margins, n, RESOLUTION).rules != 0);
    CHECK_INT(drift_find(margins + 1, n - 1, RESOLUTION).rules, 0);
}

SUITE_MAIN(TEST(the_charts_give_the_published_constants),
           TEST(each_rule_needs_its_whole_pattern_on_one_side),
           TEST(equal_readings_have_no_spread_whatever_their_value),
           TEST(indices_do_not_depend_on_the_unit_or_its_sign),
           TEST(evenly_spread_readings_fill_the_bins_evenly),
           TEST(a_steady_process_is_seldom_said_to_drift),
           TEST(a_drift_is_seen_before_a_unit_fails),
           TEST(one_odd_unit_or_a_move_away_from_the_limit_is_no_drift))
