#include "reports/lot_life.h"

static gboolean has_bench_unit(const LotStanding *standing)
{
    for (guint i = 0; i < standing->units->len; i++) {
        if (unit_standing_latest(standing->units->pdata[i], ORIGIN_FIXTURE) == NULL)
            return TRUE;
    }
    return FALSE;
}

static char *describe_signer(Phrasebook *book, const Signature *signature)
{
    if (signature->signed_by == NULL || g_str_equal(signature->signed_by, signature->login))
        return g_strdup(signature->login);
    return g_strdup_printf(say(book, "%s (as %s)"), signature->signed_by, signature->login);
}

char *lot_life_describe_signature(Phrasebook *book, const Signature *signature)
{
    g_autofree char *who = describe_signer(book, signature);
    const char *reason = signature->signed_by == NULL ? say_part(book, "routine", signature->reason)
                                                      : signature->reason;
    return g_strdup_printf(say(book, "%s at %s: %s"), who, say_time(book, signature->at), reason);
}

static void add_disposition(Document *document, const LotStanding *standing, const LotEvent *event)
{
    static const struct {
        const char *word;
        Tone tone;
    } LOOKS[LOT_EVENT_COUNT] = {
        [LOT_EVENT_RELEASE] = {PHRASE("RELEASED"), TONE_GOOD},
        [LOT_EVENT_HOLD] = {PHRASE("HELD"), TONE_CAUTION},
        [LOT_EVENT_SCREEN] = {PHRASE("100 % SCREENING"), TONE_CAUTION},
        [LOT_EVENT_REWORK] = {PHRASE("REWORK"), TONE_CAUTION},
        [LOT_EVENT_SCRAP] = {PHRASE("SCRAP"), TONE_BAD},
        [LOT_EVENT_USE_AS_IS] = {PHRASE("USE AS IS"), TONE_CAUTION},
    };
    Phrasebook *book = document->book;
    g_autoptr(GString) detail = g_string_new(NULL);
    gboolean ships = lot_event_ships(event->kind);
    if (ships)
        g_string_printf(detail, say(book, "%u of the lot's %u units. "), event->released,
                        standing->lot->size);
    if (event->removed > 0)
        g_string_append_printf(detail, say(book, "Taken out, besides those that failed here: %u. "),
                               event->removed);
    if (event->concession != NULL)
        g_string_append_printf(detail, say(book, "Concession %s. "), event->concession);
    if (ships && has_bench_unit(standing))
        g_string_append(detail,
                        say(book, "The signer confirms that imported units had both the lit test "
                                  "and the appearance check. "));
    /* A printed document gives the time and the reason with the other signatures. */
    g_autofree char *signed_as = book != NULL ? describe_signer(book, &event->signature)
                                              : signature_describe(&event->signature);
    g_string_append_printf(detail, say(book, "Signed by %s"), signed_as);
    document_add_verdict(document, LOOKS[event->kind].tone, say(book, LOOKS[event->kind].word),
                         detail->str);
}

void lot_life_add_status(Document *document, const LotStanding *standing)
{
    Phrasebook *book = document->book;
    const Lot *lot = standing->lot;
    const LotEvent *disposition = lot_disposition(lot);
    if (lot_is_paused(lot))
        document_add_verdict(
            document, TONE_CAUTION, say(book, "PAUSED"),
            say(book, "The lot takes no results until its inspection is resumed."));
    if (disposition != NULL)
        add_disposition(document, standing, disposition);
    else if (lot_is_closed(lot))
        document_add_paragraph(document, "%s", say(book, "No disposition has been signed yet."));
    if (standing->holds->len == 0)
        return;
    if (lot_standing_is_on_hold(standing))
        document_add_verdict(
            document, TONE_CAUTION, say(book, "ON HOLD"),
            say(book, "A supervisor must sign for the following before any release."));
    else
        document_add_paragraph(document, "%s", say(book, "That signature covers the following."));
    document_add_sentences(document, NULL, TONE_CAUTION, standing->holds);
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

static char *describe_event(Phrasebook *book, const Lot *lot, const LotEvent *event)
{
    for (guint i = 0; event->kind == LOT_EVENT_VOID && i < lot->records->len; i++) {
        const Record *record = lot->records->pdata[i];
        if (record->id == event->record_id && record->serial != NULL)
            return g_strdup_printf(say(book, "void of record %lld (%s, %s)"), (long long)record->id,
                                   record->serial,
                                   say_code(book, "verdict", verdict_name(record->verdict)));
        if (record->id == event->record_id)
            return g_strdup_printf(say(book, "void of record %lld (a hold)"),
                                   (long long)record->id);
    }
    return g_strdup(say_code(book, "event", lot_event_name(event->kind)));
}

void lot_life_add_events(Document *document, const Lot *lot)
{
    Phrasebook *book = document->book;
    Block *table = NULL;
    for (guint i = 0; i < lot->events->len; i++) {
        const LotEvent *event = lot->events->pdata[i];
        if (event->kind == LOT_EVENT_ROOM)
            continue;
        if (table == NULL) {
            document_add_heading(document, say(book, "Pauses, voids and dispositions"));
            table = document_add_table(document, say(book, "What|Who, when and why"));
        }
        Row *row = block_add_row(table, event->kind == LOT_EVENT_VOID ? TONE_CAUTION : TONE_PLAIN);
        row_take_text(row, describe_event(book, lot, event));
        row_take_text(row, lot_life_describe_signature(book, &event->signature));
    }
}
