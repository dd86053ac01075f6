#include "inspection/product/size_rule.h"

#include "inspection/text/typed_text.h"

#define MAX_DIVISOR 100

static const struct {
    const char *name;
    const char *symbol;
} QUANTITIES[QUANTITY_COUNT] = {
    [QUANTITY_SIZE] = {"size", "size"},    [QUANTITY_WIDTH] = {"width", "W"},
    [QUANTITY_LENGTH] = {"length", "L"},   [QUANTITY_HEIGHT] = {"height", "height"},
    [QUANTITY_ANGLE] = {"angle", "angle"}, [QUANTITY_SIDE] = {"side", "side"},
    [QUANTITY_LEDGE] = {"ledge", "ledge"}, [QUANTITY_DOT] = {"dot", "dot"},
};

void size_rule_free(SizeRule *rule)
{
    g_free(rule->name);
    for (Quantity quantity = 0; quantity < QUANTITY_COUNT; quantity++)
        g_free(rule->symbols[quantity]);
    g_array_unref(rule->rows);
    g_free(rule);
}

static char *read_symbol(YamlNode *of_rule, YamlNode *of_table, Quantity quantity)
{
    const char *own = yaml_node_text(yaml_node_find(of_rule, QUANTITIES[quantity].name));
    const char *common = yaml_node_text(yaml_node_find(of_table, QUANTITIES[quantity].name));
    if (own != NULL)
        return g_strdup(own);
    return g_strdup(common != NULL ? common : QUANTITIES[quantity].symbol);
}

/* "ledge" or "side/8". */
static SizeBound read_part(YamlNode *node, const char *text)
{
    g_autofree char *key = typed_text_key(text);
    g_auto(GStrv) parts = g_strsplit(key, "/", 2);
    guint64 divisor = 1;
    gboolean divides = parts[1] == NULL ||
                       g_ascii_string_to_unsigned(parts[1], 10, 1, MAX_DIVISOR, &divisor, NULL);
    for (Quantity quantity = QUANTITY_BOUNDED_COUNT; quantity < QUANTITY_COUNT; quantity++) {
        if (divides && g_str_equal(parts[0], QUANTITIES[quantity].name))
            return (SizeBound){.present = TRUE, .part_of = quantity, .divisor = (guint)divisor};
    }
    yaml_node_refuse(node,
                     "\"%s\" is neither a number nor side, ledge or dot, which may be divided by "
                     "a whole number up to %d, as in side/8",
                     text, MAX_DIVISOR);
    return (SizeBound){0};
}

static SizeBound read_bound(YamlNode *node)
{
    const char *text = yaml_node_text(node);
    if (text == NULL)
        return (SizeBound){0};
    if (g_ascii_isalpha(*text))
        return read_part(node, text);
    return (SizeBound){TRUE, yaml_node_positive(node), QUANTITY_NONE, 1};
}

static SizeRow read_row(YamlNode *node)
{
    SizeRow row;
    gboolean bounded = FALSE;
    for (Quantity quantity = 0; quantity < QUANTITY_BOUNDED_COUNT; quantity++) {
        g_autofree char *key = g_strconcat(QUANTITIES[quantity].name, "_up_to", NULL);
        row.up_to[quantity] = read_bound(yaml_node_find(node, key));
        bounded |= row.up_to[quantity].present;
    }
    if (!bounded)
        yaml_node_refuse(node, "a row needs a bound, such as size_up_to");
    YamlNode *allow = yaml_node_need(node, "allow");
    row.allowed = g_strcmp0(yaml_node_text(allow), "any") == 0
                      ? SIZE_ROW_ANY
                      : yaml_node_count(allow, 0, FINDING_MAX_COUNT);
    return row;
}

static gboolean bound_includes(const SizeBound *outer, const SizeBound *inner)
{
    if (!outer->present)
        return TRUE;
    return inner->present && inner->part_of == outer->part_of && inner->number <= outer->number &&
           inner->divisor >= outer->divisor;
}

static gboolean row_includes(const SizeRow *outer, const SizeRow *inner)
{
    for (Quantity quantity = 0; quantity < QUANTITY_BOUNDED_COUNT; quantity++) {
        if (!bound_includes(&outer->up_to[quantity], &inner->up_to[quantity]))
            return FALSE;
    }
    return TRUE;
}

static GArray *read_rows(YamlNode *list)
{
    GArray *rows = g_array_new(FALSE, FALSE, sizeof(SizeRow));
    for (YamlNode *node = yaml_node_first(list); node != NULL; node = yaml_node_next(node)) {
        SizeRow row = read_row(node);
        for (guint i = 0; i < rows->len; i++) {
            if (row_includes(&g_array_index(rows, SizeRow, i), &row))
                yaml_node_refuse(node, "nothing can reach this row, as row %u takes it first",
                                 i + 1);
        }
        g_array_append_val(rows, row);
    }
    if (rows->len == 0)
        yaml_node_refuse(list, "the list is empty");
    return rows;
}

SizeRule *size_rule_read(YamlNode *node, YamlNode *symbols)
{
    SizeRule *rule = g_new0(SizeRule, 1);
    rule->name = g_strdup(yaml_node_key(node));
    /* It is there for whoever edits the rule next, so it is demanded and not kept. */
    yaml_node_text(yaml_node_need(node, "reason"));
    for (Quantity quantity = 0; quantity < QUANTITY_COUNT; quantity++)
        rule->symbols[quantity] = read_symbol(yaml_node_find(node, "symbols"), symbols, quantity);
    rule->rows = read_rows(yaml_node_need(node, "rows"));
    rule->min_gap_mm = yaml_node_positive(yaml_node_find(node, "min_gap_mm"));
    rule->fails_in_view = yaml_node_flag(yaml_node_find(node, "fails_in_view"));
    rule->shared_allowance = yaml_node_flag(yaml_node_find(node, "shared_allowance"));

    /* With more rows, a finding could fit one that bounds nothing that was measured. */
    YamlNode *one_is_enough = yaml_node_find(node, "one_is_enough");
    rule->one_is_enough = yaml_node_flag(one_is_enough);
    if (rule->one_is_enough && rule->rows->len > 1)
        yaml_node_refuse(one_is_enough, "only a rule of one row can do without a measurement");
    return rule;
}
