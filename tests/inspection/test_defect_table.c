/* The shipped tables against the datasheets, and what a table file may not say. */
#include "tests/inspection/shipped.h"
#include "tests/support/suite.h"

static gboolean admits(const Product *product, const DefectItem *item, const char *shorthand)
{
    g_autofree char *text = g_strconcat(item->code, " ", shorthand, NULL);
    g_autoptr(GPtrArray) findings = shipped_findings(g_strchomp(text));
    return judge_admit(product, findings->pdata[0], NULL, NULL);
}

/* "code class category zones", then how it is judged and what waives it. */
static char *summarise(const Product *product, const DefectItem *item)
{
    static const char *const CATEGORIES[] = {"unlit", "lit", "both"};
    g_autofree char *zones = g_strjoinv("+", item->zones);
    GString *text = g_string_new(NULL);
    g_string_printf(text, "%s %s %s %s", item->code, defect_class_name(item->defect_class),
                    CATEGORIES[item->category], *zones != '\0' ? zones : "-");
    if (!admits(product, item, ""))
        return g_string_free(g_string_append(text, " measured"), FALSE);

    g_autoptr(GPtrArray) rulings = shipped_judge(product, item->code);
    CHECK_STR(shipped_verdict(rulings),
              defect_table_holds_lot(item) ? "hold" : defect_class_name(item->defect_class));
    if (defect_table_holds_lot(item))
        g_string_append(text, " holds");
    if (admits(product, item, "waiver=nd-filter"))
        g_string_append(text, " filter");
    if (admits(product, item, "waiver=sample:1"))
        g_string_append(text, " sample");
    return g_string_free(text, FALSE);
}

static gboolean is_in_both_languages(Wording wording)
{
    return wording.en != NULL && wording.zh_tw != NULL && !g_str_is_ascii(wording.zh_tw);
}

static void check_items(const char *name, const char *const *expected, gsize n_items)
{
    g_autoptr(Product) product = shipped_product(name);
    REQUIRE(product->table->items->len == n_items);
    for (guint i = 0; i < n_items; i++) {
        const DefectItem *item = product->table->items->pdata[i];
        g_autofree char *summary = summarise(product, item);
        CHECK_STR(summary, expected[i]);
        CHECK(is_in_both_languages(item->name) && is_in_both_languages(item->criterion));
    }
}

static void the_cob_table_is_whole(void)
{
    static const char *const ITEMS[] = {
        "1 minor unlit A+B measured",
        "2 minor unlit A measured",
        "3 minor unlit A measured",
        "4 minor unlit A sample",
        "5 major unlit C",
        "6 minor unlit C",
        "7 minor lit AA filter",
        "8 minor lit AA measured",
        "9 major lit AA",
        "10 major lit AA",
        "11 major lit AA",
        "12 major lit AA",
        "13 minor lit AA sample",
        "14 major lit AA",
        "15 minor lit AA sample",
        "16 major lit AA",
        "17 minor lit A",
        "18 minor lit A",
        "19 major unlit -",
        "20 minor both - sample",
    };
    check_items(GFC2002B, ITEMS, G_N_ELEMENTS(ITEMS));
}

static void the_cog_table_is_whole(void)
{
    static const char *const ITEMS[] = {
        "1 minor unlit A+B measured",
        "2 minor unlit A+B measured",
        "3 minor unlit A+B measured",
        "4 minor unlit B sample",
        "5 major unlit C",
        "6 minor lit A filter",
        "7 minor lit A measured",
        "8 major lit A",
        "9 major lit A",
        "10 major lit A",
        "11 major lit A",
        "12 minor lit A sample",
        "13 major lit A",
        "14 minor lit A sample",
        "15 major lit A",
        "16 minor lit A",
        "17 major lit A",
        "18 minor unlit -",
        "19 minor unlit B measured",
        "20 minor unlit C measured",
        "21 major unlit -",
        "22 minor both - sample",
    };
    check_items(GFG192065A, ITEMS, G_N_ELEMENTS(ITEMS));
}

static void the_powertip_table_is_whole(void)
{
    static const char *const ITEMS[] = {
        "1 major unlit -",
        "2 major unlit - holds",
        "3a major lit -",
        "3b major lit -",
        "3c major lit - measured",
        "3d major lit -",
        "3e major lit -",
        "4a major unlit -",
        "4b major unlit -",
        "4c major unlit -",
        "4d major unlit -",
        "4e minor unlit - measured",
        "4f minor unlit - measured",
        "4g minor unlit -",
        "4h minor unlit -",
        "5a major unlit -",
        "5b minor unlit - measured",
        "5c minor unlit -",
        "5d minor unlit -",
        "5e minor unlit -",
        "5f minor unlit - measured",
        "5g minor unlit - measured",
        "6a major unlit -",
        "6b minor unlit -",
        "6c minor unlit - measured",
        "6d minor unlit - measured",
        "7a minor unlit - measured",
        "7b minor unlit - measured",
        "7c minor unlit -",
        "7d minor unlit -",
        "8a major lit -",
        "8b major lit -",
        "8c major lit -",
        "8d minor unlit -",
        "8e minor unlit - measured",
        "9a minor unlit -",
        "9b minor unlit -",
        "10a minor unlit -",
        "10b minor unlit - measured",
        "10c minor unlit -",
        "10d minor unlit -",
        "10e minor unlit -",
        "10f minor unlit -",
    };
    check_items(PG24064, ITEMS, G_N_ELEMENTS(ITEMS));

    g_autoptr(Product) product = shipped_product(PG24064);
    CHECK_STR(defect_table_find(product->table, "5g")->group.en, "PCB appearance");
    CHECK(is_in_both_languages(defect_table_find(product->table, "10f")->group));
}

static void items_marked_all_take_any_zone(void)
{
    static const char *const ITEMS[][2] = {
        {GFC2002B, "19"},   {GFC2002B, "20"},   {GFG192065A, "18"},
        {GFG192065A, "21"}, {GFG192065A, "22"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(ITEMS); i++) {
        g_autoptr(Product) product = shipped_product(ITEMS[i][0]);
        const DefectItem *item = defect_table_find(product->table, ITEMS[i][1]);
        CHECK(admits(product, item, "AA") && admits(product, item, "A"));
        CHECK(admits(product, item, "B") && admits(product, item, "C"));
    }
}

static void sampling_and_room_are_as_printed(void)
{
    static const char *const CASES[][2] = {
        {GFC2002B, "gifar-cob ANSI/ASQ Z1.4 II 0.40 0.65, 20-26 °C, 70 %, 304-456 and 5-300 lux"},
        {GFG192065A, "gifar-cog ANSI/ASQ Z1.4 II 0.40 0.65, 20-26 °C, 70 %, 304-456 and 5-300 lux"},
        {PG24064, "powertip MIL-STD-105E II 1.0 2.5, - °C,  %, - and - lux"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
        g_autoptr(Product) product = shipped_product(CASES[i][0]);
        const DefectTable *table = product->table;
        const RoomLimits *room = &table->room;
        g_autofree char *got = g_strdup_printf(
            "%s %s %s %s %s, %s-%s °C, %s %%, %s-%s and %s-%s lux", table->name, table->standard,
            level_name(product->level), aql_name(product->aql[DEFECT_CLASS_MAJOR]),
            aql_name(product->aql[DEFECT_CLASS_MINOR]), decimal_text(room->temperature_c.min).text,
            decimal_text(room->temperature_c.max).text,
            decimal_text(room->humidity_percent.max).text,
            decimal_text(room->appearance_lux.min).text,
            decimal_text(room->appearance_lux.max).text, decimal_text(room->lit_test_lux.min).text,
            decimal_text(room->lit_test_lux.max).text);
        CHECK_STR(got, CASES[i][1]);
    }
}

static void codes_match_however_they_are_spelt(void)
{
    static const char *const CASES[][2] = {
        {"4 E", "4e"}, {"４ｅ", "4e"}, {" 04e ", "4e"},  {"10 F", "10f"}, {"01", "1"},
        {"1.0", "1"},  {"1,0", "1"},   {"２.００", "2"}, {"1.5", NULL},   {"1 0a", NULL},
        {"10", NULL},  {"4", NULL},    {"-1", NULL},     {"", NULL},      {"\xff", NULL},
    };
    g_autoptr(Product) product = shipped_product(PG24064);
    for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++) {
        const DefectItem *item = defect_table_find(product->table, CASES[i][0]);
        CHECK_STR(item != NULL ? item->code : NULL, CASES[i][1]);
    }
}

static void classes_are_ordered_and_named(void)
{
    CHECK_INT(defect_class_from_name("minor"), DEFECT_CLASS_MINOR);
    CHECK_INT(defect_class_from_name("cosmetic"), DEFECT_CLASS_NONE);
    CHECK_INT(defect_class_from_name(NULL), DEFECT_CLASS_NONE);
    CHECK_STR(defect_class_name(DEFECT_CLASS_NONE), NULL);
    CHECK_INT(defect_class_worst(0), DEFECT_CLASS_NONE);
    CHECK_INT(defect_class_worst(DEFECT_CLASS_BIT(DEFECT_CLASS_MINOR) |
                                 DEFECT_CLASS_BIT(DEFECT_CLASS_MAJOR)),
              DEFECT_CLASS_MAJOR);
}

static void a_wrong_table_is_refused_with_its_line(void)
{
    static const BadEdit EDITS[] = {
        {"name: gifar-cob", "name: ../cob", "is not a name", NULL},
        {"level: II", "level: IV", "sampling.level: ", NULL},
        {"major: 0.40", "major: 0.5", "0.40 and 0.65", NULL},
        {"major: 0.40", "major: 0,40", "would be read as two values", NULL},
        {"minor: 0.65", "minor: 15", "above 10", NULL},
        {", minor: 0.65", "", "\"minor\" is missing", NULL},
        {"{code: B,", "{code: a,", "already a zone a", NULL},
        {"inside: A", "inside: C", "zone C is not defined above", NULL},
        {"{code: B,", "{code: B, inside: AA,", "itself inside another", NULL},
        {"size_up_to: 0.25", "size_up_to: 0.1", "row 1 takes it first", NULL},
        {"size_up_to: 0.25", "size_up_to: 0", "not above zero", NULL},
        {"size_up_to: 0.25", "size_up_to: side/0", "neither a number nor side", NULL},
        {"size_up_to: 0.25, ", "", "a row needs a bound", NULL},
        {"size_up_to: 0.25", "size_upto: 0.25", "nearest known one is \"size_up_to\"", NULL},
        {"allow: 3", "allow: 2.5", "not a whole number", NULL},
        {"min_gap_mm: 5", "one_is_enough: yes", "only a rule of one row", NULL},
        {"  bubbles:\n    reason:", "  bubbles:\n    #", "\"reason\" is missing", NULL},
        {"  bubbles:", "  outline:", "a meaning of its own", NULL},
        {"code: 2\n", "code: 01\n", "already an item 01", NULL},
        {"class: minor", "class: critical", "not one of major, minor", NULL},
        {"category: appearance", "category: looks", "not one of appearance, electrical", NULL},
        {"zones: [A, B]", "zones: [A, D]", "zone D is not defined", NULL},
        {"    zones: [A, B]\n", "", "lists no zones", "rule_by_zone"},
        {", B: side-dots", "", "\"B\" is missing", NULL},
        {"rule: lines", "rule: line", "no \"line\" under the table's rules", NULL},
        {"rule: lines", "rule: lines\n    rule_by_zone: {A: dots}", "give only one", "code: 3"},
        {"[nd-filter]", "[filter]", "not one of nd-filter, sample", NULL},
        {", zh_tw: 線類", "", "\"zh_tw\" is missing", NULL},
    };
    g_autoptr(Product) product = shipped_product(GFC2002B);
    for (gsize i = 0; i < G_N_ELEMENTS(EDITS); i++) {
        const char *source = product->table->source;
        g_autofree char *text = shipped_edit(source, EDITS[i].old, EDITS[i].replacement);
        g_autoptr(GError) error = NULL;
        CHECK(defect_table_parse(text, "f.yaml", &error) == NULL);
        shipped_check_refusal(&error, source, &EDITS[i]);
    }
}

SUITE_MAIN(TEST(the_cob_table_is_whole), TEST(the_cog_table_is_whole),
           TEST(the_powertip_table_is_whole), TEST(items_marked_all_take_any_zone),
           TEST(sampling_and_room_are_as_printed), TEST(codes_match_however_they_are_spelt),
           TEST(classes_are_ordered_and_named), TEST(a_wrong_table_is_refused_with_its_line))
