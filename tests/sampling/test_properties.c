/* What holds for every plan, tried on seeded random ones. */
#include "sampling/decision.h"
#include "sampling/draw.h"
#include "sampling/oc.h"
#include "tests/sampling/reference.h"

#include <math.h>

#define LOT_MAX 600

/* By counting the arrivals, at exponential intervals, within `mean`. */
static guint random_poisson(GRand *random, double mean)
{
    guint count = 0;
    double time = -log1p(-g_rand_double(random));
    for (; time < mean; count++)
        time -= log1p(-g_rand_double(random));
    return count;
}

/* A whole sample from a process of that quality. */
static void inspect(const Plan *plan, double p_percent, GRand *random, SampleUnit *units)
{
    gboolean counts = aql_counts_nonconformities(plan->terms.aql);
    for (guint i = 0; i < plan_sample_size(plan); i++) {
        guint found = counts ? random_poisson(random, p_percent / 100)
                             : g_rand_double(random) < p_percent / 100;
        units[i] = (SampleUnit){TRUE, found};
    }
}

/* Poor enough for acceptance and rejection both to be common. */
static double doubtful_quality(const Plan *plan)
{
    PlanStage last = plan_applied_stage(plan, plan_applied_stages(plan) - 1);
    double p_percent = 80.0 * last.re / plan_sample_size(plan);
    return aql_counts_nonconformities(plan->terms.aql) ? p_percent : MIN(p_percent, 80);
}

static guint random_index(GRand *random, guint n)
{
    return (guint)g_rand_int_range(random, 0, (gint32)n);
}

static void one_more_defect_never_turns_a_rejection_into_an_acceptance(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    guint rejections = 0;
    for (guint trial = 0; trial < 20000; trial++) {
        Plan plan = reference_random_plan(random, LOT_MAX);
        guint n = plan_sample_size(&plan);
        SampleUnit units[LOT_MAX];
        inspect(&plan, doubtful_quality(&plan), random, units);
        units[random_index(random, n)].inspected = g_rand_boolean(random);
        Decision before = decision_tally(&plan, units, n).decision;
        units[random_index(random, n)].nonconformities++;
        if (before == DECISION_REJECT) {
            rejections++;
            CHECK_INT(decision_tally(&plan, units, n).decision, DECISION_REJECT);
        }
    }
    CHECK(rejections > 2000);
}

static void an_early_decision_is_the_final_one(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    guint early = 0;
    for (guint trial = 0; trial < 20000; trial++) {
        Plan plan = reference_random_plan(random, LOT_MAX);
        guint n = plan_sample_size(&plan);
        SampleUnit units[LOT_MAX];
        inspect(&plan, doubtful_quality(&plan), random, units);
        Decision final = decision_tally(&plan, units, n).decision;
        CHECK(final != DECISION_OPEN);

        units[random_index(random, n)] = (SampleUnit){FALSE, 0};
        Tally tally = decision_tally(&plan, units, random_index(random, n + 1));
        if (tally.decision != DECISION_OPEN) {
            early++;
            CHECK_INT(tally.decision, final);
        }
        if (tally.decision != DECISION_REJECT)
            CHECK_INT(tally.inspected == tally.sample_size, tally.decision == DECISION_ACCEPT);
    }
    CHECK(early > 1000);
}

static OcModel random_model(GRand *random, const Plan *plan)
{
    OcModel model = (OcModel)random_index(random, OC_MODEL_COUNT);
    return oc_model_check(model, plan->terms.aql, NULL) ? model : OC_MODEL_POISSON;
}

static void pa_falls_as_p_rises_and_aoq_stays_within_its_limit(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    for (guint trial = 0; trial < 300; trial++) {
        Plan plan = reference_random_plan(random, 5000);
        OcModel model = random_model(random, &plan);
        double top = MIN(4 * doubtful_quality(&plan), oc_model_worst_quality(plan.terms.aql));
        double aoql = oc_worst_outgoing(&plan, model).aoq_percent;
        double previous = oc_point(&plan, model, 0).pa;
        CHECK_NEAR(previous, 1, 0);
        for (guint step = 1; step <= 100; step++) {
            OcPoint point = oc_point(&plan, model, top * (step / 100.0));
            CHECK(point.pa >= 0 && point.pa <= previous + 1e-12);
            CHECK(point.aoq_percent <= aoql + 1e-9);
            previous = point.pa;
        }
    }
}

/* A real draw from one lot, whose first units are the bad ones. */
static void inspect_lot(const Plan *plan, double p_percent, GRand *random, SampleUnit *units)
{
    guint lot_size = plan->terms.lot_size;
    guint defectives = oc_model_defectives(lot_size, p_percent);
    g_autoptr(GArray) order =
        draw_units(g_rand_int(random), lot_size, 0, plan_sample_size(plan), NULL);
    for (guint i = 0; i < order->len; i++)
        units[i] = (SampleUnit){TRUE, g_array_index(order, guint, i) < defectives};
}

static void check_simulation(const Plan *plan, gboolean one_lot, GRand *random)
{
    enum {
        LOTS = 2000
    };
    double p_percent = doubtful_quality(plan);
    guint n = plan_sample_size(plan);
    double accepted = 0;
    double within_ac = 0;
    double drawn = 0;
    for (guint lot = 0; lot < LOTS; lot++) {
        SampleUnit units[LOT_MAX];
        (one_lot ? inspect_lot : inspect)(plan, p_percent, random, units);
        Tally tally = decision_tally(plan, units, n);
        accepted += tally.decision == DECISION_ACCEPT;
        within_ac += tally.decision == DECISION_ACCEPT && !tally.in_gap;
        drawn += tally.sample_size;
    }
    OcModel model = one_lot ? OC_MODEL_HYPERGEOMETRIC : oc_model_default(plan->terms.aql);
    OcPoint point = oc_point(plan, model, p_percent);
    /* Four standard errors, at the largest variance that a share can have. */
    double tolerance = 4 * 0.5 / sqrt(LOTS);
    CHECK_NEAR(accepted / LOTS, point.pa, tolerance);
    CHECK_NEAR(within_ac / LOTS, point.pa_within_ac, tolerance);
    CHECK_NEAR(drawn / LOTS, point.asn, tolerance * (n - plan_cumulative_size(plan, 0)) + 1e-9);
}

static void simulated_lots_agree_with_the_oc(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(5);
    for (guint trial = 0; trial < 100; trial++) {
        Plan plan = reference_random_plan(random, LOT_MAX);
        check_simulation(&plan, FALSE, random);
        if (!aql_counts_nonconformities(plan.terms.aql))
            check_simulation(&plan, TRUE, random);
    }
}

SUITE_MAIN(TEST(one_more_defect_never_turns_a_rejection_into_an_acceptance),
           TEST(an_early_decision_is_the_final_one),
           TEST(pa_falls_as_p_rises_and_aoq_stays_within_its_limit),
           TEST(simulated_lots_agree_with_the_oc))
