/* Both sides of every bound of the three tables. */
#include "tests/inspection/shipped.h"
#include "tests/support/suite.h"

typedef struct {
    const char *findings;
    const char *verdict;
} Case;

static void check_cases(const Product *product, const Case *cases, gsize n_cases)
{
    for (gsize i = 0; i < n_cases; i++) {
        g_autoptr(GPtrArray) rulings = shipped_judge(product, cases[i].findings);
        suite_check_str(shipped_verdict(rulings), cases[i].verdict, cases[i].findings, __FILE__,
                        __LINE__);
    }
}

#define CHECK_CASES(name, ...)                              \
    do {                                                    \
        static const Case cases[] = {__VA_ARGS__};          \
        g_autoptr(Product) product = shipped_product(name); \
        check_cases(product, cases, G_N_ELEMENTS(cases));   \
    } while (0)

/* The same cases under each of several items. "@" in a case stands for the item. */
static void check_under(const char *name, const char *item, const Case *cases, gsize n_cases)
{
    g_autoptr(Product) product = shipped_product(name);
    for (gsize i = 0; i < n_cases; i++) {
        g_autoptr(GString) findings = g_string_new(cases[i].findings);
        g_string_replace(findings, "@", item, 0);
        check_cases(product, &(Case){findings->str, cases[i].verdict}, 1);
    }
}

static void dots_have_an_allowance_in_each_band(void)
{
    static const Case CASES[] = {
        {"@ 0.1x0.1 count=9999 gap=0.1", "pass"},
        {"@ 0.15x0.05 count=4", "pass"},
        {"@ 0.101x0.1 count=4 gap=9", "minor"},
        {"@ 0.100000001x0.1 count=4 gap=9", "minor"},
        {"@ 0.101x0.1 count=3 gap=9", "pass"},
        {"@ 0.3x0.2 count=3 gap=9", "pass"},
        {"@ 0.25x0.25 count=2 gap=9; @ 0.2x0.2 count=2 gap=9", "minor"},
        {"@ 0.251x0.25", "pass"},
        {"@ 0.251x0.25 count=2 gap=9", "minor"},
        {"@ 0.2x0.4", "pass"},
        {"@ 0.1x0.5", "pass"},
        {"@ 0.3x0.300000001", "minor"},
        {"@ 0.2x0.2 count=3 gap=5; @ 0.3x0.3 gap=5; @ 0.1x0.1 count=50", "pass"},
    };
    check_under(GFC2002B, "1", CASES, G_N_ELEMENTS(CASES));
    check_under(GFC2002P, "1 AA", CASES, G_N_ELEMENTS(CASES));
    check_under(GFE128128A, "8 shape=dot", CASES, G_N_ELEMENTS(CASES));
    check_under(GFG192065A, "1 A", CASES, G_N_ELEMENTS(CASES));
    check_under(GFG192065A, "1 B", CASES, G_N_ELEMENTS(CASES));
    check_under(GFG192065A, "7 shape=dot", CASES, G_N_ELEMENTS(CASES));
}

static void counted_dots_must_be_five_millimetres_apart(void)
{
    static const Case CASES[] = {
        {"@ 0.25x0.25 count=2 gap=5", "pass"},
        {"@ 0.25x0.25 count=2 gap=4.999", "minor"},
        {"@ 0.25x0.25 gap=1", "pass"},
        {"@ 0.25x0.25", "pass"},
        {"@ 0.25x0.25 gap=1; @ 0.1x0.1 gap=1", "pass"},
        {"@ 0.25x0.25; @ 0.1x0.1 count=5", "pass"},
        {"@ 0.25x0.25 count=2 gap=6; @ 0.1x0.1 gap=1", "pass"},
        {"@ 0.25x0.25 count=2", "review"},
        {"@ 0.25x0.25; @ 0.3x0.3", "review"},
        {"@ 0.25x0.25; @ 0.3x0.3 gap=5", "pass"},
        {"@ 0.25x0.25; @ 0.3x0.3 gap=4.9", "minor"},
        {"@ 0.25x0.25 gap=8; @ 0.3x0.3 gap=4.9", "minor"},
        {"@ 0.25x0.25 count=4", "minor"},
        {"@ 0.25x0.25 count=2; @ 0.6x0.6", "minor"},
    };
    check_under(GFC2002B, "1", CASES, G_N_ELEMENTS(CASES));
    check_under(GFC2002B, "2", CASES, G_N_ELEMENTS(CASES));
    check_under(GFC2002B, "8 shape=dot", CASES, G_N_ELEMENTS(CASES));
    check_under(GFG192065A, "1 B", CASES, G_N_ELEMENTS(CASES));
    check_under(GFG192065A, "2", CASES, G_N_ELEMENTS(CASES));
    check_under(GFG192065A, "7 shape=dot", CASES, G_N_ELEMENTS(CASES));
    CHECK_CASES(GFC2002B, {"1 0.2x0.2 count=2; 1 0.3x0.3 gap=7", "review"},
                {"1 0.2x0.2 count=2; 1 0.3x0.3 gap=4", "minor"}, {"1 0.2x0.2 count=2; 12", "major"},
                {"1 0.2x0.2 gap=1; 2 0.3x0.3 gap=1", "pass"});
}

static void bubbles_have_one_counted_band(void)
{
    static const Case CASES[] = {
        {"@ 0.2x0.2 count=30", "pass"},
        {"@ 0.201x0.2 count=2 gap=5", "pass"},
        {"@ 0.201x0.2 count=3 gap=5", "minor"},
        {"@ 0.7x0.3 count=2 gap=5", "pass"},
        {"@ 0.501x0.5", "minor"},
    };
    check_under(GFC2002B, "2", CASES, G_N_ELEMENTS(CASES));
    check_under(GFC2002B, "2 AA", CASES, G_N_ELEMENTS(CASES));
    check_under(GFG192065A, "2 B", CASES, G_N_ELEMENTS(CASES));
}

static void a_line_takes_the_first_row_that_fits(void)
{
    static const Case CASES[] = {
        {"@ 99x0.02 count=50", "pass"}, {"@ 5x0.021 count=3", "pass"},
        {"@ 5x0.021 count=4", "minor"}, {"@ 5x0.03 count=3 gap=0.1", "pass"},
        {"@ 5.001x0.03", "minor"},      {"@ 1x0.03 count=4", "minor"},
        {"@ 3x0.031 count=2", "pass"},  {"@ 3x0.031 count=3", "minor"},
        {"@ 3x0.05 count=2", "pass"},   {"@ 3.001x0.031", "minor"},
        {"@ 3x0.051", "minor"},         {"@ 4x0.04", "minor"},
        {"@ 6x0.025", "minor"},         {"@ 1x0.06", "minor"},
        {"@ 0.02x4", "minor"},          {"@ 2x0.03 count=3; @ 2x0.05 count=2", "pass"},
    };
    check_under(GFC2002B, "3", CASES, G_N_ELEMENTS(CASES));
    check_under(GFC2002B, "8 shape=line", CASES, G_N_ELEMENTS(CASES));
    check_under(GFG192065A, "3 B", CASES, G_N_ELEMENTS(CASES));
    check_under(GFG192065A, "7 shape=line", CASES, G_N_ELEMENTS(CASES));
}

static void cob_counts_zone_b_apart_and_without_a_gap(void)
{
    CHECK_CASES(
        GFC2002B, {"1 B 0.3x0.3 count=20", "pass"}, {"1 B 0.301x0.3 count=3", "pass"},
        {"1 B 0.301x0.3 count=4", "minor"}, {"1 B 0.5x0.5 count=3 gap=0.5", "pass"},
        {"1 B 0.501x0.5 count=2", "minor"}, {"1 B 1.2x0.8", "pass"}, {"1 B 1.001x1", "minor"},
        {"1 A 0.2x0.2 count=3 gap=5; 1 B 0.4x0.4 count=3; 1 B 1x1", "pass"},
        {"1 A 0.2x0.2 gap=1; 1 B 0.4x0.4 gap=1", "pass"},
        {"1 A 0.3x0.3 gap=9; 1 AA 0.3x0.3 gap=9", "minor"}, {"1 A 0.2x0.2; 1 AA 0.2x0.2", "review"},
        {"3 A 5x0.03 count=2; 3 AA 5x0.03 count=2", "minor"});
}

static void cog_counts_zones_a_and_b_together(void)
{
    CHECK_CASES(GFG192065A, {"1 A 0.2x0.2 count=2 gap=9; 1 B 0.2x0.2 count=2 gap=9", "minor"},
                {"1 A 0.2x0.2 gap=4; 1 B 0.2x0.2 gap=4", "minor"},
                {"1 A 0.2x0.2; 1 B 0.2x0.2", "review"},
                {"2 A 0.5x0.5 count=2 gap=9; 2 B 0.5x0.5 gap=9", "minor"},
                {"3 A 5x0.03 count=2; 3 B 5x0.03 count=2", "minor"});
}

static void lit_dots_and_lines_keep_their_own_counts(void)
{
    CHECK_CASES(GFC2002B, {"1 0.3x0.3; 8 0.3x0.3 shape=dot", "pass"},
                {"3 5x0.03 count=3; 8 5x0.03 count=3 shape=line", "pass"},
                {"8 0.2x0.2 shape=dot; 8 5x0.03 count=3 shape=line", "pass"});
    CHECK_CASES(GFG192065A, {"1 0.3x0.3; 7 0.3x0.3 shape=dot", "pass"},
                {"3 3x0.05 count=2; 7 3x0.05 count=2 shape=line", "pass"});
}

static void a_waiver_covers_only_its_own_finding(void)
{
    CHECK_CASES(GFC2002B, {"7 waiver=nd-filter", "pass"}, {"7 waiver=nd-filter; 7", "minor"},
                {"13 waiver=sample:L1", "pass"}, {"15 waiver=sample:L1; 15", "minor"},
                {"6 0.01x0.01", "minor"});
}

static void glass_damage_goes_by_view_then_width_then_length(void)
{
    CHECK_CASES(GFG192065A, {"19 in_view=yes", "minor"},
                {"19 0.1x0.1 in_view=yes side=48", "minor"}, {"19 40x1.0 in_view=no", "pass"},
                {"19 6x1.001 in_view=no side=48", "pass"},
                {"19 6.001x1.001 in_view=no side=48", "minor"},
                {"19 7.0875x3 in_view=no side=56.7 count=5", "pass"},
                {"19 7.0876x3 in_view=no side=56.7", "minor"});
}

static void a_corner_goes_by_the_ledge(void)
{
    CHECK_CASES(GFG192065A, {"20 40x0.7 ledge=2.1", "pass"},
                {"20 6.001x0.701 ledge=2.1 side=48", "minor"},
                {"20 6x0.701 ledge=2.1 side=48", "pass"}, {"20 6x2.1 ledge=2.1 side=48", "pass"},
                {"20 0.1x2.101 ledge=2.1", "minor"}, {"20 9x0.666666666 ledge=2 side=48", "pass"},
                {"20 9x0.666666667 ledge=2 side=48", "minor"});
}

static void sizes_are_held_against_the_outline(void)
{
    CHECK_CASES(GFG192065A, {"21", "major"}, {"21 57.0x21.5 height=3.8", "pass"},
                {"21 56.4x22.1 height=3.2", "pass"}, {"21 length=56.7", "pass"},
                {"21 57.001x21.8", "major"}, {"21 56.399x21.8", "major"},
                {"21 56.7x22.101", "major"}, {"21 56.7x21.499", "major"},
                {"21 56.7x21.8 height=3.801", "major"}, {"21 height=3.199", "major"});
    CHECK_CASES(GFC2002B, {"19", "major"}, {"19 height=15", "pass"}, {"19 height=15.01", "major"});
}

static void powertip_passes_a_value_on_its_limit(void)
{
    CHECK_CASES(PG24064, {"3c 0.29x0.2 count=9", "pass"}, {"3c 0.291x0.2", "major"},
                {"4e 0.7x0.1 count=9", "pass"}, {"4e 0.701x0.1", "minor"}, {"5b 1.5x0.5", "pass"},
                {"5b 1.501x0.5", "minor"}, {"7b 1x1", "pass"}, {"7b 1x1.001", "minor"},
                {"6d 0.3x0.1", "pass"}, {"6d 0.301x0.1", "minor"}, {"7a angle=55", "pass"},
                {"7a angle=55.01", "minor"}, {"7a angle=10", "pass"}, {"8e height=1.5", "pass"},
                {"8e height=1.501", "minor"}, {"10b height=0.7", "pass"},
                {"10b height=0.701", "minor"});
}

static void a_fibre_goes_by_length_or_by_mean(void)
{
    CHECK_CASES(PG24064, {"4f 99x0.01", "pass"}, {"4f 3.0x0.011", "pass"},
                {"4f 3.001x0.011", "minor"}, {"4f 3.0x0.05 count=9", "pass"},
                {"4f 3.001x0.05", "minor"}, {"4f 3.0x0.051", "minor"}, {"4f 0.749x0.051", "pass"},
                {"4f 0.75x0.051", "minor"});
}

static void tin_balls_are_one_rule_under_two_codes(void)
{
    CHECK_CASES(PG24064, {"5f 0.2x0.2 count=99", "pass"}, {"5f 0.201x0.2 count=4", "pass"},
                {"5f 0.201x0.2 count=5", "minor"}, {"5g 0.4x0.4 count=4", "pass"},
                {"5g 0.3x0.3 count=5", "minor"}, {"5f 0.401x0.4", "minor"},
                {"5g 0.401x0.4", "minor"}, {"5f 0.3x0.3 count=2; 5g 0.3x0.3 count=2", "pass"},
                {"5f 0.3x0.3 count=3; 5g 0.4x0.4 count=2", "minor"},
                {"5f 0.3x0.3 count=4; 5g 0.2x0.2; 4e 0.3x0.3", "pass"});
}

static void epoxy_fails_on_either_measurement(void)
{
    CHECK_CASES(PG24064, {"6c length=20", "pass"}, {"6c length=20.01", "minor"},
                {"6c height=2.5", "pass"}, {"6c height=2.51", "minor"},
                {"6c length=20 height=2.5", "pass"}, {"6c length=20 height=2.6", "minor"},
                {"6c length=21 height=1", "minor"});
}

static void quantity_holds_the_lot(void)
{
    CHECK_CASES(PG24064, {"2", "hold"}, {"2; 4g", "minor"}, {"1", "major"});
}

static void reasons_name_the_item_the_rule_and_the_numbers(void)
{
    static const char *const CASES[][3] = {
        {GFC2002B, "1 0.3x0.26",
         "item 1 Dot (1), zone A: φ 0.28 mm: 1 of 1 allowed in 0.25 < φ ≤ 0.3"},
        {GFC2002B, "1 0.41x0.2", "item 1 Dot (1), zone A: φ 0.305 mm: none allowed in φ > 0.3"},
        {GFC2002B, "1 B 0.3x0.3 count=9",
         "item 1 Dot (1), zone B: φ 0.3 mm (9 alike): any number allowed in φ ≤ 0.3"},
        {GFC2002B, "2 0.3x0.3 count=2",
         "item 2 Dot (2), zone A: φ 0.3 mm (2 alike): 2 of 2 allowed in 0.2 < φ ≤ 0.5\n"
         "item 2 Dot (2), zone A: 2 counted, 2 of them without a gap: they must be at least 5 mm "
         "apart"},
        {GFG192065A, "2 B 0.3x0.3 count=2 gap=4; 2 A 0.4x0.4",
         "item 2 Dot (2), zones A and B: φ 0.4 mm; φ 0.3 mm (2 alike): 3 found, only 2 allowed in "
         "0.2 < φ ≤ 0.5\n"
         "item 2 Dot (2), zones A and B: 3 counted, the nearest 4 mm apart: they must be at least "
         "5 mm apart"},
        {GFC2002B, "3 4x0.04",
         "item 3 Line, zone A: W 0.04 mm, L 4 mm: none allowed outside W ≤ 0.02, or W ≤ 0.03 and "
         "L ≤ 5, or W ≤ 0.05 and L ≤ 3"},
        {GFC2002B, "12 note=private; 6 1x2",
         "item 6 Board cleanliness, zone C, 1 × 2 mm: a defect whenever it is found\n"
         "item 12 Broken line, zone AA: a defect whenever it is found"},
        {GFC2002B, "20 waiver=sample:L7", "item 20 Other, waiver sample:L7: waived"},
        {GFG192065A, "19 in_view=yes",
         "item 19 Damaged glass, zone B, in the viewing area: none allowed in the viewing area, "
         "whatever the size"},
        {GFG192065A, "20 6x0.8 ledge=2 side=48",
         "item 20 Corner collapse, zone C: Y 0.8 mm, X 6 mm, D/3 = 0.6666… mm, D = 2 mm, side/8 = "
         "6 mm: any number allowed in Y ≤ D and X ≤ side/8"},
        {GFG192065A, "21 length=57.1",
         "item 21 Size measurement, 57.1 mm long: length 57.1 mm misses the drawing (56.4 to 57 "
         "mm)"},
        {PG24064, "3c 0.3x0.2",
         "item 3c Dot missing: A 0.25 mm, dot/2 = 0.245 mm: none allowed in A > dot/2"},
        {PG24064, "5g 0.4x0.4; 5f 0.3x0.3 count=4",
         "item 5f Tin balls: A 0.3 mm (4 alike): 5 found, only 4 allowed in 0.2 < A ≤ 0.4, "
         "counting 1 under another code\n"
         "item 5g Large tin ball: A 0.4 mm: 5 found, only 4 allowed in 0.2 < A ≤ 0.4, counting 4 "
         "under another code"},
        {PG24064, "7a angle=56", "item 7a Tab angle: angle 56°: none allowed in angle > 55"},
        {PG24064, "2", "item 2 Quantity: holds the lot for a supervisor"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(Product) product = shipped_product(CASES[i][0]);
        g_autoptr(GPtrArray) rulings = shipped_judge(product, CASES[i][1]);
        g_autofree char *reasons = shipped_reasons(rulings);
        CHECK_STR(reasons, CASES[i][2]);
    }
}

static void a_failed_step_gives_its_note_as_the_reason(void)
{
    g_autoptr(Product) product = shipped_product(GFC2002B);
    g_autoptr(GPtrArray) findings = shipped_findings("16 note=Vf=4.6V; 1 1x1 note=top-left");
    for (guint i = 0; i < findings->len; i++)
        ((Finding *)findings->pdata[i])->step = g_strdup("backlight");
    g_autoptr(GPtrArray) rulings = judge_unit(product, findings);
    REQUIRE(rulings->len == 2);
    CHECK_CONTAINS(((Ruling *)rulings->pdata[0])->reason, "top-left");
    CHECK_CONTAINS(((Ruling *)rulings->pdata[1])->reason, "Vf=4.6V");
    CHECK_STR(shipped_verdict(rulings), "major");
}

static void a_finding_that_was_never_admitted_does_not_pass(void)
{
    static const char *const FINDINGS[] = {"99", "1", "8 0.1x0.1", "12 waiver=nd-filter"};
    g_autoptr(Product) product = shipped_product(GFC2002B);
    for (gsize i = 0; i < G_N_ELEMENTS(FINDINGS); i++) {
        g_autoptr(GPtrArray) findings = shipped_findings(FINDINGS[i]);
        g_autoptr(GPtrArray) rulings = judge_unit(product, findings);
        CHECK_STR(shipped_verdict(rulings), "review");
    }
}

static void an_edited_file_changes_the_verdict(void)
{
    static const struct {
        const char *product;
        gboolean in_table;
        const char *old;
        const char *replacement;
        Case after;
    } EDITS[] = {
        {GFC2002B,
         TRUE,
         "size_up_to: 0.3, allow: 1",
         "size_up_to: 0.35, allow: 1",
         {"1 0.35x0.35", "pass"}},
        {GFC2002B, TRUE, "min_gap_mm: 5", "min_gap_mm: 10", {"1 0.2x0.2 count=2 gap=9", "minor"}},
        {GFC2002B, TRUE, "class: minor", "class: major", {"1 1x1", "major"}},
        {GFC2002B,
         TRUE,
         "B: side-dots",
         "B: dots",
         {"1 A 0.3x0.3 gap=9; 1 B 0.3x0.3 gap=9", "minor"}},
        {GFC2002B,
         TRUE,
         "rule: lines",
         "rule: lines\n    waivers: [sample]",
         {"3 9x1 waiver=sample:S", "pass"}},
        {GFG192065A,
         TRUE,
         "fails_in_view: yes",
         "fails_in_view: no",
         {"19 1x1 in_view=yes", "pass"}},
        {PG24064,
         TRUE,
         "shared_allowance: yes",
         "shared_allowance: no",
         {"5f 0.3x0.3 count=4; 5g 0.3x0.3", "pass"}},
        {PG24064,
         FALSE,
         "width: 0.49, height: 0.49",
         "width: 0.7, height: 0.5",
         {"3c 0.3x0.3", "pass"}},
        {PG24064,
         FALSE,
         "width: 0.49, height: 0.49",
         "width: 0.5, height: 0.3",
         {"3c 0.201x0.2", "major"}},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(EDITS); i++) {
        g_autoptr(Product) shipped = shipped_product(EDITS[i].product);
        g_autoptr(GPtrArray) findings = shipped_findings(EDITS[i].after.findings);
        g_autoptr(GPtrArray) before = judge_unit(shipped, findings);
        CHECK(!g_str_equal(shipped_verdict(before), EDITS[i].after.verdict));

        const char *texts[] = {shipped->source, shipped->table->source};
        g_autofree char *edited =
            shipped_edit(texts[EDITS[i].in_table], EDITS[i].old, EDITS[i].replacement);
        texts[EDITS[i].in_table] = edited;
        g_autoptr(GError) error = NULL;
        g_autoptr(Product) product = product_parse(texts[0], texts[1], "f.yaml", &error);
        REQUIRE_NO_ERROR(error);
        check_cases(product, &EDITS[i].after, 1);
        CHECK(!g_str_equal(product->digest, shipped->digest));
    }
}

SUITE_MAIN(TEST(dots_have_an_allowance_in_each_band),
           TEST(counted_dots_must_be_five_millimetres_apart), TEST(bubbles_have_one_counted_band),
           TEST(a_line_takes_the_first_row_that_fits),
           TEST(cob_counts_zone_b_apart_and_without_a_gap), TEST(cog_counts_zones_a_and_b_together),
           TEST(lit_dots_and_lines_keep_their_own_counts),
           TEST(a_waiver_covers_only_its_own_finding),
           TEST(glass_damage_goes_by_view_then_width_then_length), TEST(a_corner_goes_by_the_ledge),
           TEST(sizes_are_held_against_the_outline), TEST(powertip_passes_a_value_on_its_limit),
           TEST(a_fibre_goes_by_length_or_by_mean), TEST(tin_balls_are_one_rule_under_two_codes),
           TEST(epoxy_fails_on_either_measurement), TEST(quantity_holds_the_lot),
           TEST(reasons_name_the_item_the_rule_and_the_numbers),
           TEST(a_failed_step_gives_its_note_as_the_reason),
           TEST(a_finding_that_was_never_admitted_does_not_pass),
           TEST(an_edited_file_changes_the_verdict))
