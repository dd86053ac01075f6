/* Rule 3 of Gi Far's tables, with the gaps taken from tapped places. */
#include "inspection/finding_gaps.h"
#include "tests/inspection/shipped.h"
#include "tests/support/suite.h"

#define MOST_DOTS 3
#define NOWHERE (-1.0)

/* The verdict on findings that lie at these x and y, in mm. */
static const char *verdict_at(const char *shorthand, const double places[MOST_DOTS][2])
{
    g_autoptr(Product) product = shipped_product(GFC2002B);
    g_autoptr(GPtrArray) findings = shipped_findings(shorthand);
    for (guint i = 0; i < MIN(findings->len, MOST_DOTS); i++) {
        Finding *finding = findings->pdata[i];
        REQUIRE(judge_admit(product, finding, NULL, NULL));
        if (places[i][0] != NOWHERE) {
            finding->x_mm = decimal_round(places[i][0], 3);
            finding->y_mm = decimal_round(places[i][1], 3);
        }
    }
    finding_gaps_derive(product, findings, 0);
    g_autoptr(GPtrArray) rulings = judge_unit(product, findings);
    return shipped_verdict(rulings);
}

#define VERDICT(shorthand, ...) verdict_at(shorthand, (const double[MOST_DOTS][2]){__VA_ARGS__})
#define DOT "1 A 0.2x0.2"

static void exactly_five_millimetres_pass(void)
{
    CHECK_STR(VERDICT(DOT "; " DOT, {10.1, 10.1}, {13.1, 14.1}), "pass");
    CHECK_STR(VERDICT(DOT "; " DOT, {0.7, 0.3}, {2.1, 5.1}), "pass");
    CHECK_STR(VERDICT(DOT "; " DOT, {10.1, 10.1}, {13.1, 14.099}), "minor");
    CHECK_STR(VERDICT(DOT "; " DOT, {10, 10}, {10, 10}), "minor");
    CHECK_STR(VERDICT(DOT "; " DOT "; " DOT, {10, 10}, {40, 10}, {44, 10}), "minor");
}

static void only_counted_dots_of_one_item_and_rule_keep_apart(void)
{
    CHECK_STR(VERDICT(DOT "; 1 A 0.1x0.1; " DOT, {10, 10}, {11, 10}, {30, 10}), "pass");
    CHECK_STR(VERDICT(DOT "; 2 0.3x0.3; " DOT, {10, 10}, {11, 10}, {30, 10}), "pass");
    CHECK_STR(VERDICT(DOT "; 1 B 0.4x0.4; " DOT, {10, 10}, {11, 10}, {30, 10}), "pass");
    CHECK_STR(VERDICT(DOT "; 1 AA 0.3x0.3", {10, 10}, {11, 10}), "minor");
}

static void a_place_in_doubt_never_passes(void)
{
    CHECK_STR(VERDICT(DOT "; " DOT "; " DOT, {10, 10}, {30, 10}, {NOWHERE}), "review");
    CHECK_STR(VERDICT(DOT " count=2; " DOT, {10, 10}, {30, 10}), "review");
    CHECK_STR(VERDICT(DOT "; " DOT "; " DOT, {10, 10}, {12, 10}, {NOWHERE}), "minor");
}

static void a_measured_gap_overrules_the_taps_either_way(void)
{
    CHECK_STR(VERDICT(DOT "; " DOT " gap=5", {10, 10}, {14, 10}), "pass");
    CHECK_STR(VERDICT(DOT "; " DOT " gap=4.9", {10, 10}, {30, 10}), "minor");
    CHECK_STR(VERDICT(DOT " count=2 gap=6; " DOT, {10, 10}, {30, 10}), "pass");
}

static void a_measured_gap_says_nothing_about_a_later_dot(void)
{
    CHECK_STR(VERDICT(DOT "; " DOT " gap=20; " DOT, {10, 10}, {30, 10}, {31, 10}), "minor");
    CHECK_STR(VERDICT(DOT "; " DOT " gap=20; " DOT, {10, 10}, {30, 10}, {50, 10}), "pass");
}

SUITE_MAIN(TEST(exactly_five_millimetres_pass),
           TEST(only_counted_dots_of_one_item_and_rule_keep_apart),
           TEST(a_place_in_doubt_never_passes), TEST(a_measured_gap_overrules_the_taps_either_way),
           TEST(a_measured_gap_says_nothing_about_a_later_dot))
