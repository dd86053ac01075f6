/* What people do to a lot besides inspecting its units. */
#pragma once

#include "inspection/room.h"
#include "inspection/signature.h"

typedef enum {
    /* While it is open. */
    LOT_EVENT_ROOM,
    LOT_EVENT_PAUSE,
    LOT_EVENT_RESUME,
    LOT_EVENT_VOID,
    /* The dispositions, once it is closed. */
    LOT_EVENT_RELEASE,
    LOT_EVENT_HOLD,
    LOT_EVENT_SCREEN,
    LOT_EVENT_REWORK,
    LOT_EVENT_SCRAP,
    LOT_EVENT_USE_AS_IS,
    LOT_EVENT_COUNT,
} LotEventKind;

typedef struct {
    LotEventKind kind;
    Signature signature;
    RoomReading room;
    gint64 record_id;       /* the record that is voided */
    gint64 after_record_id; /* of a stored void: the lot's latest record at that moment */
    char *concession;       /* for use-as-is */
    guint removed;          /* when shipping: units taken out besides those that the records fail */
    guint released;         /* when shipping */
} LotEvent;

/* Such as "use-as-is". */
const char *lot_event_name(LotEventKind kind);
/* For the events that need no signature, when nobody gives a reason. */
const char *lot_event_usual_reason(LotEventKind kind);
gboolean lot_event_parse_disposition(const char *text, LotEventKind *kind, GError **error);
gboolean lot_event_is_disposition(LotEventKind kind);
/* Whether the lot may leave the factory on it. */
gboolean lot_event_ships(LotEventKind kind);

LotEvent *lot_event_new(LotEventKind kind);
void lot_event_free(LotEvent *event);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LotEvent, lot_event_free)
