#include "db/destination_rows.h"

#include "db/query.h"
#include "inspection/timestamp.h"

const char *health_name(Health health)
{
    static const char *const NAMES[] = {"ok", "failing", "paused"};
    return NAMES[health];
}

static void destination_row_free(gpointer data)
{
    DestinationRow *row = data;
    g_free(row->key);
    g_free(row->name);
    g_free(row->format);
    g_free(row->sent_at);
    g_free(row->error);
    g_free(row->error_at);
    g_free(row);
}

GPtrArray *destination_rows_load(Store *store, GError **error)
{
    g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func(destination_row_free);
    g_auto(Query) query = query_start(
        store, "SELECT id, backlog, simulated, units_only, key, name, format, health, "
               "sent, (SELECT count(*) FROM delivery WHERE destination_id = id AND parked = 1), "
               "sent_at, error, error_at, error_on, gave_up_at FROM destination ORDER BY id");
    while (query_next(&query)) {
        DestinationRow *row = g_new(DestinationRow, 1);
        g_ptr_array_add(rows, row);
        row->subscription.destination_id = query_take_int(&query);
        row->subscription.backlog = query_take_boolean(&query);
        row->subscription.simulated = query_take_boolean(&query);
        row->subscription.units_only = query_take_boolean(&query);
        row->key = query_take_string(&query);
        row->name = query_take_string(&query);
        row->format = query_take_string(&query);
        row->health = query_take_enum(&query, health_name, HEALTH_COUNT);
        row->sent = (guint64)query_take_int(&query);
        row->parked = (guint64)query_take_int(&query);
        row->sent_at = query_take_string(&query);
        row->error = query_take_string(&query);
        row->error_at = query_take_string(&query);
        row->error_on = query_take_int(&query);
        row->gave_up_at = query_take_int(&query);
    }
    return query_finish(&query, error) ? g_steal_pointer(&rows) : NULL;
}

const DestinationRow *destination_rows_find(const GPtrArray *rows, const char *key)
{
    for (guint i = 0; i < rows->len; i++) {
        if (g_str_equal(((const DestinationRow *)rows->pdata[i])->key, key))
            return rows->pdata[i];
    }
    return NULL;
}

/* The backlog ends, and the rest begins, where the outbox stands now. */
static gboolean make_spans(Store *store, gint64 id, GError **error)
{
    g_auto(Query) query =
        query_start(store, "WITH flag (is_set) AS (VALUES (0), (1)), "
                           "now (id) AS (SELECT ifnull(max(id), 0) FROM outbox) "
                           "INSERT OR IGNORE INTO span SELECT ?, backlog.is_set, simulated.is_set, "
                           "iif(backlog.is_set, 0, now.id), iif(backlog.is_set, now.id, 1 << 62) "
                           "FROM flag AS backlog, flag AS simulated, now");
    query_bind_int(&query, id);
    return query_run(&query, error);
}

static gboolean save(Store *store, const char *key, const char *name, const char *format,
                     Subscription *subscription, GError **error)
{
    g_auto(Query) query = query_start(
        store, "INSERT INTO destination (key, name, format, backlog, simulated, units_only) "
               "VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT (key) DO UPDATE "
               "SET (format, backlog, simulated, units_only) = (?3, ?4, ?5, ?6) RETURNING id");
    query_bind_text(&query, key);
    query_bind_text(&query, name);
    query_bind_text(&query, format);
    query_bind_int(&query, subscription->backlog);
    query_bind_int(&query, subscription->simulated);
    query_bind_int(&query, subscription->units_only);
    while (query_next(&query))
        subscription->destination_id = query_take_int(&query);
    return query_finish(&query, error);
}

gboolean destination_rows_enrol(Store *store, const char *key, const char *name, const char *format,
                                Subscription *subscription, GError **error)
{
    g_autoptr(GPtrArray) rows = destination_rows_load(store, error);
    if (rows == NULL)
        return FALSE;
    const DestinationRow *row = destination_rows_find(rows, key);
    if (row != NULL && g_str_equal(row->format, format) &&
        row->subscription.backlog == subscription->backlog &&
        row->subscription.simulated == subscription->simulated) {
        subscription->destination_id = row->subscription.destination_id;
        return TRUE;
    }
    g_autoptr(Transaction) transaction = store_begin_write(store, error);
    return transaction != NULL && save(store, key, name, format, subscription, error) &&
           make_spans(store, subscription->destination_id, error) &&
           transaction_commit(transaction, error);
}

gboolean destination_rows_forget(Store *store, gint64 id, GError **error)
{
    g_auto(Query) query = query_start(store, "DELETE FROM destination WHERE id = ?");
    query_bind_int(&query, id);
    return query_run(&query, error);
}

gboolean destination_rows_note_sent(Store *store, gint64 id, GError **error)
{
    g_autofree char *now = timestamp_now();
    g_auto(Query) query =
        query_start(store, "UPDATE destination SET sent = sent + 1, sent_at = ? WHERE id = ?");
    query_bind_text(&query, now);
    query_bind_int(&query, id);
    return query_run(&query, error);
}

gboolean destination_rows_note_error(Store *store, gint64 id, gint64 message_id, const char *text,
                                     GError **error)
{
    g_autofree char *now = timestamp_now();
    g_auto(Query) query = query_start(
        store, "UPDATE destination SET error = ?, error_on = ?, error_at = ? WHERE id = ?");
    query_bind_text(&query, text);
    query_bind_int(&query, message_id);
    query_bind_text(&query, now);
    query_bind_int(&query, id);
    return query_run(&query, error);
}

gboolean destination_rows_note_round(Store *store, gint64 id, Health health, gint64 gave_up_at,
                                     GError **error)
{
    g_auto(Query) query =
        query_start(store, "UPDATE destination SET health = ?, gave_up_at = ? WHERE id = ?");
    query_bind_text(&query, health_name(health));
    query_bind_int(&query, gave_up_at);
    query_bind_int(&query, id);
    return query_run(&query, error);
}
