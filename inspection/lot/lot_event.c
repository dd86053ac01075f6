#include "inspection/lot/lot_event.h"

#include "inspection/input_error.h"
#include "inspection/text/typed_text.h"

const char *lot_event_name(LotEventKind kind)
{
    static const char *const NAMES[LOT_EVENT_COUNT] = {
        [LOT_EVENT_ROOM] = "room",       [LOT_EVENT_PAUSE] = "pause",
        [LOT_EVENT_RESUME] = "resume",   [LOT_EVENT_VOID] = "void",
        [LOT_EVENT_RELEASE] = "release", [LOT_EVENT_HOLD] = "hold",
        [LOT_EVENT_SCREEN] = "screen",   [LOT_EVENT_REWORK] = "rework",
        [LOT_EVENT_SCRAP] = "scrap",     [LOT_EVENT_USE_AS_IS] = "use-as-is",
    };
    return NAMES[kind];
}

const char *lot_event_usual_reason(LotEventKind kind)
{
    static const char *const REASONS[LOT_EVENT_COUNT] = {
        [LOT_EVENT_ROOM] = "read during the inspection",
        [LOT_EVENT_PAUSE] = "a break in the inspection",
        [LOT_EVENT_RESUME] = "the inspection goes on",
    };
    return REASONS[kind];
}

gboolean lot_event_parse_disposition(const char *text, LotEventKind *kind, GError **error)
{
    g_autofree char *typed = typed_text_key(text);
    for (*kind = LOT_EVENT_RELEASE; *kind < LOT_EVENT_COUNT; (*kind)++) {
        g_autofree char *name = typed_text_key(lot_event_name(*kind));
        if (g_str_equal(typed, name))
            return TRUE;
    }
    return input_refuse(error,
                        "there is no disposition \"%s\": use release, hold, screen, rework, scrap "
                        "or use-as-is",
                        text);
}

gboolean lot_event_is_disposition(LotEventKind kind)
{
    return kind >= LOT_EVENT_RELEASE;
}

gboolean lot_event_ships(LotEventKind kind)
{
    return kind == LOT_EVENT_RELEASE || kind == LOT_EVENT_USE_AS_IS;
}

LotEvent *lot_event_new(LotEventKind kind)
{
    LotEvent *event = g_new0(LotEvent, 1);
    event->kind = kind;
    event->room = ROOM_READING_NONE;
    return event;
}

void lot_event_free(LotEvent *event)
{
    signature_clear(&event->signature);
    g_free(event->concession);
    g_free(event);
}
