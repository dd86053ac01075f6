#include "db/delivery_rows.h"

#include "db/query.h"

/* bind_subscription() gives ?1 to ?4. A destination that is not enrolled has all before it. */
#define WITH_WANTED_SPANS                                              \
    "WITH wanted AS (SELECT simulated, after_id, last_id FROM span "   \
    "WHERE destination_id = ?1 AND backlog <= ?2 AND simulated <= ?3 " \
    "UNION ALL SELECT column1, 0, 1 << 62 FROM (VALUES (0), (1)) WHERE ?1 = 0 AND column1 <= ?3) "
#define IS_OF_SPAN "outbox.simulated = wanted.simulated AND (kind = 'unit' OR NOT ?4) "
#define UNCLAIMED_BETWEEN(first, last)                                       \
    "wanted CROSS JOIN outbox ON outbox.id BETWEEN max(after_id + 1, " first \
    ") AND min(last_id, " last ") AND " IS_OF_SPAN
#define UNCLAIMED UNCLAIMED_BETWEEN("0", "last_id")
#define CLAIMED                                                                    \
    "delivery CROSS JOIN outbox ON outbox.id = outbox_id AND destination_id = ?1 " \
    "AND parked = 0 AND outbox.simulated <= ?3 "

static void bind_subscription(Query *query, const Subscription *subscription)
{
    query_bind_int(query, subscription->destination_id);
    query_bind_int(query, subscription->backlog);
    query_bind_int(query, subscription->simulated);
    query_bind_int(query, subscription->units_only);
}

void backlog_clear(Backlog *backlog)
{
    g_free(backlog->oldest_at);
}

gboolean delivery_rows_count(Store *store, const Subscription *subscription, Backlog *backlog,
                             GError **error)
{
    /* With min(), SQLite takes a bare column from the row that has the least. */
    g_auto(Query) query = query_start(
        store, WITH_WANTED_SPANS
        "SELECT sum(kind = 'unit'), sum(kind = 'decision'), sum(kind = 'disposition'), "
        "sum(kind = 'void'), (SELECT count(*) FROM delivery WHERE destination_id = ?1 AND "
        "parked = 1), at, min(id) FROM (SELECT outbox.id, kind, at FROM " UNCLAIMED
        "UNION ALL SELECT outbox.id, kind, at FROM " CLAIMED ")");
    bind_subscription(&query, subscription);
    *backlog = (Backlog){0};
    if (query_next(&query)) {
        for (MessageKind kind = 0; kind < MESSAGE_STORED_KINDS; kind++) {
            backlog->waiting[kind] = (guint64)query_take_int(&query);
            backlog->pending += backlog->waiting[kind];
        }
        backlog->parked = (guint64)query_take_int(&query);
        backlog->oldest_at = query_take_string(&query);
    }
    return query_finish(&query, error);
}

gboolean delivery_rows_find_next(Store *store, const Subscription *subscription, gint64 after_id,
                                 gint64 *id, GError **error)
{
    g_auto(Query) query = query_start(
        store, WITH_WANTED_SPANS
        "SELECT min(id) FROM (SELECT (SELECT id FROM outbox WHERE id > max(after_id, ?5) "
        "AND id <= last_id AND " IS_OF_SPAN "ORDER BY id LIMIT 1) AS id FROM wanted "
        "UNION ALL SELECT (SELECT outbox_id FROM " CLAIMED
        "WHERE outbox_id > ?5 ORDER BY outbox_id LIMIT 1))");
    bind_subscription(&query, subscription);
    query_bind_int(&query, after_id);
    *id = query_next(&query) ? query_take_int(&query) : 0;
    return query_finish(&query, error);
}

gboolean delivery_rows_claim(Store *store, const Subscription *subscription, gint64 last_id,
                             GError **error)
{
    g_auto(Query) insert = query_start(store, WITH_WANTED_SPANS
                                       "INSERT INTO delivery (destination_id, outbox_id) "
                                       "SELECT ?1, outbox.id FROM " UNCLAIMED_BETWEEN("0", "?5"));
    g_auto(Query) advance =
        query_start(store, "UPDATE span SET after_id = min(last_id, ?5) "
                           "WHERE destination_id = ?1 AND backlog <= ?2 AND simulated <= ?3 "
                           "AND after_id < min(last_id, ?5)");
    bind_subscription(&insert, subscription);
    query_bind_int(&insert, last_id);
    bind_subscription(&advance, subscription);
    query_bind_int(&advance, last_id);
    return query_run(&insert, error) && query_run(&advance, error);
}

static void delivery_free(gpointer data)
{
    Delivery *delivery = data;
    g_free(delivery->uuid);
    g_free(delivery->at);
    g_free(delivery->lot);
    g_free(delivery->serial);
    g_free(delivery->error);
    g_free(delivery->format);
    g_bytes_unref(delivery->body);
    g_free(delivery);
}

/* Followed by parked, attempts, error, format and body. */
#define SELECT_ENTRY                                       \
    "SELECT outbox.id, uuid, kind, outbox.simulated, at, " \
    "(SELECT number FROM lot WHERE lot.id = lot_id), serial, "
#define OF_DESTINATION "FROM delivery CROSS JOIN outbox ON id = outbox_id WHERE destination_id = ? "

static GPtrArray *finish_as_deliveries(Query *query, GError **error)
{
    g_autoptr(GPtrArray) deliveries = g_ptr_array_new_with_free_func(delivery_free);
    while (query_next(query)) {
        Delivery *delivery = g_new(Delivery, 1);
        g_ptr_array_add(deliveries, delivery);
        delivery->id = query_take_int(query);
        delivery->uuid = query_take_string(query);
        delivery->kind = query_take_enum(query, message_kind_name, MESSAGE_STORED_KINDS);
        delivery->simulated = query_take_boolean(query);
        delivery->at = query_take_string(query);
        delivery->lot = query_take_string(query);
        delivery->serial = query_take_string(query);
        delivery->parked = query_take_boolean(query);
        delivery->attempts = query_take_uint(query);
        delivery->error = query_take_string(query);
        delivery->format = query_take_string(query);
        delivery->body = delivery->format != NULL ? query_take_bytes(query) : NULL;
    }
    return query_finish(query, error) ? g_steal_pointer(&deliveries) : NULL;
}

GPtrArray *delivery_rows_load_pending(Store *store, const Subscription *subscription,
                                      gint64 first_id, gint64 last_id, GError **error)
{
    g_auto(Query) query = query_start(
        store, WITH_WANTED_SPANS SELECT_ENTRY "0, 0, NULL, NULL, NULL FROM " UNCLAIMED_BETWEEN(
                   "?5", "?6") "UNION ALL " SELECT_ENTRY "0, attempts, error, format, body "
                               "FROM " CLAIMED "WHERE outbox_id BETWEEN ?5 AND ?6 ORDER BY 1");
    bind_subscription(&query, subscription);
    query_bind_int(&query, first_id);
    query_bind_int(&query, last_id);
    return finish_as_deliveries(&query, error);
}

GPtrArray *delivery_rows_load_parked(Store *store, gint64 destination_id, guint most,
                                     GError **error)
{
    g_auto(Query) query =
        query_start(store, SELECT_ENTRY "parked, attempts, error, NULL, NULL " OF_DESTINATION
                                        "AND parked = 1 ORDER BY outbox_id LIMIT ?");
    query_bind_int(&query, destination_id);
    query_bind_int(&query, most);
    return finish_as_deliveries(&query, error);
}

GPtrArray *delivery_rows_load_one(Store *store, gint64 destination_id, gint64 id, GError **error)
{
    g_auto(Query) query =
        query_start(store, SELECT_ENTRY "parked, attempts, error, format, body " OF_DESTINATION
                                        "AND outbox_id = ?");
    query_bind_int(&query, destination_id);
    query_bind_int(&query, id);
    return finish_as_deliveries(&query, error);
}

gboolean delivery_rows_is_held(Store *store, gint64 destination_id, gint64 id, gboolean *held,
                               GError **error)
{
    g_auto(Query) query = query_start(
        store, "SELECT 1 FROM outbox AS own CROSS JOIN delivery ON destination_id = ? AND "
               "parked = 0 AND outbox_id < own.id CROSS JOIN outbox AS earlier "
               "ON earlier.id = outbox_id AND earlier.simulated = own.simulated WHERE own.id = ? "
               "AND (earlier.serial = own.serial OR (own.kind <> 'unit' AND "
               "earlier.lot_id = own.lot_id)) LIMIT 1");
    query_bind_int(&query, destination_id);
    query_bind_int(&query, id);
    *held = query_next(&query);
    return query_finish(&query, error);
}

/* For a statement on one delivery, whose two ids are ?1 and ?2. */
static Query start_on_delivery(Store *store, const char *sql, gint64 destination_id, gint64 id)
{
    Query query = query_start(store, sql);
    query_bind_int(&query, destination_id);
    query_bind_int(&query, id);
    return query;
}

#define THIS_DELIVERY " WHERE destination_id = ?1 AND outbox_id = ?2"

gboolean delivery_rows_seal(Store *store, gint64 destination_id, const Delivery *delivery,
                            GError **error)
{
    g_auto(Query) query = start_on_delivery(
        store, "UPDATE delivery SET format = ?3, body = ?4" THIS_DELIVERY " AND format IS NOT ?3",
        destination_id, delivery->id);
    query_bind_text(&query, delivery->format);
    query_bind_bytes(&query, delivery->body);
    return query_run(&query, error);
}

gboolean delivery_rows_confirm(Store *store, gint64 destination_id, gint64 id, GError **error)
{
    g_auto(Query) query =
        start_on_delivery(store, "DELETE FROM delivery" THIS_DELIVERY, destination_id, id);
    return query_run(&query, error) && destination_rows_note_sent(store, destination_id, error);
}

gboolean delivery_rows_fail(Store *store, gint64 destination_id, gint64 id, const char *message,
                            gboolean park, GError **error)
{
    g_auto(Query) query = start_on_delivery(
        store, "UPDATE delivery SET attempts = attempts + 1, error = ?3, parked = ?4" THIS_DELIVERY,
        destination_id, id);
    query_bind_text(&query, message);
    query_bind_int(&query, park);
    return query_run(&query, error) &&
           destination_rows_note_error(store, destination_id, id, message, error);
}

gboolean delivery_rows_set_parked(Store *store, const Subscription *subscription, gint64 id,
                                  gboolean parked, guint *count, GError **error)
{
    g_auto(Query) query = start_on_delivery(
        store,
        "UPDATE delivery SET parked = ?3, error = ifnull(error, 'parked by hand') "
        "WHERE destination_id = ?1 AND parked <> ?3 AND ?2 IN (0, outbox_id) "
        "AND (SELECT simulated FROM outbox WHERE id = outbox_id) <= ?4 RETURNING 1",
        subscription->destination_id, id);
    query_bind_int(&query, parked);
    query_bind_int(&query, subscription->simulated);
    while (query_next(&query))
        ++*count;
    return query_finish(&query, error);
}
