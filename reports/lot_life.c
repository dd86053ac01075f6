#include "reports/lot_life.h"

static gboolean has_bench_unit(const LotStanding *standing)
{
    for (guint i = 0; i < standing->units->len; i++) {
        if (unit_standing_latest(standing->units->pdata[i], ORIGIN_FIXTURE) == NULL)
            return TRUE;
    }
    return FALSE;
}

static void add_disposition(Document *document, const LotStanding *standing, const LotEvent *event)
{
    static const struct {
        const char *word;
        Tone tone;
    } LOOKS[LOT_EVENT_COUNT] = {
        [LOT_EVENT_RELEASE] = {"RELEASED", TONE_GOOD},
        [LOT_EVENT_HOLD] = {"HELD", TONE_CAUTION},
        [LOT_EVENT_SCREEN] = {"100 % SCREENING", TONE_CAUTION},
        [LOT_EVENT_REWORK] = {"REWORK", TONE_CAUTION},
        [LOT_EVENT_SCRAP] = {"SCRAP", TONE_BAD},
        [LOT_EVENT_USE_AS_IS] = {"USE AS IS", TONE_CAUTION},
    };
    g_autoptr(GString) detail = g_string_new(NULL);
    gboolean ships = lot_event_ships(event->kind);
    if (ships)
        g_string_printf(detail, "%u of the lot's %u units. ", event->released, standing->lot->size);
    if (event->removed > 0)
        g_string_append_printf(detail, "Taken out, besides those that failed here: %u. ",
                               event->removed);
    if (event->concession != NULL)
        g_string_append_printf(detail, "Concession %s. ", event->concession);
    if (ships && has_bench_unit(standing))
        g_string_append(detail, "The signer confirms that imported units had both the lit test "
                                "and the appearance check. ");
    g_autofree char *signed_as = signature_describe(&event->signature);
    g_string_append_printf(detail, "Signed by %s", signed_as);
    document_add_verdict(document, LOOKS[event->kind].tone, LOOKS[event->kind].word, detail->str);
}

void lot_life_add_status(Document *document, const LotStanding *standing)
{
    const Lot *lot = standing->lot;
    const LotEvent *disposition = lot_disposition(lot);
    if (lot_is_paused(lot))
        document_add_verdict(document, TONE_CAUTION, "PAUSED",
                             "The lot takes no results until its inspection is resumed.");
    if (disposition != NULL)
        add_disposition(document, standing, disposition);
    else if (lot_is_closed(lot))
        document_add_paragraph(document, "No disposition has been signed yet.");
    if (standing->holds->len == 0)
        return;
    if (lot_standing_is_on_hold(standing))
        document_add_verdict(document, TONE_CAUTION, "ON HOLD",
                             "A supervisor must sign for the following before any release.");
    else
        document_add_paragraph(document, "That signature covers the following.");
    document_add_list(document, NULL, TONE_CAUTION, standing->holds);
}

void lot_life_add_room(Block *facts, const Lot *lot)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (RoomQuantity quantity = 0; quantity < ROOM_QUANTITY_COUNT; quantity++) {
        g_autofree char *read = room_range_describe(&lot->room, quantity);
        if (read != NULL)
            g_string_append_printf(text, "%s%s %s", text->len > 0 ? "; " : "",
                                   room_quantity_name(quantity), read);
    }
    if (text->len > 0)
        block_add_fact(facts, "Room", "%s", text->str);
}

static char *describe_event(const Lot *lot, const LotEvent *event)
{
    for (guint i = 0; event->kind == LOT_EVENT_VOID && i < lot->records->len; i++) {
        const Record *record = lot->records->pdata[i];
        if (record->id == event->record_id && record->serial != NULL)
            return g_strdup_printf("void of record %" G_GINT64_FORMAT " (%s, %s)", record->id,
                                   record->serial, verdict_name(record->verdict));
        if (record->id == event->record_id)
            return g_strdup_printf("void of record %" G_GINT64_FORMAT " (a hold)", record->id);
    }
    return g_strdup(lot_event_name(event->kind));
}

void lot_life_add_events(Document *document, const Lot *lot)
{
    Block *table = NULL;
    for (guint i = 0; i < lot->events->len; i++) {
        const LotEvent *event = lot->events->pdata[i];
        if (event->kind == LOT_EVENT_ROOM)
            continue;
        if (table == NULL) {
            document_add_heading(document, "Pauses, voids and dispositions");
            table = document_add_table(document, "What|Who, when and why");
        }
        Row *row = block_add_row(table, event->kind == LOT_EVENT_VOID ? TONE_CAUTION : TONE_PLAIN);
        row_take_text(row, describe_event(lot, event));
        row_take_text(row, signature_describe(&event->signature));
    }
}
