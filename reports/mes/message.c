#include "reports/mes/message.h"

#include "db/lot_rows.h"
#include "inspection/timestamp.h"

static gboolean report_damage(const Message *message, GError **error)
{
    g_set_error(error, STORE_ERROR, STORE_ERROR_FAILED,
                "what message %" G_GINT64_FORMAT " tells of is missing from the store: run lcdqc "
                "verify",
                message->entry.id);
    return FALSE;
}

static gboolean load_unit(Message *message, Store *store, GError **error)
{
    message->owned_records = record_array_new();
    if (!record_rows_load_one(store, message->entry.record_id, message->owned_records, error))
        return FALSE;
    if (message->owned_records->len == 0)
        return report_damage(message, error);
    message->record = message->owned_records->pdata[0];
    message->product = message->record->product;
    return TRUE;
}

static const Record *find_record(const Lot *lot, gint64 id)
{
    for (guint i = 0; i < lot->records->len; i++) {
        if (((const Record *)lot->records->pdata[i])->id == id)
            return lot->records->pdata[i];
    }
    return NULL;
}

static gboolean load_lot(Message *message, Store *store, GError **error)
{
    const OutboxEntry *entry = &message->entry;
    gboolean is_decision = entry->kind == MESSAGE_DECISION;
    if (entry->lot.number == NULL)
        return report_damage(message, error);
    Lot *lot = message->owned_lot = lot_rows_load(
        store, entry->lot.number, is_decision ? DETAIL_STEPS : DETAIL_VERDICTS, error);
    if (lot == NULL)
        return FALSE;
    if (lot->events->len < entry->n_events || (!is_decision && entry->n_events == 0))
        return report_damage(message, error);
    g_ptr_array_set_size(lot->events, (gint)entry->n_events);
    g_clear_pointer(&lot->resubmitted_as, g_free);

    message->product = lot->product;
    message->standing = lot_standing_new(lot);
    message->event = is_decision ? NULL : lot->events->pdata[entry->n_events - 1];
    if (entry->kind != MESSAGE_VOID)
        return lot_is_closed(lot) || report_damage(message, error);
    message->record = find_record(lot, message->event->record_id);
    return message->record != NULL || report_damage(message, error);
}

Message *message_load(Store *store, const Sender *sender, gint64 id, GError **error)
{
    g_autoptr(Message) message = g_new0(Message, 1);
    message->sender = sender;
    if ((message->station_id = outbox_rows_station_id(store, error)) == NULL ||
        !outbox_rows_load(store, id, &message->entry, error) ||
        !(message->entry.kind == MESSAGE_UNIT ? load_unit : load_lot)(message, store, error))
        return NULL;
    return g_steal_pointer(&message);
}

Message *message_new_test(Store *store, const Sender *sender, GError **error)
{
    g_autoptr(Message) message = g_new0(Message, 1);
    message->sender = sender;
    message->entry =
        (OutboxEntry){.uuid = g_uuid_string_random(), .kind = MESSAGE_TEST, .at = timestamp_now()};
    message->station_id = outbox_rows_station_id(store, error);
    return message->station_id != NULL ? g_steal_pointer(&message) : NULL;
}

void message_free(Message *message)
{
    if (message->standing != NULL)
        lot_standing_free((LotStanding *)message->standing);
    g_clear_pointer(&message->owned_lot, lot_free);
    g_clear_pointer(&message->owned_records, g_ptr_array_unref);
    g_free(message->station_id);
    outbox_entry_clear(&message->entry);
    g_free(message);
}
