/* What a product file may not say. */
#include "tests/inspection/shipped.h"
#include "tests/support/suite.h"

#include <string.h>

static Product *parse_edited(const Product *shipped, const char *old, const char *replacement,
                             GError **error)
{
    g_autofree char *text = shipped_edit(shipped->source, old, replacement);
    return product_parse(text, shipped->table->source, "f.yaml", error);
}

static void check_refused(const char *name, const BadEdit *edits, gsize n_edits)
{
    g_autoptr(Product) shipped = shipped_product(name);
    for (gsize i = 0; i < n_edits; i++) {
        g_autoptr(GError) error = NULL;
        g_autoptr(Product) product =
            parse_edited(shipped, edits[i].old, edits[i].replacement, &error);
        CHECK(product == NULL);
        shipped_check_refusal(&error, shipped->source, &edits[i]);
    }
}

#define CHECK_REFUSED(name, ...)                         \
    do {                                                 \
        static const BadEdit edits[] = {__VA_ARGS__};    \
        check_refused(name, edits, G_N_ELEMENTS(edits)); \
    } while (0)

static void limits_must_be_in_order(void)
{
    CHECK_REFUSED(
        GFC2002B,
        {"min: 3.9", "min: 4.6", "backlight.led.vf_v.min: min 4.6 is above max 4.5", NULL},
        {"min: 3.9", "min: 4.3", "min 4.3 is above typ 4.2", NULL},
        {"typ: 572", "typ: 576", "typ 576 is above max 575", NULL},
        {"min: 3.9", "min: 3,9", "\"3,9\" would be read as two values", NULL},
        {"min: -20, max: 70", "min: 70, max: -20", "is above max", NULL},
        {"contrast: {min: 2.0}", "contrast: {}", "none of min, typ and max", NULL},
        {"celsius_high: 70", "celsius_high: -30", "not above celsius", NULL},
        {"humidity_percent: 90", "humidity_percent: 101", "above 100", NULL});
    CHECK_REFUSED(PG24064,
                  {"celsius: 70, min: 12.0", "celsius: 25, min: 12.0", "the coldest first", NULL},
                  {"typ: 140, max: 200", "typ: 140", "at every temperature or at none", NULL},
                  {"typ: 5, max: 6", "typ: 7, max: 6", "typ 7 is above max 6", NULL});
}

static void no_set_point_may_pass_an_absolute_maximum(void)
{
    CHECK_REFUSED(
        GFC2002B,
        {"typ: 5.0, max: 5.3", "typ: 5.001, max: 5.3", "maximum, vdd_absolute_max_v 5", NULL},
        {"typ: 5.0, max: 5.3", "max: 5.3", "\"typ\" is missing", NULL},
        {"to: 5.0", "to: 5.05", "maximum, vop_max_v 5", NULL},
        {"typ: 4.5, max: 4.8", "typ: 5.1, max: 5.2", "maximum, vop_max_v 5", NULL},
        {"test_ma: 168", "test_ma: 281", "maximum, max_ma 280", NULL},
        {"test_ma: 168", "test_ma: 0", "not above zero", NULL},
        {"reverse_test_v: 10", "reverse_test_v: 10.1", "maximum, max_reverse_v 10", NULL},
        {"    max_reverse_v: 10\n", "", "needs max_reverse_v", "reverse_test_v"},
        {"compliance_v: 4.8", "compliance_v: 4.5", "not above vf_v 4.5", NULL},
        {"peak_nm:", "glass_factor: 12\n  peak_nm:", "at most all of the light", NULL});
    CHECK_REFUSED(GFC2002P,
                  {"test_ma: 20", "test_ma: 31", "indicators.D1.test_ma: 31 is above", NULL},
                  {"short_ma: 50", "short_ma: 1", "not above idd_ma 1", NULL});
    CHECK_REFUSED(PG24064, {"vop_max_v: 15.1", "vop_max_v: 14.6", "14.7 is above", "celsius: -20"});
}

static void a_sweep_must_be_able_to_find_the_optimum(void)
{
    CHECK_REFUSED(GFG192065A,
                  {"from: 9.0", "from: 9.7", "must begin below the Vop window's 9.7 V", NULL},
                  {"to: 11.0", "to: 10.3", "must end above the Vop window's 10.3 V", NULL},
                  {"to: 11.0", "to: 10.34", "must end above", NULL},
                  {"to: 11.0", "to: 9.0", "not above \"from\"", NULL},
                  {"step: 0.05", "step: 0.6", "has 4 steps", NULL},
                  {"step: 0.05", "step: 0.004", "has 501 steps", NULL},
                  {"step: 0.05", "step: 0", "not above zero", NULL});
    CHECK_REFUSED(GFE128128A, {"from: 10.0", "from: 13.1", "typical Vop of 13 V", NULL},
                  {"to: 16.0", "to: 12.9", "typical Vop of 13 V", NULL},
                  {"vop_v:\n    - {celsius: 25, typ: 13}", "vop_v: []", "the list is empty", NULL});
}

static void the_chip_must_be_able_to_drive_the_glass(void)
{
    CHECK_REFUSED(
        GFC2002B, {"chip: NT7066U", "chip: SSD1306", "not one of ST7066U, NT7066U", NULL},
        {"bus_bits: 8", "bus_bits: 6", "takes 4 or 8", NULL},
        {"bias: 5", "bias: 9", "takes 4 or 5", NULL},
        {"bias: 5", "font_width: 6\n  bias: 5", "font_width: unknown key", NULL},
        {"rows: 2", "rows: 3", "1, 2 or 4 rows", NULL},
        {"columns: 20\n  rows: 2", "columns: 21\n  rows: 4", "more than the chip's 80", NULL},
        {"columns: 20\n  rows: 2", "columns: 41\n  rows: 1", "from 1 to 40", NULL},
        {"setup: 40", "setup: 0", "not a whole number from 1", NULL},
        {"cycle: 1200", "cycle: 230", "shorter than its cycle", "timing_ns"});
    CHECK_REFUSED(PG24064, {"chip: T6963C", "chip: T6963", "is not one of", NULL},
                  {"bus_bits: 8", "bus_bits: 4", "must be 8", NULL},
                  {"font_width: 6", "font_width: 7", "takes 6 or 8", NULL},
                  {"font_width: 6", "ram_bytes: 2048\n  font_width: 8", "which take 2160", NULL},
                  {"font_width: 6", "ram_bytes: 8000\n  font_width: 6", "not a power of two", NULL},
                  {"width: 240", "width: 481", "to 480", NULL},
                  {"height: 64", "height: 257", "to 256", NULL});
    CHECK_REFUSED(
        GFG192065A, {"bus_bits: 1", "bus_bits: 8", "must be 1", NULL},
        {"bias: 9", "bias: 5", "from 6 to 9", NULL},
        {"bias: 9", "bias: 7", "at 1/7 bias the chip makes only 5.619 to 9.264 V", "vop_v:"},
        {"width: 192", "width: 193", "to 192", NULL}, {"height: 65", "height: 66", "to 65", NULL});
}

static void a_sequence_must_be_possible(void)
{
    CHECK_REFUSED(
        GFC2002B, {"- ram", "- bus", "bus is listed twice", NULL},
        {"- ram", "- power-down", "is not one of appearance, power-up", NULL},
        {"- ram", "- keys", "the module has no keys", NULL},
        {"- ram", "- indicators", "the module has no indicators", NULL},
        {"- appearance\n    - power-up", "- power-up\n    - appearance",
         "must come before power-up", "- appearance"},
        {"    - power-up\n", "", "bus needs power-up before it", NULL},
        {"    - bus\n", "", "ram needs bus before it", NULL},
        {"    - bus\n    - ram\n", "", "patterns needs bus before it", "- patterns"},
        {"    - backlight\n", "", "patterns needs backlight before it", NULL},
        {"- backlight\n    - patterns\n", "#\n", "character-set needs backlight",
         "- character-set"},
        {"- supply-current", "- vop-sweep", "vop-sweep needs backlight before it", NULL},
        {"    - vop-sweep\n", "", "contrast needs vop-sweep before it", NULL},
        {"    - vop-sweep\n    - contrast\n", "", "response needs vop-sweep before it", NULL},
        {"[backlight, backlight-optics]", "[backlight-optics]", "needs backlight before it", NULL},
        {"[backlight, backlight-optics]", "[power-up]", "cannot run on a bare backlight", NULL},
        {"  module:\n", "  module: []\n  old_steps:\n", "the list is empty", NULL},
        {"    - patterns\n", "", "patterns is missing", "  module:"},
        {"patterns: [", "patterns: [] # ", "the list is empty", NULL},
        {"all-off,", "all-on,", "all-on is listed twice", NULL});
}

static void a_failure_must_count_as_a_defect(void)
{
    CHECK_REFUSED(
        GFC2002B, {"ram: 16", "ram: 21", "table gifar-cob has no item 21", NULL},
        {"ram: 16", "ram: 1", "item 1 Dot (1) is not a defect whenever it is recorded", NULL},
        {"ram: 16", "ram: 8", "is not a defect whenever", NULL},
        {"  ram: 16\n", "", "\"ram\" is missing", "failures:"});
    CHECK_REFUSED(PG24064, {"ram: 3e", "ram: 2", "is not a defect whenever", NULL});
}

static void parts_must_be_testable(void)
{
    CHECK_REFUSED(GFC2002B, {"    reverse_test_v: 10\n", "", "would never be checked", NULL});
    CHECK_REFUSED(
        GFC2002P, {"S1: [KAP1, KAP4]", "S1: [KAP1, KAP5]", "not one of KAP1, KAP2", NULL},
        {"S1: [KAP1, KAP4]", "S1: [KAP1, KAP1]", "two different lines", NULL},
        {"S1: [KAP1, KAP4]", "S1: [KAP1, KAP2, KAP3]", "two different lines", NULL},
        {"S2: [KAP1, KAP2]", "S2: [KAP4, KAP1]", "the same lines as S1", NULL},
        {"S2: [", "S1: [", "already on line", NULL},
        {"S2: [", "S 2: [", "name it with letters", NULL},
        {"KAP3, KAP4]\nkeys", "KAP3, KAP4, KAP1]\nkeys", "listed twice", NULL},
        {"key_lines: [", "key_lines: [a, b, c, d, e, f, g, h, i, j, k, l, m, ", "at most 16", NULL},
        {"backlight:\n  led:", "backlight:\n  ccfl:\n  led:", "either led or ccfl", NULL});
}

static void keys_and_indicators_are_limited_in_number(void)
{
    g_autoptr(GString) keys = g_string_new("KAP4, a, b, c, d, e, f, g, h, i]\nkeys:\n");
    for (guint i = 0; i < 13; i++)
        g_string_append_printf(keys, "  K%u: [KAP%u, %c]\n", i, 1 + i / 9, 'a' + i % 9);
    g_autoptr(GString) lamps = g_string_new("\nindicators:\n");
    for (guint i = 0; i < 5; i++)
        g_string_append_printf(
            lamps, "  L%u: {colour: red, test_ma: 1, max_ma: 2, vf_v: {max: 2}, compliance_v: 3}\n",
            i);
    const BadEdit edits[] = {
        {"KAP4]\nkeys:\n", keys->str, "keys.S4: a module can have at most 16", "S4:"},
        {"\nindicators:\n", lamps->str, "indicators.D3: a module can have at most 8", "D3:"},
    };
    check_refused(GFC2002P, edits, G_N_ELEMENTS(edits));
}

static void names_and_sampling_must_make_sense(void)
{
    CHECK_REFUSED(GFC2002B, {"name: GFC2002B-YPOEJT", "name: a/b", "is not a name", NULL},
                  {"table: gifar-cob", "table: ../gifar-cob", "is not a name", NULL},
                  {"table: gifar-cob", "table: gifar-cog", "names itself gifar-cob", NULL},
                  {"packing:", "sampling: {aql: {minor: 15}}\npacking:", "above 10", NULL},
                  {"per_tray: 16", "per_tray: 0", "not a whole number from 1", NULL},
                  {"backlight:\n  led:", "backlite:\n  led:",
                   "the nearest known one is \"backlight\"", NULL});
}

static void what_is_allowed_is_taken(void)
{
    static const char *const EDITS[][3] = {
        {GFC2002B, "rows: 2", "rows: 4"},
        {GFC2002B, "bus_bits: 8", "bus_bits: 4"},
        {GFC2002B, "test_ma: 168", "test_ma: 280"},
        {GFC2002B, "typ: 4.5, max: 4.8", "typ: 4.5, max: 5.0"}, /* the sweep ends at the ceiling */
        {GFC2002B, "    - appearance\n", ""},
        {GFG192065A, "bias: 9", "bias: 8"},
        {GFG192065A, "step: 0.05", "step: 0.5"},
        {GFG192065A, "to: 11.0, step: 0.05", "to: 10.996, step: 0.004"},
        {PG24064, "font_width: 6", "font_width: 6\n  ram_bytes: 8192"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(EDITS); i++) {
        g_autoptr(Product) shipped = shipped_product(EDITS[i][0]);
        g_autoptr(GError) error = NULL;
        g_autoptr(Product) product = parse_edited(shipped, EDITS[i][1], EDITS[i][2], &error);
        REQUIRE_NO_ERROR(error);
        CHECK(!g_str_equal(product->digest, shipped->digest));
    }
}

static void a_product_can_override_its_tables_sampling(void)
{
    g_autoptr(Product) shipped = shipped_product(GFC2002B);
    g_autoptr(GError) error = NULL;
    g_autoptr(Product) product = parse_edited(
        shipped, "packing:", "sampling: {level: S-4, aql: {minor: 10}}\npacking:", &error);
    REQUIRE_NO_ERROR(error);
    CHECK_INT(product->level, LEVEL_S4);
    CHECK_STR(aql_name(product->aql[DEFECT_CLASS_MAJOR]), "0.40");
    CHECK_STR(aql_name(product->aql[DEFECT_CLASS_MINOR]), "10");
}

/* Whatever a missing line leaves unread, the loader must neither crash nor lose the place. */
static void any_line_can_be_missing(void)
{
    static const char *const NAMES[] = {GFC2002P, GFG192065A, PG24064};
    for (gsize i = 0; i < G_N_ELEMENTS(NAMES) * 2; i++) {
        g_autoptr(Product) shipped = shipped_product(NAMES[i / 2]);
        const char *texts[] = {shipped->source, shipped->table->source};
        const char *whole = texts[i % 2];
        for (const char *line = whole, *end; (end = strchr(line, '\n')) != NULL; line = end + 1) {
            g_autofree char *cut = g_strdup_printf("%.*s%s", (int)(line - whole), whole, end + 1);
            texts[i % 2] = cut;
            g_autoptr(GError) error = NULL;
            g_autoptr(Product) product = product_parse(texts[0], texts[1], "f", &error);
            CHECK(product != NULL
                      ? error == NULL
                      : g_regex_match_simple("^f( .table.)?:[1-9]", error->message, 0, 0));
        }
    }
}

SUITE_MAIN(TEST(limits_must_be_in_order), TEST(no_set_point_may_pass_an_absolute_maximum),
           TEST(a_sweep_must_be_able_to_find_the_optimum),
           TEST(the_chip_must_be_able_to_drive_the_glass), TEST(a_sequence_must_be_possible),
           TEST(a_failure_must_count_as_a_defect), TEST(parts_must_be_testable),
           TEST(keys_and_indicators_are_limited_in_number),
           TEST(names_and_sampling_must_make_sense), TEST(what_is_allowed_is_taken),
           TEST(a_product_can_override_its_tables_sampling), TEST(any_line_can_be_missing))
