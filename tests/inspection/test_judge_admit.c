#include "inspection/input_error.h"
#include "tests/inspection/shipped.h"
#include "tests/support/suite.h"

static void refusals_name_the_field_and_the_cause(void)
{
    static const struct {
        const char *product;
        const char *finding;
        FindingField field;
        const char *message;
    } CASES[] = {
        {GFC2002B, "21", FINDING_ITEM, "unknown item \"21\": table gifar-cob has items 1 to 20"},
        {PG24064, "3", FINDING_ITEM, "has items 1 to 10f"},
        {GFC2002B, " A", FINDING_ITEM, "names no item"},
        {GFC2002B, "2 B 1x1", FINDING_ZONE, "item 2 Dot (2) does not cover zone \"B\", only A, AA"},
        {GFC2002B, "12 A", FINDING_ZONE, "only AA"},
        {GFC2002B, "20 D", FINDING_ZONE, "only A, AA, B, C"},
        {GFG192065A, "1 AA 1x1", FINDING_ZONE, "only A, B"},
        {PG24064, "4g A", FINDING_ZONE, "table powertip uses no zones"},
        {GFC2002B, "1 1x1 waiver=nd-filter", FINDING_WAIVER, "allows no waiver"},
        {GFC2002B, "7 waiver=sample:1", FINDING_WAIVER, "only nd-filter"},
        {GFC2002B, "1", FINDING_LENGTH_MM, "needs length_mm"},
        {GFC2002B, "1 length=0.05", FINDING_WIDTH_MM, "needs width_mm"},
        {GFC2002B, "3 width=0.01", FINDING_LENGTH_MM, "needs length_mm"},
        {GFC2002B, "8 0.1x0.1", FINDING_SHAPE, "dot or line"},
        {GFG192065A, "7 shape=line", FINDING_LENGTH_MM, "needs length_mm"},
        {GFG192065A, "19 1x1 side=48", FINDING_IN_VIEW, "needs in_view"},
        {GFG192065A, "19 in_view=no width=1", FINDING_LENGTH_MM, "needs length_mm"},
        {GFG192065A, "19 1x1.001 in_view=no", FINDING_SIDE_MM, "needs side_mm"},
        {GFG192065A, "20 1x0.1 side=48", FINDING_LEDGE_MM, "needs ledge_mm"},
        {GFG192065A, "20 1x0.701 ledge=2.1", FINDING_SIDE_MM, "needs side_mm"},
        {GFG192065A, "20 1x2.1 ledge=2.1", FINDING_SIDE_MM, "needs side_mm"},
        {GFC2002B, "19 length=115", FINDING_LENGTH_MM, "record the item without sizes"},
        {GFE128128A, "19 height=14.3", FINDING_HEIGHT_MM, "gives no tolerance"},
        {PG24064, "6c width=3", FINDING_LENGTH_MM, "needs length_mm or height_mm"},
        {PG24064, "7a 1x1", FINDING_ANGLE_DEG, "needs angle_deg"},
        {PG24064, "10b 1x1", FINDING_HEIGHT_MM, "needs height_mm"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(Product) product = shipped_product(CASES[i].product);
        g_autoptr(GPtrArray) findings = shipped_findings(CASES[i].finding);
        g_autoptr(GError) error = NULL;
        FindingField field = FINDING_N_FIELDS;
        CHECK(!judge_admit(product, findings->pdata[0], &field, &error));
        CHECK_INT(field, CASES[i].field);
        CHECK_ERROR(error, INPUT_ERROR, INPUT_ERROR_REFUSED, CASES[i].message);
    }
}

static void item_and_zone_are_respelt_and_sizes_kept(void)
{
    static const char *const CASES[][4] = {
        {GFC2002B, "01 ａａ 1x2", "1", "AA"}, {GFC2002B, "1,0 1x2", "1", "A"},
        {GFC2002B, "12.0 1x2", "12", "AA"},   {GFC2002B, "20 1x2", "20", NULL},
        {GFG192065A, "4 1x2", "4", "B"},      {PG24064, "４Ｇ 1x2", "4g", NULL},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(Product) product = shipped_product(CASES[i][0]);
        g_autoptr(GPtrArray) findings = shipped_findings(CASES[i][1]);
        Finding *finding = findings->pdata[0];
        CHECK(judge_admit(product, finding, NULL, NULL));
        CHECK_STR(finding->item, CASES[i][2]);
        CHECK_STR(finding->zone, CASES[i][3]);
        CHECK_INT(finding->width_mm, 2 * DECIMAL_ONE);
    }
}

static void the_fields_to_ask_for_grow_with_the_answers(void)
{
    static const char *const CASES[][3] = {
        {GFC2002B, "99", ""},
        {GFC2002B, "12", ""},
        {GFC2002B, "7", " waiver"},
        {GFC2002B, "1", " zone length_mm width_mm count gap_mm"},
        {GFC2002B, "1 b", " zone length_mm width_mm count"},
        {GFC2002B, "8", " shape"},
        {GFC2002B, "8 shape=dot", " length_mm width_mm count gap_mm shape"},
        {GFC2002B, "8 shape=line", " length_mm width_mm count shape"},
        {GFC2002B, "19", " height_mm"},
        {GFG192065A, "21", " length_mm width_mm height_mm"},
        {GFG192065A, "19", " in_view"},
        {GFG192065A, "19 in_view=yes", " in_view"},
        {GFG192065A, "19 in_view=no 9x1", " length_mm width_mm in_view"},
        {GFG192065A, "19 in_view=no 9x2", " length_mm width_mm in_view side_mm"},
        {GFG192065A, "20 9x1", " length_mm width_mm ledge_mm"},
        {GFG192065A, "20 9x1 ledge=2", " length_mm width_mm side_mm ledge_mm"},
        {PG24064, "6c", " length_mm height_mm"},
        {PG24064, "7a", " angle_deg"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(Product) product = shipped_product(CASES[i][0]);
        g_autoptr(GPtrArray) findings = shipped_findings(CASES[i][1]);
        guint fields = judge_fields(product, findings->pdata[0]);
        g_autoptr(GString) names = g_string_new(NULL);
        for (FindingField field = 0; field < FINDING_N_FIELDS; field++) {
            if (fields & 1U << field)
                g_string_append_printf(names, " %s", finding_field_name(field));
        }
        CHECK_STR(names->str, CASES[i][2]);
    }
}

SUITE_MAIN(TEST(refusals_name_the_field_and_the_cause),
           TEST(item_and_zone_are_respelt_and_sizes_kept),
           TEST(the_fields_to_ask_for_grow_with_the_answers))
