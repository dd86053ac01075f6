#include "reports/mes/parked.h"

#include "inspection/input_error.h"

static gboolean is_chosen(const DestinationRow *row, ParkedChoice choice)
{
    return (choice.key == NULL || g_str_equal(choice.key, row->key)) &&
           (choice.destination_id == 0 ||
            choice.destination_id == row->subscription.destination_id);
}

json_t *delivery_json(const Delivery *delivery, const char *destination_name)
{
    // clang-format off
    json_t *object = json_pack("{s:I, s:s, s:s, s:s, s:b, s:o, s:o, s:o, s:i, s:o}",
                               "message", (json_int_t)delivery->id,
                               "id", delivery->uuid,
                               "type", message_kind_name(delivery->kind),
                               "at", delivery->at,
                               "simulated", delivery->simulated,
                               "lot", json_value_text(delivery->lot),
                               "serial", json_value_text(delivery->serial),
                               "destination", json_value_text(destination_name),
                               "attempts", (int)delivery->attempts,
                               "error", json_value_text(delivery->error));
    // clang-format on
    if (delivery->body != NULL) {
        gsize size;
        const char *bytes = g_bytes_get_data(delivery->body, &size);
        g_autofree char *text = g_strndup(bytes, size);
        json_object_set_new(object, "body", json_value_text(text));
    }
    return object;
}

static gboolean append_parked(Store *store, const DestinationRow *row, gint64 message_id,
                              json_t *list, GError **error)
{
    gint64 id = row->subscription.destination_id;
    g_autoptr(GPtrArray) deliveries =
        message_id != 0 ? delivery_rows_load_one(store, id, message_id, error)
                        : delivery_rows_load_parked(store, id, PARKED_MOST_LISTED, error);
    for (guint i = 0; deliveries != NULL && i < deliveries->len; i++) {
        const Delivery *delivery = deliveries->pdata[i];
        if (!delivery->parked)
            continue;
        json_t *object = delivery_json(delivery, row->name);
        json_object_set_new(object, "destination_id", json_integer(id));
        json_array_append_new(list, object);
    }
    return deliveries != NULL;
}

gboolean parked_refuse_absent(gint64 message_id, GError **error)
{
    g_autofree char *number = g_strdup_printf("%" G_GINT64_FORMAT, message_id);
    return input_refuse(error, "message %s is not parked", number);
}

json_t *parked_json(Store *store, ParkedChoice choice, GError **error)
{
    g_autoptr(GPtrArray) rows = destination_rows_load(store, error);
    if (rows == NULL)
        return NULL;
    g_autoptr(json_t) list = json_array();
    for (guint i = 0; i < rows->len; i++) {
        if (is_chosen(rows->pdata[i], choice) &&
            !append_parked(store, rows->pdata[i], choice.message_id, list, error))
            return NULL;
    }
    if (choice.message_id == 0 || json_array_size(list) > 0)
        return g_steal_pointer(&list);
    parked_refuse_absent(choice.message_id, error);
    return NULL;
}

gboolean parked_release(Store *store, ParkedChoice choice, guint *count, GError **error)
{
    g_autoptr(Transaction) transaction = store_begin_write(store, error);
    g_autoptr(GPtrArray) rows = transaction != NULL ? destination_rows_load(store, error) : NULL;
    for (guint i = 0; rows != NULL && i < rows->len; i++) {
        const DestinationRow *row = rows->pdata[i];
        if (is_chosen(row, choice) && !delivery_rows_unpark(store, row->subscription.destination_id,
                                                            choice.message_id, count, error))
            return FALSE;
    }
    return rows != NULL && transaction_commit(transaction, error);
}

gboolean parked_parse_number(const char *text, gint64 *id, GError **error)
{
    return g_ascii_string_to_signed(text, 10, 1, G_MAXINT64, id, NULL) ||
           input_refuse(error, "a message is known by its number, not by \"%s\"", text);
}
