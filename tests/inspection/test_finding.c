#include "inspection/finding.h"
#include "inspection/input_error.h"
#include "tests/support/suite.h"

typedef struct {
    FindingField field;
    const char *text;
    const char *want;
} Case;

static void reads_fields_as_typed(void)
{
    static const Case cases[] = {
        {FINDING_ITEM, " ４ｅ ", "4e"},
        {FINDING_ZONE, "\u3000", NULL},
        {FINDING_LENGTH_MM, "1,150", "1.15"},
        {FINDING_LENGTH_MM, "0.3 mm", "0.3"},
        {FINDING_WIDTH_MM, "０．３ＭＭ", "0.3"},
        {FINDING_SIDE_MM, "999.999", "999.999"},
        {FINDING_GAP_MM, "", NULL},
        {FINDING_ANGLE_DEG, "55°", "55"},
        {FINDING_ANGLE_DEG, "55 Deg", "55"},
        {FINDING_COUNT, "3.0", "3"},
        {FINDING_COUNT, "9999", "9999"},
        {FINDING_COUNT, "", "1"},
        {FINDING_SHAPE, "LINE", "line"},
        {FINDING_SHAPE, "點", "dot"},
        {FINDING_IN_VIEW, "YES", "yes"},
        {FINDING_IN_VIEW, "Y", "yes"},
        {FINDING_IN_VIEW, "TRUE", "yes"},
        {FINDING_IN_VIEW, "是", "yes"},
        {FINDING_IN_VIEW, "n", "no"},
        {FINDING_IN_VIEW, "False", "no"},
        {FINDING_IN_VIEW, "否", "no"},
        {FINDING_WAIVER, "ND Filter", "nd-filter"},
        {FINDING_WAIVER, "nd_filter", "nd-filter"},
        {FINDING_WAIVER, "Sample: S-12", "sample:S-12"},
        {FINDING_WAIVER, "SAMPLE ：a:1", "sample:a:1"},
        {FINDING_NOTE, " 亮度不足，ＮＧ\n2\" ", "亮度不足，ＮＧ\n2\""},
    };
    for (const Case *c = cases; c < cases + G_N_ELEMENTS(cases); c++) {
        g_autoptr(Finding) finding = finding_new();
        CHECK(finding_set(finding, c->field, c->text, NULL));
        g_autofree char *got = finding_get(finding, c->field);
        CHECK_STR(got, c->want);
    }
}

static void refuses_and_leaves_the_field_alone(void)
{
    static const Case cases[] = {
        {FINDING_LENGTH_MM, "1.15abc", "\"1.15abc\" is not a number"},
        {FINDING_LENGTH_MM, "300 µm", "give it in mm"},
        {FINDING_LENGTH_MM, "3 cm", "give it in mm"},
        {FINDING_LENGTH_MM, "55°", "give it in mm"},
        {FINDING_LENGTH_MM, "mm", "is not a number"},
        {FINDING_ANGLE_DEG, "55 mm", "give it in degrees"},
        {FINDING_ANGLE_DEG, "360", "is not under 360 degrees"},
        {FINDING_WIDTH_MM, "-0.2", "is not above zero"},
        {FINDING_GAP_MM, "0", "is not above zero"},
        {FINDING_SIDE_MM, "1000", "is not under 1000 mm"},
        {FINDING_COUNT, "0", "is not a whole number from 1 to 9999"},
        {FINDING_COUNT, "2.5", "is not a whole number"},
        {FINDING_COUNT, "10000", "is not a whole number"},
        {FINDING_COUNT, "many", "is not a whole number"},
        {FINDING_COUNT, "1,000", "ones or thousands"},
        {FINDING_SHAPE, "blob", "is neither dot nor line"},
        {FINDING_IN_VIEW, "no?", "is neither no nor yes"},
        {FINDING_IN_VIEW, "-", "is neither no nor yes"},
        {FINDING_WAIVER, "sample", "is neither nd-filter nor sample:ID"},
        {FINDING_WAIVER, "nd-filter: no", "is neither nd-filter nor sample:ID"},
        {FINDING_WAIVER, "sample: ", "ID is empty"},
        {FINDING_NOTE, "caf\xE9", "is not UTF-8"},
    };
    for (const Case *c = cases; c < cases + G_N_ELEMENTS(cases); c++) {
        g_autoptr(Finding) finding = finding_new();
        GError *error = NULL;
        CHECK(!finding_set(finding, c->field, c->text, &error));
        CHECK_ERROR(error, INPUT_ERROR, INPUT_ERROR_REFUSED, c->want);
        g_autofree char *got = finding_get(finding, c->field);
        CHECK_STR(got, c->field == FINDING_COUNT ? "1" : NULL);
    }
}

static Decimal any_size(GRand *random)
{
    if (g_rand_boolean(random))
        return DECIMAL_NONE;
    return (Decimal)g_rand_int_range(random, 1, 359000000) * g_rand_int_range(random, 1, 1000);
}

static Finding *any_finding(GRand *random)
{
    static const char *const waivers[] = {NULL, "nd-filter", "sample:S 1:甲"};
    Finding *finding = g_new(Finding, 1);
    *finding = (Finding){
        .item = g_strdup_printf("%de", g_rand_int_range(random, 1, 11)),
        .zone = g_strdup(g_rand_boolean(random) ? "AA" : NULL),
        .count = (guint)g_rand_int_range(random, 1, 10000),
        .shape = (Shape)g_rand_int_range(random, 0, 3),
        .in_view = (InView)g_rand_int_range(random, 0, 3),
        .waiver = g_strdup(waivers[g_rand_int_range(random, 0, 3)]),
        .note = g_strdup(g_rand_boolean(random) ? "１,\n\"b\"" : NULL),
    };
    Decimal *sizes[] = {&finding->length_mm, &finding->width_mm, &finding->gap_mm,
                        &finding->side_mm,   &finding->ledge_mm, &finding->height_mm,
                        &finding->angle_deg};
    for (gsize i = 0; i < G_N_ELEMENTS(sizes); i++)
        *sizes[i] = any_size(random);
    return finding;
}

static gboolean is_same(const Finding *a, const Finding *b)
{
    return g_strcmp0(a->item, b->item) == 0 && g_strcmp0(a->zone, b->zone) == 0 &&
           a->length_mm == b->length_mm && a->width_mm == b->width_mm && a->count == b->count &&
           a->gap_mm == b->gap_mm && a->shape == b->shape && a->in_view == b->in_view &&
           a->side_mm == b->side_mm && a->ledge_mm == b->ledge_mm && a->height_mm == b->height_mm &&
           a->angle_deg == b->angle_deg && g_strcmp0(a->waiver, b->waiver) == 0 &&
           g_strcmp0(a->note, b->note) == 0 && g_strcmp0(a->step, b->step) == 0;
}

static void any_finding_survives_a_round_trip(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2407);
    g_autoptr(Finding) reused = finding_new();
    for (guint i = 0; i < 2000; i++) {
        g_autoptr(Finding) finding = any_finding(random);
        for (FindingField field = 0; field < FINDING_N_FIELDS; field++) {
            g_autofree char *text = finding_get(finding, field);
            CHECK(finding_set(reused, field, text, NULL));
        }
        CHECK(is_same(reused, finding));

        finding->step = g_strdup("patterns");
        g_autoptr(Finding) copy = finding_copy(finding);
        CHECK(is_same(copy, finding));
    }
}

/* `cells` holds the fields in their order, between bars. */
static void check_described(const char *cells, const char *want)
{
    g_autoptr(Finding) finding = finding_new();
    g_auto(GStrv) texts = g_strsplit(cells, "|", -1);
    for (FindingField field = 0; texts[field] != NULL; field++)
        CHECK(finding_set(finding, field, texts[field], NULL));
    g_autofree char *got = finding_describe(finding);
    CHECK_STR(got, want);
}

static void describes_what_was_entered(void)
{
    check_described("12", "");
    check_described("1|A|0.4|0.2|3|5", "zone A, 0.4 × 0.2 mm, 3 alike, 5 mm apart");
    check_described("20||7||||line|no|48|2.1",
                    "line, 7 mm long, outside the viewing area, side 48 mm, ledge 2.1 mm");
    check_described("6c|||1|||||||2.6|55|nd-filter|a note",
                    "1 mm wide, 2.6 mm high, 55°, waiver nd-filter");
}

SUITE_MAIN(TEST(reads_fields_as_typed), TEST(refuses_and_leaves_the_field_alone),
           TEST(any_finding_survives_a_round_trip), TEST(describes_what_was_entered))
