#include "db/record_rows.h"

#include "db/audit.h"
#include "db/finding_rows.h"
#include "db/instrument_rows.h"
#include "db/product_rows.h"
#include "db/step_rows.h"

static gboolean audit_record(Store *store, const Record *record, gint64 lot_id, GError **error)
{
    g_autofree char *what =
        g_strdup_printf("record %" G_GINT64_FORMAT " of %s: %s", record->id,
                        record->serial != NULL ? record->serial : "the lot",
                        record->serial != NULL ? verdict_name(record->verdict) : "hold");
    g_autofree char *reason =
        g_strconcat(record->origin == ORIGIN_BENCH ? "imported from " : "run on fixture ",
                    record->source, NULL);
    return audit_append_routine(
        store, &(Change){SUBJECT_RECORD, record->id, lot_id, what, record->simulated}, reason,
        error);
}

gboolean record_rows_insert(Store *store, Record *record, gint64 lot_id, GError **error)
{
    gint64 product_version_id;
    if (!product_rows_save(store, record->product, &product_version_id, error))
        return FALSE;

    g_auto(Query) query = query_start(
        store,
        "INSERT INTO record (lot_id, product_version_id, uuid, serial, origin, source, "
        "sequence, simulated, operator, started_at, finished_at, verdict, complete, work_order, "
        "purpose, slot) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)");
    query_bind_id(&query, lot_id);
    query_bind_id(&query, product_version_id);
    query_bind_text(&query, record->uuid);
    query_bind_text(&query, record->serial);
    query_bind_text(&query, origin_name(record->origin));
    query_bind_text(&query, record->source);
    query_bind_text(&query, sequence_kind_name(record->sequence));
    query_bind_int(&query, record->simulated);
    query_bind_text(&query, record->operator_name);
    query_bind_text(&query, record->started_at);
    query_bind_text(&query, record->finished_at);
    query_bind_text(&query, verdict_name(record->verdict));
    query_bind_int(&query, record->complete);
    query_bind_text(&query, record->work_order);
    query_bind_text(&query, record->purpose);
    query_bind_text(&query, record->slot);
    return query_insert(&query, &record->id, error) && step_rows_insert(store, record, error) &&
           finding_rows_insert(store, record, error) &&
           instrument_rows_insert(store, record, error) &&
           audit_record(store, record, lot_id, error);
}

static Record *take_record(Query *query)
{
    Product *product = product_rows_take(query);
    if (product == NULL)
        return NULL;
    Record *record = record_new_empty(product);
    record->id = query_take_int(query);
    record->uuid = query_take_string(query);
    record->serial = query_take_string(query);
    record->origin = query_take_enum(query, origin_name, ORIGIN_COUNT);
    record->source = query_take_string(query);
    record->sequence = query_take_enum(query, sequence_kind_name, SEQUENCE_KIND_COUNT);
    record->simulated = query_take_boolean(query);
    record->operator_name = query_take_string(query);
    record->started_at = query_take_string(query);
    record->finished_at = query_take_string(query);
    record->verdict = query_take_enum(query, verdict_name, VERDICT_COUNT);
    record->complete = query_take_boolean(query);
    record->work_order = query_take_string(query);
    record->purpose = query_take_string(query);
    record->slot = query_take_string(query);
    return record;
}

/* The columns that take_record() reads. */
#define SELECT_RECORDS                                                                        \
    "SELECT digest, record.id, uuid, serial, origin, source, sequence, simulated, operator, " \
    "started_at, finished_at, verdict, complete, work_order, purpose, slot "                  \
    "FROM record JOIN product_version ON product_version.id = product_version_id "

static gboolean take_records(Query *query, Detail detail, GPtrArray *records, GError **error)
{
    Store *store = query->store;
    for (Record *record; query_next(query) && (record = take_record(query)) != NULL;) {
        g_ptr_array_add(records, record);
        if (!finding_rows_load(store, record, error) ||
            (detail == DETAIL_STEPS && (!step_rows_load(store, record, error) ||
                                        !instrument_rows_load(store, record, error))))
            return FALSE;
    }
    return query_finish(query, error);
}

gboolean record_rows_load_lot(Store *store, gint64 lot_id, Detail detail, GPtrArray *records,
                              GError **error)
{
    g_auto(Query) query = query_start(store, SELECT_RECORDS "WHERE lot_id = ? ORDER BY record.id");
    query_bind_int(&query, lot_id);
    return take_records(&query, detail, records, error);
}

gboolean record_rows_load_unit(Store *store, gint64 lot_id, const char *serial, GPtrArray *records,
                               GError **error)
{
    g_auto(Query) query =
        query_start(store, SELECT_RECORDS "WHERE lot_id = ? AND serial = ? ORDER BY record.id");
    query_bind_int(&query, lot_id);
    query_bind_text(&query, serial);
    return take_records(&query, DETAIL_VERDICTS, records, error);
}

gboolean record_rows_load_serial(Store *store, const char *serial, GPtrArray *records,
                                 GError **error)
{
    g_auto(Query) query = query_start(store, SELECT_RECORDS "WHERE serial = ? ORDER BY record.id");
    query_bind_text(&query, serial);
    return take_records(&query, DETAIL_STEPS, records, error);
}

gboolean record_rows_load_one(Store *store, gint64 id, GPtrArray *records, GError **error)
{
    g_auto(Query) query = query_start(store, SELECT_RECORDS "WHERE record.id = ?");
    query_bind_int(&query, id);
    return take_records(&query, DETAIL_STEPS, records, error);
}

gboolean record_rows_load_loose(Store *store, gint64 after_id, guint most, GPtrArray *records,
                                GError **error)
{
    g_auto(Query) query = query_start(
        store, SELECT_RECORDS "WHERE lot_id IS NULL AND record.id > ? ORDER BY record.id LIMIT ?");
    query_bind_int(&query, after_id);
    query_bind_int(&query, most);
    return take_records(&query, DETAIL_STEPS, records, error);
}
