#include "db/count_rows.h"

#include "db/query.h"

gboolean count_rows_changes(Store *store, gint64 *count, GError **error)
{
    g_auto(Query) query = query_start(store, "SELECT max(id) FROM audit");
    *count = query_next(&query) ? query_take_int(&query) : 0;
    return query_finish(&query, error);
}

GHashTable *count_rows_item_uses(Store *store, const char *product, GError **error)
{
    g_autoptr(GHashTable) uses = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_auto(Query) query = query_start(
        store, "SELECT item, count(*) FROM "
               "(SELECT record_id, item, step FROM finding ORDER BY record_id DESC LIMIT 5000) "
               "CROSS JOIN record ON record.id = record_id "
               "CROSS JOIN product_version ON product_version.id = product_version_id "
               "WHERE name = ? AND purpose IS NULL AND ifnull(step, 'appearance') IN "
               "('appearance', 'patterns', 'character-set') AND NOT EXISTS "
               "(SELECT 1 FROM lot_event WHERE lot_event.record_id = record.id) GROUP BY item");
    query_bind_text(&query, product);
    while (query_next(&query)) {
        char *item = query_take_string(&query);
        g_hash_table_insert(uses, item, GUINT_TO_POINTER(query_take_uint(&query)));
    }
    return query_finish(&query, error) ? g_steal_pointer(&uses) : NULL;
}
