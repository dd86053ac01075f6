#include "inspection/product/product.h"

#include "inspection/input_error.h"
#include "inspection/product/common_blocks.h"
#include "inspection/product/product_read.h"

#define INTERPOLATION_PLACES 3

static const char *const CHIPS[] = {
    [PRODUCT_CHIP_ST7066U] = "ST7066U", [PRODUCT_CHIP_NT7066U] = "NT7066U",
    [PRODUCT_CHIP_T6963C] = "T6963C",   [PRODUCT_CHIP_RA6963] = "RA6963",
    [PRODUCT_CHIP_UC1604C] = "UC1604C",
};

static const char *const STEPS[STEP_KIND_COUNT] = {
    [STEP_APPEARANCE] = "appearance",
    [STEP_POWER_UP] = "power-up",
    [STEP_BUS] = "bus",
    [STEP_RAM] = "ram",
    [STEP_SUPPLY_CURRENT] = "supply-current",
    [STEP_BACKLIGHT] = "backlight",
    [STEP_PATTERNS] = "patterns",
    [STEP_CHARACTER_SET] = "character-set",
    [STEP_VOP_SWEEP] = "vop-sweep",
    [STEP_CONTRAST] = "contrast",
    [STEP_RESPONSE] = "response",
    [STEP_BACKLIGHT_OPTICS] = "backlight-optics",
    [STEP_KEYS] = "keys",
    [STEP_INDICATORS] = "indicators",
};

static const char *const PATTERNS[PATTERN_KIND_COUNT] = {
    [PATTERN_ALL_ON] = "all-on",
    [PATTERN_ALL_OFF] = "all-off",
    [PATTERN_CHECKERBOARD] = "checkerboard",
    [PATTERN_CHECKERBOARD_INVERSE] = "checkerboard-inverse",
    [PATTERN_ROWS] = "rows",
    [PATTERN_COLUMNS] = "columns",
    [PATTERN_BORDER] = "border",
    [PATTERN_CROSSTALK] = "crosstalk",
};

static const char *const SEQUENCES[SEQUENCE_KIND_COUNT] = {
    [SEQUENCE_MODULE] = "module",
    [SEQUENCE_BACKLIGHT] = "backlight",
};

static const char *const FAILURES[FAILURE_KIND_COUNT] = {
    [FAILURE_NO_ANSWER] = "no-answer",
    [FAILURE_MISSING_LINE] = "missing-line",
    [FAILURE_MISSING_CHARACTER] = "missing-character",
    [FAILURE_WRONG_PICTURE] = "wrong-picture",
    [FAILURE_BUS] = "bus",
    [FAILURE_RAM] = "ram",
    [FAILURE_KEY] = "key",
    [FAILURE_INDICATOR] = "indicator",
    [FAILURE_SUPPLY_CURRENT] = "supply-current",
    [FAILURE_BACKLIGHT] = "backlight",
    [FAILURE_LUMINANCE] = "luminance",
    [FAILURE_COLOUR] = "colour",
    [FAILURE_UNIFORMITY] = "uniformity",
    [FAILURE_VOP] = "vop",
    [FAILURE_CONTRAST] = "contrast",
    [FAILURE_RESPONSE] = "response",
};

const char *product_chip_name(ProductChip chip)
{
    return CHIPS[chip];
}

const char *step_kind_name(StepKind step)
{
    return STEPS[step];
}

const char *pattern_kind_name(PatternKind pattern)
{
    return PATTERNS[pattern];
}

const char *sequence_kind_name(SequenceKind sequence)
{
    return SEQUENCES[sequence];
}

const char *failure_kind_name(FailureKind failure)
{
    return FAILURES[failure];
}

ProductChip product_read_chip(YamlNode *node)
{
    return yaml_node_choice(node, CHIPS, G_N_ELEMENTS(CHIPS));
}

StepKind product_read_step(YamlNode *node)
{
    return yaml_node_choice(node, STEPS, STEP_KIND_COUNT);
}

PatternKind product_read_pattern(YamlNode *node)
{
    return yaml_node_choice(node, PATTERNS, PATTERN_KIND_COUNT);
}

Product *product_parse(const char *text, const char *table_text, const char *origin, GError **error)
{
    g_autoptr(YamlReader) reader = yaml_reader_parse(text, origin, error);
    if (reader == NULL)
        return NULL;
    g_autofree char *table_origin = g_strconcat(origin, " (table)", NULL);
    DefectTable *table = defect_table_parse(table_text, table_origin, error);
    return table != NULL ? product_read(reader, table, error) : NULL;
}

Product *product_ref(Product *product)
{
    return g_atomic_rc_box_acquire(product);
}

static void product_clear(gpointer data)
{
    Product *product = data;
    g_free(product->name);
    g_free(product->maker);
    g_free(product->serial_pattern);
    g_clear_pointer(&product->serial_regex, g_regex_unref);
    g_free(product->revision);
    common_blocks_clear_wording(&product->description);
    g_array_unref(product->optics.vop_v);
    g_array_unref(product->optics.rise_ms);
    g_array_unref(product->optics.fall_ms);
    g_strfreev(product->key_lines);
    g_ptr_array_unref(product->keys);
    g_ptr_array_unref(product->indicators);
    g_ptr_array_unref(product->ratings);
    g_ptr_array_unref(product->reliability);
    for (SequenceKind sequence = 0; sequence < SEQUENCE_KIND_COUNT; sequence++)
        g_array_unref(product->sequences[sequence]);
    g_array_unref(product->patterns);
    defect_table_free(product->table);
    g_ptr_array_unref(product->open_questions);
    g_free(product->source);
    g_free(product->digest);
}

void product_unref(Product *product)
{
    if (product != NULL)
        g_atomic_rc_box_release_full(product, product_clear);
}

static Decimal between(Decimal cold, Decimal warm, double share)
{
    if (cold == DECIMAL_NONE || warm == DECIMAL_NONE)
        return DECIMAL_NONE;
    return cold + decimal_round(decimal_to_double(warm - cold) * share, INTERPOLATION_PLACES);
}

Limit product_limit_at(const GArray *limits, Decimal celsius)
{
    if (limits->len == 0)
        return LIMIT_NONE;
    if (celsius == DECIMAL_NONE)
        celsius = PRODUCT_ROOM_CELSIUS;
    guint index = 0;
    while (index < limits->len - 1 &&
           g_array_index(limits, LimitAtTemperature, index).celsius < celsius)
        index++;
    const LimitAtTemperature *warm = &g_array_index(limits, LimitAtTemperature, index);
    if (index == 0 || warm->celsius <= celsius)
        return warm->limit;

    const LimitAtTemperature *cold = warm - 1;
    double share = (double)(celsius - cold->celsius) / (double)(warm->celsius - cold->celsius);
    return (Limit){between(cold->limit.min, warm->limit.min, share),
                   between(cold->limit.typ, warm->limit.typ, share),
                   between(cold->limit.max, warm->limit.max, share)};
}

gboolean product_check_serial(const Product *product, const char *serial, GError **error)
{
    return product->serial_regex == NULL || g_regex_match(product->serial_regex, serial, 0, NULL) ||
           input_refuse(error, "\"%s\" is not a serial of %s, which has the pattern %s", serial,
                        product->name, product->serial_pattern);
}

guint product_carton_size(const Product *product)
{
    const ProductPacking *packing = &product->packing;
    return packing->per_tray * packing->trays_per_stack * packing->stacks_per_carton;
}
