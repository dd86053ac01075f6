#include "inspection/product/defect_table_read.h"

#include "inspection/product/common_blocks.h"
#include "inspection/product/defect_rule.h"

#define MAX_ZONES 64
#define MAX_ITEMS 500

static const char *const CATEGORIES[] = {
    [DEFECT_CATEGORY_APPEARANCE] = "appearance",
    [DEFECT_CATEGORY_ELECTRICAL] = "electrical",
    [DEFECT_CATEGORY_BOTH] = "both",
};

static void zone_free(gpointer data)
{
    DefectZone *zone = data;
    g_free(zone->code);
    common_blocks_clear_wording(&zone->name);
    g_free(zone->inside);
    g_free(zone);
}

static void item_free(gpointer data)
{
    DefectItem *item = data;
    g_free(item->code);
    common_blocks_clear_wording(&item->name);
    common_blocks_clear_wording(&item->group);
    common_blocks_clear_wording(&item->criterion);
    g_strfreev(item->zones);
    defect_rule_free(item->rule);
    g_free(item);
}

/* Never NULL, so that look-ups go on working in a table that is about to be refused. */
static char *read_code(YamlNode *node)
{
    const char *code = yaml_node_name(node);
    return g_strdup(code != NULL ? code : "");
}

static RoomLimits read_room(YamlNode *node)
{
    RoomLimits room;
    room.temperature_c = yaml_node_limit(yaml_node_find(node, "temperature_c"));
    room.humidity_percent = yaml_node_limit(yaml_node_find(node, "humidity_percent"));
    room.appearance_lux = yaml_node_limit(yaml_node_find(node, "appearance_lux"));
    room.lit_test_lux = yaml_node_limit(yaml_node_find(node, "lit_test_lux"));
    return room;
}

static const DefectZone *read_zone_reference(YamlNode *node, const DefectTable *table)
{
    const char *code = yaml_node_text(node);
    const DefectZone *zone = defect_table_find_zone(table, code);
    if (code != NULL && zone == NULL)
        yaml_node_refuse(node, "zone %s is not defined above, under the table's zones", code);
    return zone;
}

static void add_zone(DefectTable *table, YamlNode *node)
{
    if (table->zones->len == MAX_ZONES && yaml_node_is_bounded(node)) {
        yaml_node_refuse(node, "a table has at most %d zones", MAX_ZONES);
        return;
    }
    DefectZone *zone = g_new0(DefectZone, 1);
    YamlNode *code = yaml_node_need(node, "code");
    zone->code = read_code(code);
    if (defect_table_find_zone(table, zone->code) != NULL)
        yaml_node_refuse(code, "there is already a zone %s", zone->code);
    zone->name = common_blocks_wording(yaml_node_need(node, "name"));

    YamlNode *inside = yaml_node_find(node, "inside");
    const DefectZone *outer = read_zone_reference(inside, table);
    if (outer != NULL && outer->inside != NULL)
        yaml_node_refuse(inside, "zone %s is itself inside another", outer->code);
    zone->inside = outer != NULL ? g_strdup(outer->code) : NULL;
    YamlNode *area = yaml_node_find(node, "area");
    zone->area = area != NULL ? yaml_node_choice(area, AREA_NAMES, AREA_COUNT) : AREA_NONE;
    g_ptr_array_add(table->zones, zone);
}

static void add_size_rules(DefectTable *table, YamlNode *rules, YamlNode *symbols)
{
    for (YamlNode *node = yaml_node_first_entry(rules); node != NULL; node = yaml_node_next(node)) {
        if (defect_rule_is_built_in(yaml_node_key(node)))
            yaml_node_refuse(node, "that name has a meaning of its own; choose another");
        g_ptr_array_add(table->size_rules, size_rule_read(node, symbols));
    }
}

static GStrv read_item_zones(YamlNode *list, const DefectTable *table)
{
    g_autoptr(GStrvBuilder) codes = g_strv_builder_new();
    for (YamlNode *node = yaml_node_first(list); node != NULL; node = yaml_node_next(node)) {
        const DefectZone *zone = read_zone_reference(node, table);
        if (zone != NULL)
            g_strv_builder_add(codes, zone->code);
    }
    return g_strv_builder_end(codes);
}

static DefectClass read_class(YamlNode *node)
{
    const char *names[] = {defect_class_name(DEFECT_CLASS_MAJOR),
                           defect_class_name(DEFECT_CLASS_MINOR)};
    return DEFECT_CLASS_MAJOR + yaml_node_choice(node, names, G_N_ELEMENTS(names));
}

static void add_item(DefectTable *table, YamlNode *node, YamlNode *group)
{
    if (table->items->len == MAX_ITEMS && yaml_node_is_bounded(node)) {
        yaml_node_refuse(node, "a table has at most %d items", MAX_ITEMS);
        return;
    }
    DefectItem *item = g_new0(DefectItem, 1);
    YamlNode *code = yaml_node_need(node, "code");
    item->code = read_code(code);
    if (defect_table_find(table, item->code) != NULL)
        yaml_node_refuse(code, "there is already an item %s", item->code);
    item->name = common_blocks_wording(yaml_node_need(node, "name"));
    item->group = common_blocks_wording(group);
    item->criterion = common_blocks_wording(yaml_node_need(node, "criterion"));
    item->defect_class = read_class(yaml_node_need(node, "class"));
    item->category =
        yaml_node_choice(yaml_node_need(node, "category"), CATEGORIES, G_N_ELEMENTS(CATEGORIES));
    item->zones = read_item_zones(yaml_node_find(node, "zones"), table);
    item->rule = defect_rule_read(node, table, item);
    g_ptr_array_add(table->items, item);
}

static void add_items(DefectTable *table, YamlNode *list, YamlNode *group)
{
    for (YamlNode *node = yaml_node_first(list); node != NULL; node = yaml_node_next(node))
        add_item(table, node, group);
}

DefectTable *defect_table_read(YamlReader *reader, GError **error)
{
    YamlNode *root = yaml_reader_root(reader);
    g_autoptr(DefectTable) table = g_new0(DefectTable, 1);
    table->zones = g_ptr_array_new_with_free_func(zone_free);
    table->size_rules = g_ptr_array_new_with_free_func((GDestroyNotify)size_rule_free);
    table->items = g_ptr_array_new_with_free_func(item_free);
    table->source = g_strdup(yaml_reader_source(reader));
    table->name = g_strdup(yaml_node_name(yaml_node_need(root, "name")));
    table->title = common_blocks_wording(yaml_node_need(root, "title"));

    YamlNode *sampling = yaml_node_need(root, "sampling");
    table->standard = yaml_node_dup_text(yaml_node_need(sampling, "standard"));
    common_blocks_sampling(sampling, yaml_node_need, &table->level, table->aql);
    table->room = read_room(yaml_node_find(root, "room"));

    YamlNode *zones = yaml_node_find(root, "zones");
    for (YamlNode *node = yaml_node_first(zones); node != NULL; node = yaml_node_next(node))
        add_zone(table, node);
    add_size_rules(table, yaml_node_find(root, "rules"), yaml_node_find(root, "symbols"));

    add_items(table, yaml_node_find(root, "items"), NULL);
    YamlNode *groups = yaml_node_find(root, "groups");
    for (YamlNode *node = yaml_node_first(groups); node != NULL; node = yaml_node_next(node))
        add_items(table, yaml_node_need(node, "items"), yaml_node_need(node, "name"));
    if (table->items->len == 0)
        yaml_node_refuse(root, "the table has no items");

    table->open_questions = common_blocks_open_questions(yaml_node_find(root, "open_questions"));
    return yaml_reader_finish(reader, error) ? g_steal_pointer(&table) : NULL;
}
