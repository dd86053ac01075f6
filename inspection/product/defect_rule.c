#include "inspection/product/defect_rule.h"

#include <string.h>

static const char *const BUILT_IN[] = {
    [DEFECT_RULE_BY_EYE] = "by-eye",
    [DEFECT_RULE_OUTLINE] = "outline",
    [DEFECT_RULE_HOLDS_LOT] = "holds-lot",
};

static const char *const WAIVERS[] = {"nd-filter", "sample"};

void defect_rule_free(DefectRule *rule)
{
    g_ptr_array_unref(rule->size_rules);
    g_strfreev(rule->waivers);
    g_free(rule);
}

gboolean defect_rule_is_built_in(const char *name)
{
    for (gsize i = 0; i < G_N_ELEMENTS(BUILT_IN); i++) {
        if (g_ascii_strcasecmp(name, BUILT_IN[i]) == 0)
            return TRUE;
    }
    return FALSE;
}

static void add_size_rule(DefectRule *rule, YamlNode *node, const DefectTable *table)
{
    const char *name = yaml_node_text(node);
    for (guint i = 0; i < table->size_rules->len; i++) {
        SizeRule *size_rule = table->size_rules->pdata[i];
        if (g_strcmp0(name, size_rule->name) == 0) {
            g_ptr_array_add(rule->size_rules, size_rule);
            return;
        }
    }
    if (name != NULL)
        yaml_node_refuse(node, "there is no \"%s\" under the table's rules", name);
}

static void read_single(DefectRule *rule, YamlNode *node, const DefectTable *table)
{
    const char *name = yaml_node_text(node);
    if (name != NULL && defect_rule_is_built_in(name)) {
        rule->kind = yaml_node_choice(node, BUILT_IN, G_N_ELEMENTS(BUILT_IN));
        return;
    }
    rule->kind = DEFECT_RULE_BY_SIZE;
    add_size_rule(rule, node, table);
}

static GStrv read_waivers(YamlNode *list)
{
    g_autoptr(GStrvBuilder) waivers = g_strv_builder_new();
    for (YamlNode *node = yaml_node_first(list); node != NULL; node = yaml_node_next(node))
        g_strv_builder_add(waivers,
                           WAIVERS[yaml_node_choice(node, WAIVERS, G_N_ELEMENTS(WAIVERS))]);
    return g_strv_builder_end(waivers);
}

DefectRule *defect_rule_read(YamlNode *node, const DefectTable *table, const DefectItem *item)
{
    DefectRule *rule = g_new0(DefectRule, 1);
    rule->size_rules = g_ptr_array_new();
    rule->waivers = read_waivers(yaml_node_find(node, "waivers"));

    YamlNode *single = yaml_node_find(node, "rule");
    YamlNode *by_zone = yaml_node_find(node, "rule_by_zone");
    YamlNode *by_shape = yaml_node_find(node, "rule_by_shape");
    if ((single != NULL) + (by_zone != NULL) + (by_shape != NULL) > 1)
        yaml_node_refuse(node, "give only one of rule, rule_by_zone and rule_by_shape");
    if (single != NULL)
        read_single(rule, single, table);
    if (by_shape != NULL) {
        rule->kind = DEFECT_RULE_BY_SHAPE;
        add_size_rule(rule, yaml_node_need(by_shape, "dot"), table);
        add_size_rule(rule, yaml_node_need(by_shape, "line"), table);
    }
    if (by_zone != NULL) {
        rule->kind = DEFECT_RULE_BY_ZONE;
        if (item->zones[0] == NULL)
            yaml_node_refuse(by_zone, "the item lists no zones");
        for (GStrv zone = item->zones; *zone != NULL; zone++)
            add_size_rule(rule, yaml_node_need(by_zone, *zone), table);
    }
    return rule;
}

static gboolean find_listed(const DefectItem *item, const char *code, guint *index)
{
    for (*index = 0; item->zones[*index] != NULL; (*index)++) {
        if (g_strcmp0(item->zones[*index], code) == 0)
            return TRUE;
    }
    return FALSE;
}

gboolean defect_rule_find_zone(const DefectItem *item, const DefectZone *zone, guint *index)
{
    return find_listed(item, zone->code, index) || find_listed(item, zone->inside, index);
}

const SizeRule *defect_rule_select(const DefectTable *table, const DefectItem *item,
                                   const Finding *finding)
{
    const DefectRule *rule = item->rule;
    const DefectZone *zone = defect_table_find_zone(table, finding->zone);
    guint index = 0;
    if (rule->kind == DEFECT_RULE_BY_ZONE && zone != NULL)
        defect_rule_find_zone(item, zone, &index);
    if (rule->kind == DEFECT_RULE_BY_SHAPE) {
        if (finding->shape == SHAPE_UNSTATED)
            return NULL;
        index = finding->shape == SHAPE_LINE;
    }
    return index < rule->size_rules->len ? rule->size_rules->pdata[index] : NULL;
}

gboolean defect_rule_allows_waiver(const DefectRule *rule, const char *waiver)
{
    g_autofree char *kind = g_strndup(waiver, strcspn(waiver, ":"));
    return g_strv_contains((const char *const *)rule->waivers, kind);
}
