#include "db/journal_rows.h"

#include "db/finding_rows.h"
#include "db/product_rows.h"

gboolean journal_rows_insert(Store *store, const Record *record, const char *fixture_uri,
                             const char *lot_number, GError **error)
{
    g_autoptr(Transaction) transaction = store_begin_write(store, error);
    gint64 product_version_id;
    if (transaction == NULL ||
        !product_rows_save(store, record->product, &product_version_id, error))
        return FALSE;
    g_auto(Query) query = query_start(
        store, "INSERT INTO run_start (product_version_id, uuid, origin, simulated, fixture, "
               "serial, sequence, operator, started_at, fixture_uri, lot_number, work_order, "
               "purpose, slot) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)");
    query_bind_id(&query, product_version_id);
    query_bind_text(&query, record->uuid);
    query_bind_text(&query, origin_name(record->origin));
    query_bind_int(&query, record->simulated);
    query_bind_text(&query, record->source);
    query_bind_text(&query, record->serial);
    query_bind_text(&query, sequence_kind_name(record->sequence));
    query_bind_text(&query, record->operator_name);
    query_bind_text(&query, record->started_at);
    query_bind_text(&query, fixture_uri);
    query_bind_text(&query, lot_number);
    query_bind_text(&query, record->work_order);
    query_bind_text(&query, record->purpose);
    query_bind_text(&query, record->slot);
    return query_run(&query, error) && transaction_commit(transaction, error);
}

static gboolean delete_rows(Store *store, const char *sql, const char *uuid, GError **error)
{
    g_auto(Query) query = query_start(store, sql);
    query_bind_text(&query, uuid);
    return query_run(&query, error);
}

static gboolean delete_findings(Store *store, const char *uuid, GError **error)
{
    return delete_rows(store, "DELETE FROM run_finding WHERE uuid = ?", uuid, error);
}

gboolean journal_rows_set_findings(Store *store, const char *uuid, const GPtrArray *findings,
                                   GError **error)
{
    if (!delete_findings(store, uuid, error))
        return FALSE;
    for (guint i = 0; i < findings->len; i++) {
        g_auto(Query) query = query_start(
            store, "INSERT INTO run_finding (uuid, finding_no, " FINDING_ROWS_COLUMNS ") "
                   "VALUES (?, ?, " FINDING_ROWS_VALUES ")");
        query_bind_text(&query, uuid);
        query_bind_int(&query, i);
        finding_rows_bind(&query, findings->pdata[i]);
        if (!query_run(&query, error))
            return FALSE;
    }
    return TRUE;
}

gboolean journal_rows_withdraw(Store *store, const char *uuid, GError **error)
{
    g_autoptr(Transaction) transaction = store_begin_write(store, error);
    return transaction != NULL && delete_findings(store, uuid, error) &&
           delete_rows(store, "DELETE FROM run_start WHERE uuid = ?", uuid, error) &&
           transaction_commit(transaction, error);
}

static gboolean load_findings(Store *store, Record *record, GError **error)
{
    g_auto(Query) query =
        query_start(store, "SELECT " FINDING_ROWS_COLUMNS
                           " FROM run_finding WHERE uuid = ? ORDER BY finding_no");
    query_bind_text(&query, record->uuid);
    while (query_next(&query))
        g_ptr_array_add(record->findings, finding_rows_take(&query));
    return query_finish(&query, error);
}

static void entry_free(gpointer data)
{
    JournalEntry *entry = data;
    g_clear_pointer(&entry->record, record_free);
    g_free(entry->fixture_uri);
    g_free(entry->lot_number);
    g_free(entry);
}

static JournalEntry *take_entry(Query *query, Product *product)
{
    JournalEntry *entry = g_new(JournalEntry, 1);
    Record *record = entry->record = record_new_empty(product);
    record->uuid = query_take_string(query);
    record->origin = query_take_enum(query, origin_name, ORIGIN_COUNT);
    record->simulated = query_take_boolean(query);
    record->source = query_take_string(query);
    record->serial = query_take_string(query);
    record->sequence = query_take_enum(query, sequence_kind_name, SEQUENCE_KIND_COUNT);
    record->operator_name = query_take_string(query);
    record->started_at = query_take_string(query);
    entry->fixture_uri = query_take_string(query);
    entry->lot_number = query_take_string(query);
    record->work_order = query_take_string(query);
    record->purpose = query_take_string(query);
    record->slot = query_take_string(query);
    return entry;
}

GPtrArray *journal_rows_load_unfinished(Store *store, GError **error)
{
    g_autoptr(GPtrArray) entries = g_ptr_array_new_with_free_func(entry_free);
    g_auto(Query) query = query_start(
        store, "SELECT digest, uuid, origin, simulated, fixture, serial, sequence, operator, "
               "started_at, fixture_uri, lot_number, work_order, purpose, slot "
               "FROM run_start JOIN product_version ON product_version.id = product_version_id "
               "ORDER BY run_start.id");
    for (Product *product; query_next(&query) && (product = product_rows_take(&query)) != NULL;) {
        JournalEntry *entry = take_entry(&query, product);
        g_ptr_array_add(entries, entry);
        if (!load_findings(store, entry->record, error))
            return NULL;
    }
    return query_finish(&query, error) ? g_steal_pointer(&entries) : NULL;
}

gboolean journal_rows_list_serials(Store *store, const char *lot_number, GPtrArray *serials,
                                   GError **error)
{
    g_auto(Query) query =
        query_start(store, "SELECT serial FROM run_start WHERE lot_number = ? AND NOT EXISTS "
                           "(SELECT 1 FROM record WHERE record.uuid = run_start.uuid) ORDER BY id");
    query_bind_text(&query, lot_number);
    while (query_next(&query))
        g_ptr_array_add(serials, query_take_string(&query));
    return query_finish(&query, error);
}
