#include "sampling/decision.h"
#include "tests/sampling/reference.h"

/* A digit is an inspected unit with so many nonconformities, "?" an uninspected unit, and "!" an
 * unfinished one that is known to be nonconforming. Spaces set the stages apart for the eye. */
static void check_tally(const Plan *plan, const char *sample, const char *want)
{
    SampleUnit units[32];
    gsize n_units = 0;
    for (const char *c = sample; *c != '\0'; c++) {
        if (g_ascii_isdigit(*c))
            units[n_units++] = (SampleUnit){TRUE, (guint)g_ascii_digit_value(*c)};
        else if (*c != ' ')
            units[n_units++] = (SampleUnit){FALSE, *c == '!' ? 1 : 0};
    }
    Tally tally = decision_tally(plan, units, n_units);
    g_autofree char *got = g_strdup_printf(
        "%s at %u: %u in %u of %u%s", decision_name(tally.decision), tally.stage + 1,
        tally.nonconforming, tally.inspected, tally.sample_size, tally.in_gap ? ", gap" : "");
    CHECK_STR(got, want);
}

static void single_sampling(void)
{
    Plan plan = reference_plan(25, "10", SEVERITY_NORMAL, PLAN_SINGLE);
    CHECK_STAGES(plan, "5 1/2");
    check_tally(&plan, "", "open at 1: 0 in 0 of 5");
    check_tally(&plan, "0000", "open at 1: 0 in 4 of 5");
    check_tally(&plan, "00?00 0", "open at 1: 0 in 4 of 5");
    check_tally(&plan, "00100 11", "accept at 1: 1 in 5 of 5");
    check_tally(&plan, "1!", "reject at 1: 2 in 1 of 5");
    check_tally(&plan, "00900", "accept at 1: 1 in 5 of 5");
}

static void double_sampling(void)
{
    Plan plan = reference_plan(50, "10", SEVERITY_NORMAL, PLAN_DOUBLE);
    CHECK_STAGES(plan, "5 0/3, 5 3/4");
    check_tally(&plan, "00000 11111", "accept at 1: 0 in 5 of 5");
    check_tally(&plan, "111", "reject at 1: 3 in 3 of 5");
    check_tally(&plan, "01000", "open at 2: 1 in 5 of 10");
    check_tally(&plan, "01100 1000", "open at 2: 3 in 9 of 10");
    check_tally(&plan, "01100 10000 1", "accept at 2: 3 in 10 of 10");
    check_tally(&plan, "01100 11", "reject at 2: 4 in 7 of 10");
}

static void an_uninspected_unit_holds_up_its_stage(void)
{
    Plan plan = reference_plan(50, "10", SEVERITY_NORMAL, PLAN_DOUBLE);
    check_tally(&plan, "0000? 11111", "open at 1: 0 in 4 of 5");
    check_tally(&plan, "1000? 00000", "open at 1: 1 in 4 of 5");
    check_tally(&plan, "1000? 111", "reject at 2: 4 in 7 of 10");
}

static void multiple_sampling(void)
{
    Plan plan = reference_plan(50, "6.5", SEVERITY_NORMAL, PLAN_MULTIPLE);
    CHECK_STAGES(plan, "2 #/2, 2 #/2, 2 0/2, 2 0/3, 2 1/3, 2 1/3, 2 2/3");
    check_tally(&plan, "00 00", "open at 3: 0 in 4 of 6");
    check_tally(&plan, "00 00 00", "accept at 3: 0 in 6 of 6");
    check_tally(&plan, "10 00 00 10 00 00 00", "accept at 7: 2 in 14 of 14");
    check_tally(&plan, "10 00 00 10 00 00 01", "reject at 7: 3 in 14 of 14");
    plan.terms.lot_size = 3;
    check_tally(&plan, "10 0", "accept at 2: 1 in 3 of 3");
    check_tally(&plan, "10 1", "reject at 2: 2 in 3 of 3");
}

static void the_reduced_gap_accepts_only_at_the_last_stage(void)
{
    Plan plan = reference_plan(50, "10", SEVERITY_REDUCED, PLAN_DOUBLE);
    CHECK_STAGES(plan, "2 0/3, 2 0/4");
    check_tally(&plan, "00", "accept at 1: 0 in 2 of 2");
    check_tally(&plan, "10", "open at 2: 1 in 2 of 4");
    check_tally(&plan, "10 0?", "open at 2: 1 in 3 of 4");
    check_tally(&plan, "10 11", "accept at 2: 3 in 4 of 4, gap");
    check_tally(&plan, "11 11", "reject at 2: 4 in 4 of 4");
}

static void above_aql_10_every_nonconformity_counts(void)
{
    Plan plan = reference_plan(25, "25", SEVERITY_NORMAL, PLAN_SINGLE);
    CHECK_STAGES(plan, "5 3/4");
    check_tally(&plan, "00300", "accept at 1: 3 in 5 of 5");
    check_tally(&plan, "4", "reject at 1: 4 in 1 of 5");
    const SampleUnit overflowing[] = {{TRUE, G_MAXUINT}, {TRUE, 1}};
    CHECK_INT(decision_tally(&plan, overflowing, 2).decision, DECISION_REJECT);
}

static void a_lot_needs_every_class(void)
{
    CHECK_INT(decision_combine(DECISION_ACCEPT, DECISION_ACCEPT), DECISION_ACCEPT);
    CHECK_INT(decision_combine(DECISION_ACCEPT, DECISION_OPEN), DECISION_OPEN);
    CHECK_INT(decision_combine(DECISION_OPEN, DECISION_REJECT), DECISION_REJECT);
    CHECK_INT(decision_combine(DECISION_REJECT, DECISION_ACCEPT), DECISION_REJECT);
}

SUITE_MAIN(TEST(single_sampling), TEST(double_sampling),
           TEST(an_uninspected_unit_holds_up_its_stage), TEST(multiple_sampling),
           TEST(the_reduced_gap_accepts_only_at_the_last_stage),
           TEST(above_aql_10_every_nonconformity_counts), TEST(a_lot_needs_every_class))
