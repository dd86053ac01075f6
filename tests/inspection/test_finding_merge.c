#include "inspection/finding_merge.h"
#include "tests/inspection/shipped.h"
#include "tests/support/suite.h"

typedef struct {
    Origin origin;
    const char *findings;
} Inspection;

#define BENCH(findings)        \
    {                          \
        ORIGIN_BENCH, findings \
    }
#define FIXTURE(findings)        \
    {                            \
        ORIGIN_FIXTURE, findings \
    }

/* The verdict of the second of two inspections of one unit. */
static const char *verdict_after(const Inspection inspections[2])
{
    g_autoptr(Product) product = shipped_product(GFC2002B);
    g_autoptr(GPtrArray) records = record_array_new();
    UnitStanding *unit = unit_standing_new("U1", 1);
    Record *record = NULL;
    for (guint i = 0; i < 2; i++) {
        record = record_begin(product, "U1", inspections[i].origin, "test");
        g_ptr_array_add(records, record);
        g_ptr_array_extend_and_steal(record->findings, shipped_findings(inspections[i].findings));
        for (guint f = 0; f < record->findings->len; f++) {
            FindingField culprit;
            CHECK(judge_admit(product, record->findings->pdata[f], &culprit, NULL));
        }
        finding_merge_earlier(record, unit);
        unit_standing_add(unit, record);
    }
    unit_standing_free(unit);
    return shipped_verdict(record->rulings);
}

#define CHECK_VERDICT(first, second, verdict) \
    CHECK_STR(verdict_after((Inspection[]){first, second}), verdict)

/* Item 1 allows three dots up to 0.25 mm and one up to 0.3 mm, at least 5 mm apart. */

static void allowances_add_up(void)
{
    CHECK_VERDICT(BENCH("1 0.2x0.2 count=2 gap=9"), BENCH("1 0.15x0.15 gap=9"), "pass");
    CHECK_VERDICT(BENCH("1 0.2x0.2 count=2 gap=9"), BENCH("1 0.15x0.15 count=2 gap=9"), "minor");
    CHECK_VERDICT(BENCH("1 0.3x0.3 gap=9"), FIXTURE("1 0.28x0.28 gap=9"), "minor");
    CHECK_VERDICT(FIXTURE("1 0.3x0.3 gap=9"), BENCH("1 0.28x0.28 gap=9"), "minor");
}

static void a_spot_that_is_mentioned_again_counts_once(void)
{
    CHECK_VERDICT(BENCH("1 0.3x0.3"), BENCH("1 0.3x0.3 note=again"), "pass");
    CHECK_VERDICT(BENCH("1 0.3x0.3"), FIXTURE("1 0.3x0.3"), "pass");
    CHECK_VERDICT(BENCH("1 0.2x0.2 count=3 gap=9"), BENCH("1 0.2x0.2; 1 0.2x0.2"), "pass");
    CHECK_VERDICT(BENCH("1 0.3x0.3"), BENCH("1 0.3x0.3 count=2 gap=9"), "minor");
}

static void only_a_gap_clears_a_review(void)
{
    CHECK_VERDICT(BENCH("1 0.2x0.2 count=2"), BENCH("1 0.05x0.05"), "review");
    CHECK_VERDICT(BENCH("1 0.2x0.2 count=2"), BENCH("1 0.2x0.2"), "review");
    CHECK_VERDICT(BENCH("1 0.2x0.2 count=2"), BENCH("1 0.2x0.2 count=2 gap=5"), "pass");
    CHECK_VERDICT(BENCH("1 0.2x0.2 count=2"), BENCH("1 0.2x0.2 count=2 gap=4.9"), "minor");
}

static void an_old_gap_says_nothing_about_new_spots(void)
{
    CHECK_VERDICT(BENCH("1 0.2x0.2 count=2 gap=9"), BENCH("1 0.2x0.2 count=3"), "review");
}

static void a_retest_on_the_fixture_starts_afresh(void)
{
    CHECK_VERDICT(FIXTURE("1 0.3x0.3"), FIXTURE("1 0.28x0.28"), "pass");
}

SUITE_MAIN(TEST(allowances_add_up), TEST(a_spot_that_is_mentioned_again_counts_once),
           TEST(only_a_gap_clears_a_review), TEST(an_old_gap_says_nothing_about_new_spots),
           TEST(a_retest_on_the_fixture_starts_afresh))
