#include "inspection/import/column.h"
#include "tests/support/suite.h"

typedef struct {
    const char *headings; /* between bars */
    Column column;
} Case;

static void check_headings(const Case *cases, gsize n_cases, Column (*read)(const char *heading))
{
    for (const Case *c = cases; c < cases + n_cases; c++) {
        g_auto(GStrv) headings = g_strsplit(c->headings, "|", -1);
        for (GStrv heading = headings; *heading != NULL; heading++)
            suite_check_int(read(*heading), c->column, *heading, __FILE__, __LINE__);
    }
}

static void knows_headings_in_any_case_or_spacing(void)
{
    static const Case cases[] = {
        {"Length (mm)|LENGTH MM|length-mm|LengthMm|length [mm]|ｌｅｎｇｔｈ（ｍｍ）",
         FINDING_LENGTH_MM},
        {"In View|in view?", FINDING_IN_VIEW},
        {"Angle (°)|angle deg", FINDING_ANGLE_DEG},
        {"Serial No.|serial #|SERIAL*", COLUMN_SERIAL},
        {"|length|length_um|length_mm_2|items|serial of the meter", COLUMN_UNKNOWN},
    };
    check_headings(cases, G_N_ELEMENTS(cases), column_from_heading);
}

static void sees_a_numbered_repeat(void)
{
    static const Case cases[] = {
        {"item2|Item 2|item_10|item.1|ｉｔｅｍ２", FINDING_ITEM},
        {"length_mm_2|Length (mm) 2", FINDING_LENGTH_MM},
        {"2|Line 2|item name|item 2 name", COLUMN_UNKNOWN},
    };
    check_headings(cases, G_N_ELEMENTS(cases), column_from_numbered_heading);
}

static Column resembled(const char *heading)
{
    for (FindingField field = 0; field < FINDING_N_FIELDS; field++) {
        if (column_resembles(field, heading))
            return field;
    }
    return COLUMN_UNKNOWN;
}

static void sees_what_a_heading_may_have_meant(void)
{
    static const Case cases[] = {
        {"cout|conut|ount|cownt|Counts|qty|Q'ty|Quantity (pcs)|DotCount|No. of dots|數量",
         FINDING_COUNT},
        {"length_um|Length (µm)|lengthum|lenght_mm|length|L (mm)|Diameter", FINDING_LENGTH_MM},
        {"gap|gapmil|gpa_mm|Distance|間距", FINDING_GAP_MM},
        {"zoen|Area|zone code", FINDING_ZONE},
        {"in veiw|Viewing area", FINDING_IN_VIEW},
        {"hight_mm|height (in)", FINDING_HEIGHT_MM},
        {"angle|angle_rad", FINDING_ANGLE_DEG},
        {"waver|Waived|ND filter", FINDING_WAIVER},
    };
    check_headings(cases, G_N_ELEMENTS(cases), resembled);
}

static void leaves_ordinary_headings_alone(void)
{
    static const Case cases[] = {
        {"Inspector|Date|Time|Shift|Line|Site|No.|Lot "
         "number|Weight|Country|Done|Remark|id|#|檢驗員",
         COLUMN_UNKNOWN},
    };
    check_headings(cases, G_N_ELEMENTS(cases), resembled);
}

SUITE_MAIN(TEST(knows_headings_in_any_case_or_spacing), TEST(sees_a_numbered_repeat),
           TEST(sees_what_a_heading_may_have_meant), TEST(leaves_ordinary_headings_alone))
