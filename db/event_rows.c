#include "db/event_rows.h"

#include "db/audit.h"
#include "db/query.h"

static char *describe(const Lot *lot, const LotEvent *event)
{
    GString *what = g_string_new(NULL);
    g_string_printf(what, "lot %s: %s", lot->number, lot_event_name(event->kind));
    if (event->kind == LOT_EVENT_VOID)
        g_string_append_printf(what, " record %" G_GINT64_FORMAT, event->record_id);
    if (lot_event_ships(event->kind))
        g_string_append_printf(what, ", %u units", event->released);
    return g_string_free(what, FALSE);
}

gboolean event_rows_insert(Store *store, const Lot *lot, const LotEvent *event, GError **error)
{
    g_auto(Query) query =
        query_start(store, "INSERT INTO lot_event VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)");
    query_bind_id(&query, lot->id);
    query_bind_text(&query, lot_event_name(event->kind));
    query_bind_id(&query, event->record_id);
    query_bind_text(&query, event->concession);
    query_bind_int(&query, event->removed);
    query_bind_int(&query, event->released);
    for (RoomQuantity quantity = 0; quantity < ROOM_QUANTITY_COUNT; quantity++)
        query_bind_decimal(&query, event->room.values[quantity]);

    g_autofree char *what = describe(lot, event);
    Change change = {
        .subject = SUBJECT_LOT_EVENT, .lot_id = lot->id, .what = what, .simulated = lot->simulated};
    return query_insert(&query, &change.id, error) &&
           audit_append(store, &change, &event->signature, error);
}

gboolean event_rows_load_sensed_room(Store *store, Lot *lot, GError **error)
{
    static const struct {
        const char *name;
        RoomQuantity quantity;
    } SENSED[] = {{"room_temperature", ROOM_TEMPERATURE},
                  {"room_humidity", ROOM_HUMIDITY},
                  {"room_light", ROOM_LIT_TEST_LIGHT}};
    g_auto(Query) query =
        query_start(store, "SELECT measurement.name, min(value_nano), max(value_nano) FROM record "
                           "CROSS JOIN step INDEXED BY step_of_room "
                           "ON step.record_id = record.id AND step.name = 'room' "
                           "CROSS JOIN measurement USING (record_id, step_no) "
                           "WHERE lot_id = ? GROUP BY measurement.name");
    query_bind_id(&query, lot->id);
    while (query_next(&query)) {
        const char *name = query_take_text(&query);
        for (gsize i = 0; i < G_N_ELEMENTS(SENSED); i++) {
            if (!g_str_equal(name, SENSED[i].name))
                continue;
            room_range_add(&lot->room, SENSED[i].quantity, query_take_decimal(&query));
            room_range_add(&lot->room, SENSED[i].quantity, query_take_decimal(&query));
        }
    }
    return query_finish(&query, error);
}

gboolean event_rows_load(Store *store, Lot *lot, GError **error)
{
    g_auto(Query) query = query_start(
        store, "SELECT kind, record_id, concession, removed, released, temperature_c_nano, "
               "humidity_percent_nano, appearance_lux_nano, lit_test_lux_nano, "
               "CASE kind WHEN 'void' THEN (SELECT subject_id FROM audit AS earlier "
               "WHERE earlier.lot_id = lot_event.lot_id AND earlier.id < audit.id "
               "AND +earlier.subject = 'record' ORDER BY earlier.id DESC LIMIT 1) END, "
               "at, login, signed_by, reason FROM lot_event "
               "LEFT JOIN audit ON subject = 'lot_event' AND subject_id = lot_event.id "
               "WHERE lot_event.lot_id = ? ORDER BY lot_event.id");
    query_bind_id(&query, lot->id);
    while (query_next(&query)) {
        LotEvent *event = lot_event_new(query_take_enum(&query, lot_event_name, LOT_EVENT_COUNT));
        g_ptr_array_add(lot->events, event);
        event->record_id = query_take_int(&query);
        event->concession = query_take_string(&query);
        event->removed = query_take_uint(&query);
        event->released = query_take_uint(&query);
        for (RoomQuantity quantity = 0; quantity < ROOM_QUANTITY_COUNT; quantity++) {
            event->room.values[quantity] = query_take_decimal(&query);
            room_range_add(&lot->room, quantity, event->room.values[quantity]);
        }
        event->after_record_id = query_take_int(&query);
        query_take_signature(&query, &event->signature);
        if (event->signature.at == NULL)
            query_reject_row(&query, "an event of a lot has no signature");
    }
    return query_finish(&query, error);
}
