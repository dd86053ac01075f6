/* What a finding must say before it can be judged. */
#include "inspection/judge.h"

#include "inspection/input_error.h"
#include "inspection/outline.h"
#include "inspection/product/defect_rule.h"
#include "inspection/text/typed_text.h"

static void respell(char **field, const char *spelling)
{
    char *copy = g_strdup(spelling);
    g_free(*field);
    *field = copy;
}

static gboolean refuse_item(const DefectTable *table, const char *code, GError **error)
{
    if (code == NULL)
        return input_refuse(error, "the finding names no item");
    const DefectItem *first = table->items->pdata[0];
    const DefectItem *last = table->items->pdata[table->items->len - 1];
    g_autofree char *quoted = typed_text_quote(code);
    return input_refuse(error, "unknown item %s: table %s has items %s to %s", quoted, table->name,
                        first->code, last->code);
}

static gboolean covers(const DefectItem *item, const DefectZone *zone)
{
    guint index;
    return item->zones[0] == NULL || defect_rule_find_zone(item, zone, &index);
}

static gboolean admit_zone(const DefectTable *table, const DefectItem *item, Finding *finding,
                           GError **error)
{
    if (finding->zone == NULL) {
        finding->zone = g_strdup(item->zones[0]);
        return TRUE;
    }
    const DefectZone *zone = defect_table_find_zone(table, finding->zone);
    if (zone != NULL && covers(item, zone)) {
        respell(&finding->zone, zone->code);
        return TRUE;
    }
    g_autofree char *quoted = typed_text_quote(finding->zone);
    if (table->zones->len == 0)
        return input_refuse(error, "does not cover zone %s: table %s uses no zones", quoted,
                            table->name);
    g_autoptr(GString) covered = g_string_new(NULL);
    for (guint i = 0; i < table->zones->len; i++) {
        zone = table->zones->pdata[i];
        if (covers(item, zone))
            g_string_append_printf(covered, "%s%s", covered->len > 0 ? ", " : "", zone->code);
    }
    return input_refuse(error, "does not cover zone %s, only %s", quoted, covered->str);
}

static gboolean check_waiver(const DefectRule *rule, const char *waiver, GError **error)
{
    if (waiver == NULL || defect_rule_allows_waiver(rule, waiver))
        return TRUE;
    if (rule->waivers[0] == NULL)
        return input_refuse(error, "allows no waiver");
    return input_refuse(error, "does not allow the waiver %s, only %s", waiver, rule->waivers[0]);
}

static gboolean check_outline(const Product *product, const Finding *finding, FindingField *field,
                              GError **error)
{
    Outline outline = outline_of(&product->glass, finding);
    for (guint i = 0; i < OUTLINE_SIZE_COUNT; i++) {
        const OutlineSize *size = &outline.sizes[i];
        *field = size->field;
        if (size->measured_mm != DECIMAL_NONE && !limit_is_bounded(size->limit_mm))
            return input_refuse(error,
                                "cannot judge a %s, as %s gives no tolerance for it; if the size "
                                "is wrong, record the item without sizes",
                                size->name, product->name);
    }
    return TRUE;
}

static gboolean refuse_lacking(const Product *product, const SizeRule *rule, const Finding *finding,
                               FindingField missing, GError **error)
{
    guint others = size_rule_fields(rule, finding, product->glass.dot_size);
    g_autoptr(GString) names = g_string_new(finding_field_name(missing));
    for (FindingField field = missing + 1; rule->one_is_enough && field < FINDING_N_FIELDS;
         field++) {
        if (others & 1U << field && field != FINDING_COUNT && field != FINDING_GAP_MM)
            g_string_append_printf(names, " or %s", finding_field_name(field));
    }
    return input_refuse(error, "is measured, and needs %s", names->str);
}

static gboolean check_measurements(const Product *product, const DefectItem *item,
                                   const Finding *finding, FindingField *field, GError **error)
{
    if (item->rule->kind == DEFECT_RULE_OUTLINE)
        return check_outline(product, finding, field, error);
    *field = FINDING_SHAPE;
    if (item->rule->kind == DEFECT_RULE_BY_SHAPE && finding->shape == SHAPE_UNSTATED)
        return input_refuse(error, "needs its shape: dot or line");

    const SizeRule *rule = defect_rule_select(product->table, item, finding);
    if (rule == NULL || (rule->fails_in_view && finding->in_view == IN_VIEW_YES))
        return TRUE;
    *field = FINDING_IN_VIEW;
    if (rule->fails_in_view && finding->in_view == IN_VIEW_UNSTATED)
        return input_refuse(error, "needs in_view: yes if it reaches the viewing area, or else no");
    *field = size_rule_fit(rule, finding, product->glass.dot_size).missing;
    return *field == FINDING_N_FIELDS || refuse_lacking(product, rule, finding, *field, error);
}

/* The messages here go on from the item's name. */
static gboolean admit(const Product *product, const DefectItem *item, Finding *finding,
                      FindingField *field, GError **error)
{
    *field = FINDING_ZONE;
    if (!admit_zone(product->table, item, finding, error))
        return FALSE;
    *field = FINDING_WAIVER;
    return check_waiver(item->rule, finding->waiver, error) &&
           check_measurements(product, item, finding, field, error);
}

gboolean judge_admit(const Product *product, Finding *finding, FindingField *field, GError **error)
{
    FindingField culprit = FINDING_ITEM;
    const DefectItem *item = defect_table_find(product->table, finding->item);
    if (item == NULL) {
        refuse_item(product->table, finding->item, error);
    } else if (admit(product, item, finding, &culprit, error)) {
        respell(&finding->item, item->code);
        return TRUE;
    } else {
        g_prefix_error(error, "item %s %s ", item->code, item->name.en);
    }
    if (field != NULL)
        *field = culprit;
    return FALSE;
}

static guint outline_fields(const Product *product, const Finding *finding)
{
    Outline outline = outline_of(&product->glass, finding);
    guint fields = 0;
    for (guint i = 0; i < OUTLINE_SIZE_COUNT; i++) {
        if (limit_is_bounded(outline.sizes[i].limit_mm))
            fields |= 1U << outline.sizes[i].field;
    }
    return fields;
}

guint judge_fields(const Product *product, const Finding *finding)
{
    const DefectItem *item = defect_table_find(product->table, finding->item);
    if (item == NULL)
        return 0;
    guint fields = 0;
    if (g_strv_length(item->zones) > 1)
        fields |= 1U << FINDING_ZONE;
    if (item->rule->waivers[0] != NULL)
        fields |= 1U << FINDING_WAIVER;
    if (item->rule->kind == DEFECT_RULE_BY_SHAPE)
        fields |= 1U << FINDING_SHAPE;
    if (item->rule->kind == DEFECT_RULE_OUTLINE)
        fields |= outline_fields(product, finding);

    const SizeRule *rule = defect_rule_select(product->table, item, finding);
    if (rule != NULL && rule->fails_in_view)
        fields |= 1U << FINDING_IN_VIEW;
    if (rule != NULL && (!rule->fails_in_view || finding->in_view == IN_VIEW_NO))
        fields |= size_rule_fields(rule, finding, product->glass.dot_size);
    return fields;
}
