#include "db/audit_anchor.h"

#include "db/query.h"

static char *take_hash(Query *query, GError **error)
{
    if (!query_next(query))
        query_reject_row(query, "an audit entry is missing");
    g_autofree char *hash = query_take_string(query);
    return query_finish(query, error) ? g_steal_pointer(&hash) : NULL;
}

char *audit_anchor_of_lot(Store *store, gint64 lot_id, GError **error)
{
    g_auto(Query) query =
        query_start(store, "SELECT hash FROM audit WHERE lot_id = ? ORDER BY id DESC LIMIT 1");
    query_bind_id(&query, lot_id);
    return take_hash(&query, error);
}

char *audit_anchor_of_serial(Store *store, const char *serial, GError **error)
{
    g_auto(Query) query = query_start(
        store, "SELECT hash FROM audit WHERE id = (SELECT max(id) FROM ("
               "SELECT id FROM audit WHERE subject = 'record' "
               "AND subject_id IN (SELECT id FROM record WHERE serial = ?1) UNION ALL "
               "SELECT id FROM audit WHERE lot_id IN (SELECT lot_id FROM record WHERE serial = ?1 "
               "UNION SELECT lot_id FROM lot_serial WHERE serial = ?1)))");
    query_bind_text(&query, serial);
    return take_hash(&query, error);
}

gboolean audit_anchor_find(Store *store, const char *hash, AuditAnchor *anchor, GError **error)
{
    /* Beside max(), SQLite takes a bare column from the row that has the maximum. */
    g_auto(Query) query = query_start(
        store, "SELECT entry.id, entry.at, entry.what, lot.number, count(later.id), later.what, "
               "max(later.id) FROM audit AS entry LEFT JOIN lot ON lot.id = entry.lot_id "
               "LEFT JOIN audit AS later ON later.lot_id = entry.lot_id AND later.id > entry.id "
               "WHERE entry.hash = ? GROUP BY entry.id");
    query_bind_text(&query, hash);
    if (query_next(&query)) {
        anchor->entry = query_take_int(&query);
        anchor->at = query_take_string(&query);
        anchor->what = query_take_string(&query);
        anchor->lot = query_take_string(&query);
        anchor->n_later = query_take_int(&query);
        anchor->last_later = query_take_string(&query);
    }
    return query_finish(&query, error);
}

void audit_anchor_clear(AuditAnchor *anchor)
{
    g_free(anchor->at);
    g_free(anchor->what);
    g_free(anchor->lot);
    g_free(anchor->last_later);
}
