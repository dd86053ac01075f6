#include "reports/mes/message_json.h"

#include "reports/lot_gaps.h"
#include "reports/lot_json.h"
#include "reports/record_json.h"

#define SCHEMA "lcdqc.message/1"

static json_t *heading_json(const LotHeading *lot)
{
    if (lot->number == NULL)
        return json_null();
    // clang-format off
    return json_pack("{s:o, s:i, s:o, s:o, s:o}",
                     "number", json_value_text(lot->number),
                     "size", (int)lot->size,
                     "customer", json_value_text(lot->customer),
                     "work_order", json_value_text(lot->work_order),
                     "date_code", json_value_text(lot->date_code));
    // clang-format on
}

static json_t *decision_json(const LotStanding *standing)
{
    json_t *object = lot_json(standing);
    g_autoptr(GPtrArray) gaps = lot_gaps_list(NULL, standing);
    json_object_set_new(object, "not_checked", json_value_texts(gaps));
    return object;
}

static json_t *disposition_json(const LotStanding *standing, const LotEvent *event)
{
    gboolean ships = lot_event_ships(event->kind);
    // clang-format off
    json_t *object = json_pack("{s:s, s:s, s:b, s:b, s:i, s:i, s:o}",
                               "disposition", lot_event_name(event->kind),
                               "decision", decision_name(standing->decision),
                               "hold", lot_standing_is_on_hold(standing),
                               "ships", ships,
                               "released", ships ? (int)event->released : 0,
                               "removed", (int)event->removed,
                               "concession", json_value_text(event->concession));
    // clang-format on
    return json_value_with_signature(object, &event->signature);
}

static json_t *void_json(const Record *record, const LotEvent *event)
{
    json_t *object =
        json_pack("{s:s, s:o}", "unit", record->uuid, "serial", json_value_text(record->serial));
    return json_value_with_signature(object, &event->signature);
}

static json_t *subject_json(const Message *message)
{
    switch (message->entry.kind) {
    case MESSAGE_UNIT:
        return record_json(message->record);
    case MESSAGE_DECISION:
        return decision_json(message->standing);
    case MESSAGE_DISPOSITION:
        return disposition_json(message->standing, message->event);
    case MESSAGE_VOID:
        return void_json(message->record, message->event);
    case MESSAGE_TEST:
        break;
    }
    return json_object();
}

GBytes *message_json_write(const Message *message, G_GNUC_UNUSED const Destination *destination)
{
    const OutboxEntry *entry = &message->entry;
    const char *type = message_kind_name(entry->kind);
    // clang-format off
    g_autoptr(json_t) object = json_pack(
        "{s:s, s:s, s:s, s:I, s:s, s:b, s:{s:s, s:o, s:o}, s:s?, s:o, s:s?, s:o}",
        "schema", SCHEMA,
        "id", entry->uuid,
        "type", type,
        "sequence", (json_int_t)entry->id,
        "at", entry->at,
        "simulated", entry->simulated,
        "station",
            "id", message->station_id,
            "name", json_value_text(message->sender->name),
            "company", json_value_text(message->sender->company),
        "product", message->product != NULL ? message->product->name : NULL,
        "lot", heading_json(&entry->lot),
        "audit_hash", entry->audit_hash,
        type, subject_json(message));
    // clang-format on
    if (object == NULL)
        return NULL;
    char *text = json_value_dump_line(object);
    return g_bytes_new_take(text, strlen(text));
}
