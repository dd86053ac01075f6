#include "station/mes_work.h"

#include "inspection/input_error.h"
#include "reports/mes/carrier.h"
#include "reports/mes/parked.h"

static Sender sender_of(const Station *station)
{
    return (Sender){station->name, station->company};
}

Courier *mes_work_new_courier(const Station *station, const Destination *destination,
                              GError **error)
{
    g_autofree char *database = station_resolve_path(station, STATION_DATABASE);
    Sender sender = sender_of(station);
    return courier_new(database, destination, &sender, error);
}

gboolean mes_work_check(const Station *station, const Destination *destination,
                        GCancellable *cancellable, GError **error)
{
    g_autoptr(Station) own = station_open_again(station, error);
    Sender sender = sender_of(station);
    g_autoptr(Message) message = own != NULL ? message_new_test(own->store, &sender, error) : NULL;
    Carrier *carrier =
        message != NULL ? destination->format->new_carrier(destination, error) : NULL;
    if (carrier == NULL)
        return FALSE;
    g_autoptr(GBytes) body = destination->format->write(message, destination);
    Parcel parcel = {0, message->entry.uuid, MESSAGE_TEST, body};
    gboolean taken = carrier->ops->send(carrier, &parcel, cancellable, error);
    carrier->ops->free(carrier);
    return taken;
}

static gboolean preview_one(Station *station, const Destination *destination,
                            const Subscription *subscription, gint64 id, json_t *messages,
                            GError **error)
{
    Store *store = station->store;
    g_autoptr(GPtrArray) found = delivery_rows_load_pending(store, subscription, id, id, error);
    if (found == NULL)
        return FALSE;
    Delivery *delivery = found->pdata[0];
    Sender sender = sender_of(station);
    destination_drop_foreign_body(destination, delivery);
    if (delivery->body == NULL &&
        (delivery->body = destination_write(destination, store, &sender, id, error)) == NULL)
        return FALSE;
    json_array_append_new(messages, delivery_json(delivery, destination->name));
    return TRUE;
}

gboolean mes_work_preview(Station *station, const Destination *destination, guint most,
                          json_t *messages, GError **error)
{
    Store *store = station->store;
    g_autoptr(Transaction) transaction = store_begin_read(store, error);
    g_autoptr(GPtrArray) rows = transaction != NULL ? destination_rows_load(store, error) : NULL;
    if (rows == NULL)
        return FALSE;
    const DestinationRow *row = destination_rows_find(rows, destination->key);
    Subscription subscription = destination_subscription(destination);
    subscription.destination_id = row != NULL ? row->subscription.destination_id : 0;
    gint64 id = 0;
    for (guint n = 0; n < most; n++) {
        if (!delivery_rows_find_next(store, &subscription, id, &id, error))
            return FALSE;
        if (id == 0)
            break;
        if (!preview_one(station, destination, &subscription, id, messages, error))
            return FALSE;
    }
    return TRUE;
}

/* A whole URL tells apart two that differ only in their queries, which their names leave out. */
static const DestinationRow *find_row(const GPtrArray *rows, const char *typed)
{
    g_autoptr(Destination) by_url = destination_new_for_url(typed, NULL, NULL);
    const DestinationRow *row = by_url != NULL ? destination_rows_find(rows, by_url->key) : NULL;
    for (guint i = 0; row == NULL && i < rows->len; i++) {
        if (g_str_equal(((const DestinationRow *)rows->pdata[i])->name, typed))
            row = rows->pdata[i];
    }
    return row;
}

char *mes_work_forget(Station *station, const char *typed, GError **error)
{
    if (mes_settings_find(station->mes, typed) != NULL) {
        input_refuse(error, "first take %s out of station.yaml", typed);
        return NULL;
    }
    g_autoptr(Transaction) transaction = store_begin_write(station->store, error);
    g_autoptr(GPtrArray) rows =
        transaction != NULL ? destination_rows_load(station->store, error) : NULL;
    if (rows == NULL)
        return NULL;
    const DestinationRow *row = find_row(rows, typed);
    if (row == NULL) {
        input_refuse(error, "there is no such destination: lcdqc mes status lists them");
        return NULL;
    }
    return destination_rows_forget(station->store, row->subscription.destination_id, error) &&
                   transaction_commit(transaction, error)
               ? g_strdup(row->name)
               : NULL;
}
