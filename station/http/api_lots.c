#include "inspection/identifier.h"
#include "inspection/lot/lot_rules.h"
#include "inspection/product/catalog.h"
#include "reports/lot_json.h"
#include "reports/pick_list.h"
#include "station/asking.h"
#include "station/http/api.h"
#include "station/lot_opening.h"
#include "station/lot_work.h"

static json_t *dispositions_json(const LotStanding *standing)
{
    json_t *names = json_array();
    for (LotEventKind kind = 0; kind < LOT_EVENT_COUNT; kind++) {
        LotEvent trial = {.kind = kind, .signature.signed_by = "a supervisor"};
        if (kind == LOT_EVENT_USE_AS_IS)
            trial.concession = "a concession";
        if (lot_event_is_disposition(kind) && lot_rules_admit_event(standing, &trial, NULL))
            json_array_append_new(names, json_string(lot_event_name(kind)));
    }
    return names;
}

/* Takes the lot over, and fails for NULL. */
static gboolean reply_with_lot(Exchange *exchange, Lot *owned)
{
    g_autoptr(Lot) lot = owned;
    if (lot == NULL)
        return FALSE;
    g_autoptr(LotStanding) standing = lot_standing_new(lot);
    json_t *object = lot_json(standing);
    json_object_set_new(object, "dispositions", dispositions_json(standing));
    return exchange_reply(exchange, object);
}

static Lot *find_lot(const Exchange *exchange, Detail detail, GError **error)
{
    Lot *lot = lot_work_load(exchange->station->store, exchange->subject, detail, error);
    refusal_recast(error, REFUSAL_NOT_FOUND);
    return lot;
}

typedef struct {
    const char *typed[ROOM_QUANTITY_COUNT];
} TypedRoom;

static TypedRoom read_room(Form *form)
{
    TypedRoom room;
    for (RoomQuantity quantity = 0; quantity < ROOM_QUANTITY_COUNT; quantity++)
        room.typed[quantity] = form_text(form, room_quantity_key(quantity));
    return room;
}

gboolean api_lot_open(Exchange *exchange, GError **error)
{
    Form *form = exchange->form;
    guint64 seed = form_count(form, "seed", G_MAXINT64, 0);
    RoomReading room;
    LotRequest request = {
        .number = form_text(form, form_need(form, "lot")),
        .size = (guint)form_count(form, form_need(form, "size"), G_MAXINT, 0),
        .simulated = form_flag(form, "simulated"),
        .customer = form_text(form, "customer"),
        .work_order = form_text(form, "work_order"),
        .date_code = form_text(form, "date_code"),
        .resubmits = form_text(form, "resubmits"),
        .plan_type = form_text(form, "type"),
        .seed = form_has(form, "seed") ? &seed : NULL,
        .room = &room,
    };
    const char *name = form_text(form, form_need(form, "product"));
    TypedRoom typed = read_room(form_object(form, "room"));
    if (!form_finish(form, error) || !room_reading_parse(&room, typed.typed, error))
        return FALSE;
    g_autoptr(Product) product = catalog_load_named(exchange->station->data_dir, name, error);
    g_auto(OrderAnswer) answer = {0};
    request.product = product;
    return product != NULL &&
           asking_complete_lot(exchange->station, &request, &name, &answer, error) &&
           reply_with_lot(exchange, lot_opening_open(exchange->station, &request, error));
}

gboolean api_lot_show(Exchange *exchange, GError **error)
{
    return reply_with_lot(exchange, find_lot(exchange, DETAIL_VERDICTS, error));
}

gboolean api_lot_picks(Exchange *exchange, GError **error)
{
    g_autoptr(Lot) lot = find_lot(exchange, DETAIL_VERDICTS, error);
    if (lot == NULL)
        return FALSE;
    g_autoptr(LotStanding) standing = lot_standing_new(lot);
    return exchange_reply(exchange, json_pack("{s:s, s:b, s:o}", "lot", lot->number, "simulated",
                                              lot->simulated, "picks",
                                              pick_list_json(standing, standing->sample_size)));
}

/* The journal, which every process sees, holds up only an acceptance, and only once a run has
 * begun. This keeps in its lot a unit that awaits the start button, or whose lot stands rejected.
 */
static gboolean check_slots(const Exchange *exchange, GError **error)
{
    g_autofree char *number = identifier_parse("lot number", exchange->subject, error);
    const GPtrArray *workers = exchange->daemon->workers;
    for (guint i = 0; number != NULL && i < workers->len; i++) {
        if (!worker_check_done_with(workers->pdata[i], number, error))
            return FALSE;
    }
    return number != NULL;
}

gboolean api_lot_close(Exchange *exchange, GError **error)
{
    if (!form_finish(exchange->form, error) || !check_slots(exchange, error))
        return FALSE;
    g_autoptr(Lot) lot = lot_work_close(exchange->station->store, exchange->subject, error);
    if (lot == NULL || lot_is_closed(lot))
        return reply_with_lot(exchange, g_steal_pointer(&lot));
    g_autoptr(LotStanding) standing = lot_standing_new(lot);
    json_object_set_new(exchange->details, "missing", json_value_texts(standing->missing));
    return refusal_set(error, REFUSAL_UNDECIDED, "lot %s cannot be decided yet", lot->number);
}

static gboolean add_event(Exchange *exchange, LotEvent *event, GError **error)
{
    return reply_with_lot(
        exchange, lot_work_add_event(exchange->station->store, exchange->subject, event, error));
}

static gboolean add_unsigned(Exchange *exchange, LotEvent *event, const char *reason,
                             GError **error)
{
    return signature_make(&event->signature, NULL,
                          reason != NULL ? reason : lot_event_usual_reason(event->kind), error) &&
           add_event(exchange, event, error);
}

static gboolean pause_or_resume(Exchange *exchange, LotEventKind kind, GError **error)
{
    g_autoptr(LotEvent) event = lot_event_new(kind);
    const char *reason = form_text(exchange->form, "reason");
    return form_finish(exchange->form, error) && add_unsigned(exchange, event, reason, error);
}

gboolean api_lot_pause(Exchange *exchange, GError **error)
{
    return pause_or_resume(exchange, LOT_EVENT_PAUSE, error);
}

gboolean api_lot_resume(Exchange *exchange, GError **error)
{
    return pause_or_resume(exchange, LOT_EVENT_RESUME, error);
}

gboolean api_lot_room(Exchange *exchange, GError **error)
{
    g_autoptr(LotEvent) event = lot_event_new(LOT_EVENT_ROOM);
    TypedRoom typed = read_room(exchange->form);
    return form_finish(exchange->form, error) &&
           room_reading_parse(&event->room, typed.typed, error) &&
           add_unsigned(exchange, event, NULL, error);
}

gboolean api_lot_void(Exchange *exchange, GError **error)
{
    Form *form = exchange->form;
    g_autoptr(LotEvent) event = lot_event_new(LOT_EVENT_VOID);
    event->record_id = (gint64)form_count(form, form_need(form, "record"), G_MAXINT64, 0);
    return api_sign(exchange, &event->signature, error) && add_event(exchange, event, error);
}

gboolean api_lot_dispose(Exchange *exchange, GError **error)
{
    Form *form = exchange->form;
    g_autoptr(LotEvent) event = lot_event_new(LOT_EVENT_HOLD);
    const char *disposition = form_text(form, form_need(form, "disposition"));
    const char *concession = form_text(form, "concession");
    event->removed = (guint)form_count(form, "removed", G_MAXINT, 0);
    return api_sign(exchange, &event->signature, error) &&
           lot_event_parse_disposition(disposition, &event->kind, error) &&
           free_text_parse("concession number", concession, &event->concession, error) &&
           add_event(exchange, event, error);
}
