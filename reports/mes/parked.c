#include "reports/mes/parked.h"

#include "inspection/input_error.h"

typedef struct {
    char text[sizeof "-9223372036854775808"];
} NumberText;

static NumberText number_text(gint64 id)
{
    NumberText number;
    g_snprintf(number.text, sizeof number.text, "%" G_GINT64_FORMAT, id);
    return number;
}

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
    input_refuse(error, "message %s is not parked", number_text(choice.message_id).text);
    return NULL;
}

static gboolean set_parked(Store *store, const GPtrArray *destinations, ParkedChoice choice,
                           gboolean parked, guint *count, GError **error)
{
    g_autoptr(Transaction) transaction = store_begin_write(store, error);
    g_autoptr(GPtrArray) rows = transaction != NULL ? destination_rows_load(store, error) : NULL;
    for (guint i = 0; rows != NULL && i < destinations->len; i++) {
        const Destination *destination = destinations->pdata[i];
        const DestinationRow *row = destination_rows_find(rows, destination->key);
        if (row == NULL || !is_chosen(row, choice))
            continue;
        Subscription subscription = destination_subscription(destination);
        subscription.destination_id = row->subscription.destination_id;
        if (!delivery_rows_set_parked(store, &subscription, choice.message_id, parked, count,
                                      error))
            return FALSE;
    }
    return rows != NULL && transaction_commit(transaction, error);
}

gboolean parked_release(Store *store, const GPtrArray *destinations, ParkedChoice choice,
                        guint *count, GError **error)
{
    *count = 0;
    if (!set_parked(store, destinations, choice, FALSE, count, error))
        return FALSE;
    if (*count > 0)
        return TRUE;
    g_autoptr(json_t) elsewhere = parked_json(store, choice, error);
    if (json_array_size(elsewhere) == 0)
        return elsewhere != NULL;
    const json_t *first = json_array_get(elsewhere, 0);
    return input_refuse(error,
                        "what is parked for %s goes again only by lcdqc mes retry, with the --url "
                        "or --include-simulated that it was sent with",
                        json_string_value(json_object_get(first, "destination")));
}

gboolean parked_add(Store *store, const GPtrArray *destinations, gint64 message_id, GError **error)
{
    guint count = 0;
    return set_parked(store, destinations, (ParkedChoice){.message_id = message_id}, TRUE, &count,
                      error) &&
           (count > 0 || input_refuse(error, "message %s is not being tried there",
                                      number_text(message_id).text));
}

gboolean parked_parse_number(const char *text, gint64 *id, GError **error)
{
    return g_ascii_string_to_signed(text, 10, 1, G_MAXINT64, id, NULL) ||
           input_refuse(error, "a message is known by its number, not by \"%s\"", text);
}
