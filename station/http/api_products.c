/* Products, with all that the screen needs to draw one and to offer its items. */
#include "db/count_rows.h"
#include "db/product_rows.h"
#include "inspection/product/catalog.h"
#include "inspection/product/defect_rule.h"
#include "inspection/product/drawing.h"
#include "reports/product_json.h"
#include "station/http/api.h"

gboolean api_products_list(Exchange *exchange, G_GNUC_UNUSED GError **error)
{
    json_t *products = json_array();
    json_t *problems = json_array();
    g_auto(GStrv) names = catalog_names(exchange->station->data_dir);
    for (char **name = names; *name != NULL; name++) {
        g_autoptr(GError) problem = NULL;
        g_autoptr(Product) product =
            catalog_load_named(exchange->station->data_dir, *name, &problem);
        if (product != NULL)
            json_array_append_new(products, product_json_brief(product));
        else
            json_array_append_new(problems, json_value_text(problem->message));
    }
    return exchange_reply(exchange,
                          json_pack("{s:o, s:o}", "products", products, "problems", problems));
}

static gboolean bounds_only_size(const SizeRule *rule)
{
    for (guint row = 0; row < rule->rows->len; row++) {
        for (Quantity quantity = 0; quantity < QUANTITY_BOUNDED_COUNT; quantity++) {
            if (quantity != QUANTITY_SIZE &&
                g_array_index(rule->rows, SizeRow, row).up_to[quantity].present)
                return FALSE;
        }
    }
    return TRUE;
}

static const char *describe_rule(const DefectRule *rule)
{
    static const char *const KINDS[] = {
        [DEFECT_RULE_BY_EYE] = "eye",    [DEFECT_RULE_OUTLINE] = "outline",
        [DEFECT_RULE_HOLDS_LOT] = "lot", [DEFECT_RULE_BY_SIZE] = "dot",
        [DEFECT_RULE_BY_ZONE] = "dot",   [DEFECT_RULE_BY_SHAPE] = "shape",
    };
    for (guint i = 0; rule->kind != DEFECT_RULE_BY_SHAPE && i < rule->size_rules->len; i++) {
        if (!bounds_only_size(rule->size_rules->pdata[i]))
            return "sized";
    }
    return KINDS[rule->kind];
}

static json_t *entry_json(const DefectItem *item, GHashTable *uses)
{
    static const char *const CATEGORIES[] = {[DEFECT_CATEGORY_APPEARANCE] = "appearance",
                                             [DEFECT_CATEGORY_ELECTRICAL] = "electrical",
                                             [DEFECT_CATEGORY_BOTH] = "both"};
    json_t *waivers = json_array();
    for (char **waiver = item->rule->waivers; *waiver != NULL; waiver++)
        json_array_append_new(waivers, json_string(*waiver));
    return json_pack("{s:s, s:s, s:o, s:i}", "category", CATEGORIES[item->category], "rule",
                     describe_rule(item->rule), "waivers", waivers, "uses",
                     GPOINTER_TO_INT(g_hash_table_lookup(uses, item->code)));
}

static json_t *zone_json(gconstpointer element)
{
    const DefectZone *zone = element;
    return json_pack("{s:s, s:{s:s, s:s?}, s:s?, s:s?}", "zone", zone->code, "name", "en",
                     zone->name.en, "zh_tw", zone->name.zh_tw, "inside", zone->inside, "area",
                     zone->area != AREA_NONE ? AREA_NAMES[zone->area] : NULL);
}

static json_t *drawing_json(const ProductGlass *glass)
{
    json_t *drawing = json_object();
    for (Area area = 0; area < AREA_COUNT; area++) {
        Rectangle shape = drawing_area(glass, area);
        json_object_set_new(drawing, AREA_NAMES[area],
                            json_pack("{s:o, s:o, s:o, s:o}", "x", json_value_decimal(shape.x), "y",
                                      json_value_decimal(shape.y), "width",
                                      json_value_decimal(shape.width), "height",
                                      json_value_decimal(shape.height)));
    }
    return drawing;
}

static json_t *screen_json(const Product *product, GHashTable *uses)
{
    const ProductGlass *glass = &product->glass;
    json_t *object = product_json(product);
    for (guint i = 0; i < product->table->items->len; i++)
        json_object_update_new(json_array_get(json_object_get(object, "items"), i),
                               entry_json(product->table->items->pdata[i], uses));
    json_object_set_new(object, "zones", json_value_map(product->table->zones, zone_json));
    json_object_set_new(object, "drawing", drawing_json(glass));
    json_object_set_new(object, "glass",
                        json_pack("{s:i, s:i, s:i, s:i, s:b}", "width", (int)glass->width, "height",
                                  (int)glass->height, "columns", (int)glass->columns, "rows",
                                  (int)glass->rows, "negative", glass->negative));
    return object;
}

/* A version is stored with its first lot or run. Until then it is that of the file. */
static Product *find_product(const Exchange *exchange, GError **error)
{
    g_autofree char *version = exchange_query(exchange, "version");
    Product *stored = NULL;
    if (version != NULL && !product_rows_find(exchange->station->store, version, &stored, error))
        return NULL;
    g_autoptr(Product) product =
        stored != NULL ? product_ref(stored)
                       : catalog_load_named(exchange->station->data_dir, exchange->subject, error);
    if (product == NULL)
        refusal_recast(error, REFUSAL_NOT_FOUND);
    else if (version == NULL || (g_str_equal(product->digest, version) &&
                                 g_ascii_strcasecmp(product->name, exchange->subject) == 0))
        return g_steal_pointer(&product);
    else
        refusal_set(error, REFUSAL_NOT_FOUND, "%s has no such version", exchange->subject);
    return NULL;
}

gboolean api_product_show(Exchange *exchange, GError **error)
{
    g_autoptr(Product) product = find_product(exchange, error);
    g_autoptr(GHashTable) uses =
        product != NULL ? count_rows_item_uses(exchange->station->store, product->name, error)
                        : NULL;
    return uses != NULL && exchange_reply(exchange, screen_json(product, uses));
}
