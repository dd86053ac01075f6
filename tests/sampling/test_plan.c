#include "tests/sampling/reference.h"

#define CHECK_REFUSED(call, part)                                         \
    do {                                                                  \
        GError *error = NULL;                                             \
        CHECK(!(call));                                                   \
        CHECK_ERROR(error, SAMPLING_ERROR, SAMPLING_ERROR_REFUSED, part); \
    } while (0)

static void an_aql_has_many_spellings(void)
{
    const char *const spellings[] = {"0.4", "0.40", "0,4", ".4", " 0.4 % "};
    for (gsize i = 0; i < G_N_ELEMENTS(spellings); i++)
        CHECK_STR(aql_name(reference_aql(spellings[i])), "0.40");
    CHECK(!aql_counts_nonconformities(reference_aql("10")));
    CHECK(aql_counts_nonconformities(reference_aql("15")));
}

static void what_the_standard_lacks_is_refused(void)
{
    PlanTerms terms = {.lot_size = 1};
    Plan plan;
    CHECK_REFUSED(aql_parse("0.5", &terms.aql, &error), "0.40 and 0.65");
    CHECK_REFUSED(aql_parse("0", &terms.aql, &error), "nearest is 0.010");
    CHECK_REFUSED(aql_parse("1500", &terms.aql, &error), "nearest is 1000");
    CHECK_REFUSED(aql_parse("1.0x", &terms.aql, &error), "not a number");
    CHECK_REFUSED(level_parse("S5", &terms.level, &error), "S-1 to S-4");
    CHECK_REFUSED(severity_parse("strict", &terms.severity, &error), "tightened");
    CHECK_REFUSED(plan_type_parse("triple", &terms.type, &error), "multiple");
    CHECK_REFUSED(plan_find(terms, &plan, &error), "at least 2");
    CHECK_REFUSED(plan_find_common(&terms, 1, &plan, &error), "at least 2");
    terms.lot_size = LOT_SIZE_MAX + 1;
    CHECK_REFUSED(plan_find(terms, &plan, &error), "at most");
    CHECK_REFUSED(plan_make_critical(900, LEVEL_II, 0, &plan, &error), "at least 1 unit");
}

static void an_arrow_moves_n_too(void)
{
    static const struct {
        guint lot_size;
        const char *aql;
        const char *stages;
    } CASES[] = {
        {224, "0.40", "32 0/1"},    {224, "0.65", "20 0/1"},      {224, "1.0", "50 1/2"},
        {432, "0.65", "80 1/2"},    {900, "0.40", "125 1/2"},     {900, "2.5", "80 5/6"},
        {5000, "2.5", "200 10/11"}, {20000, "0.010", "1250 0/1"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
        Plan plan = reference_plan(CASES[i].lot_size, CASES[i].aql, SEVERITY_NORMAL, PLAN_SINGLE);
        CHECK_STAGES(plan, CASES[i].stages);
    }
}

static void a_sample_is_at_most_the_lot(void)
{
    Plan plan = reference_plan(40, "0.25", SEVERITY_NORMAL, PLAN_MULTIPLE);
    CHECK_STAGES(plan, "50 0/1");
    CHECK_INT(plan.type, PLAN_SINGLE);
    CHECK_INT(plan.terms.type, PLAN_MULTIPLE);
    CHECK_INT(plan_sample_size(&plan), 40);
    CHECK(plan_inspects_all(&plan));
    plan.terms.lot_size = 50;
    CHECK(plan_inspects_all(&plan));
    plan.terms.lot_size = 51;
    CHECK(!plan_inspects_all(&plan));
}

static void the_stage_that_empties_the_lot_is_the_last(void)
{
    Plan plan = reference_plan(9, "10", SEVERITY_TIGHTENED, PLAN_MULTIPLE);
    CHECK_STAGES(plan, "2 #/2, 2 #/2, 2 0/2, 2 0/3, 2 1/3, 2 1/3, 2 2/3");
    CHECK(!plan_inspects_all(&plan));
    CHECK_INT(plan_applied_stages(&plan), 5);
    CHECK_INT(plan_cumulative_size(&plan, 3), 8);
    CHECK_INT(plan_cumulative_size(&plan, 4), 9);
    CHECK_INT(plan_applied_stage(&plan, 3).ac, 0);
    PlanStage last = plan_applied_stage(&plan, 4);
    CHECK_INT(last.n, 1);
    CHECK_INT(last.ac, 2);
    CHECK_INT(last.re, 3);

    plan.terms.lot_size = 2;
    CHECK(plan_inspects_all(&plan));
    CHECK_INT(plan_applied_stages(&plan), 1);
    CHECK_INT(plan_applied_stage(&plan, 0).ac, 1);
}

static void a_critical_class_accepts_on_zero(void)
{
    Plan plan;
    REQUIRE(plan_make_critical(100, LEVEL_II, 125, &plan, NULL));
    CHECK_STAGES(plan, "125 0/1");
    CHECK_INT(plan_sample_size(&plan), 100);
}

static void check_common(PlanTerms terms, const char *aql_a, Severity severity_a,
                         const char *want_a, const char *aql_b, const char *want_b)
{
    PlanTerms classes[] = {terms, terms};
    classes[0].aql = reference_aql(aql_a);
    classes[0].severity = severity_a;
    classes[1].aql = reference_aql(aql_b);
    Plan plans[2];
    REQUIRE(plan_find_common(classes, 2, plans, NULL));
    CHECK_STAGES(plans[0], want_a);
    CHECK_STAGES(plans[1], want_b);
}

static void a_common_letter_settles(void)
{
    PlanTerms terms = {.lot_size = 900, .level = LEVEL_II};
    check_common(terms, "0.40", SEVERITY_NORMAL, "125 1/2", "0.65", "125 2/3");
    /* J leads to K for 0.40. There 0.25 points on to L, where both have a plan. */
    check_common(terms, "0.40", SEVERITY_NORMAL, "200 2/3", "0.25", "200 1/2");
    /* The normal class points up to H and draws more, yet the reduced one stays at J. */
    check_common(terms, "1.0", SEVERITY_REDUCED, "32 1/3", "0.25", "50 0/1");
    terms = (PlanTerms){.lot_size = 1000000, .level = LEVEL_III};
    check_common(terms, "0.025", SEVERITY_TIGHTENED, "3150 1/2", "0.10", "2000 5/6");
}

static void a_common_letter_never_shrinks_a_sample(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (guint trial = 0; trial < 5000; trial++) {
        Plan own[] = {reference_random_plan(random, 600000), reference_random_plan(random, 600000)};
        PlanTerms terms[] = {own[0].terms, own[1].terms};
        terms[1].lot_size = terms[0].lot_size;
        terms[1].level = terms[0].level;
        Plan common[2];
        REQUIRE(plan_find(terms[1], &own[1], NULL) && plan_find_common(terms, 2, common, NULL));
        for (gsize i = 0; i < 2; i++) {
            CHECK(common[i].plan_letter >= own[i].plan_letter);
            CHECK_INT(common[i].letter, own[i].letter);
        }
    }
}

SUITE_MAIN(TEST(an_aql_has_many_spellings), TEST(what_the_standard_lacks_is_refused),
           TEST(an_arrow_moves_n_too), TEST(a_sample_is_at_most_the_lot),
           TEST(the_stage_that_empties_the_lot_is_the_last), TEST(a_critical_class_accepts_on_zero),
           TEST(a_common_letter_settles), TEST(a_common_letter_never_shrinks_a_sample))
