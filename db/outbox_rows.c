#include "db/outbox_rows.h"

#include "db/query.h"

#define NIL_UUID "00000000-0000-0000-0000-000000000000"

const char *message_kind_name(MessageKind kind)
{
    static const char *const NAMES[] = {"unit", "decision", "disposition", "void", "test"};
    return NAMES[kind];
}

void outbox_entry_clear(OutboxEntry *entry)
{
    g_free(entry->uuid);
    g_free(entry->at);
    g_free(entry->audit_hash);
    g_free(entry->lot.number);
    g_free(entry->lot.customer);
    g_free(entry->lot.work_order);
    g_free(entry->lot.date_code);
}

static gboolean report_missing(gint64 id, GError **error)
{
    g_set_error(error, STORE_ERROR, STORE_ERROR_FAILED,
                "message %" G_GINT64_FORMAT " has lost its audit entry: run lcdqc verify", id);
    return FALSE;
}

gboolean outbox_rows_load(Store *store, gint64 id, OutboxEntry *entry, GError **error)
{
    g_auto(Query) query = query_start(
        store,
        "SELECT uuid, kind, outbox.simulated, outbox.at, hash, iif(kind = 'unit', "
        "outbox.subject_id, 0), iif(kind = 'unit', 0, (SELECT count(*) FROM audit AS earlier "
        "  WHERE earlier.lot_id = lot.id AND earlier.subject = 'lot_event' AND earlier.id <= ?1)), "
        "number, size, "
        "min(size, (SELECT max(n) FROM lot_stage WHERE lot_id = lot.id AND stage_no = 0)), "
        "customer, work_order, date_code FROM outbox JOIN audit ON audit.id = outbox.id "
        "LEFT JOIN lot ON lot.id = outbox.lot_id WHERE outbox.id = ?1");
    query_bind_int(&query, id);
    if (!query_next(&query))
        return query_finish(&query, error) && report_missing(id, error);
    entry->id = id;
    entry->uuid = query_take_string(&query);
    entry->kind = query_take_enum(&query, message_kind_name, MESSAGE_STORED_KINDS);
    entry->simulated = query_take_boolean(&query);
    entry->at = query_take_string(&query);
    entry->audit_hash = query_take_string(&query);
    entry->record_id = query_take_int(&query);
    entry->n_events = query_take_uint(&query);
    entry->lot.number = query_take_string(&query);
    entry->lot.size = query_take_uint(&query);
    entry->lot.first_sample = query_take_uint(&query);
    entry->lot.customer = query_take_string(&query);
    entry->lot.work_order = query_take_string(&query);
    entry->lot.date_code = query_take_string(&query);
    return query_finish(&query, error);
}

gboolean outbox_rows_last_id(Store *store, gint64 *id, GError **error)
{
    g_auto(Query) query = query_start(store, "SELECT max(id) FROM outbox");
    *id = query_next(&query) ? query_take_int(&query) : 0;
    return query_finish(&query, error);
}

char *outbox_rows_station_id(Store *store, GError **error)
{
    g_auto(Query) query = query_start(store, "SELECT uuid FROM outbox ORDER BY id LIMIT 1");
    g_autofree char *hex =
        query_next(&query)
            ? g_compute_checksum_for_string(G_CHECKSUM_SHA256, query_take_text(&query), -1)
            : NULL;
    if (!query_finish(&query, error))
        return NULL;
    if (hex == NULL)
        return g_strdup(NIL_UUID);
    return g_strdup_printf("%.8s-%.4s-4%.3s-8%.3s-%.12s", hex, hex + 8, hex + 12, hex + 15,
                           hex + 18);
}
