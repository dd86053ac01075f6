/* A label for each carton. The lot's standing chooses it, so none can say released too soon. */
#include "reports/paper/paper.h"

static char *explain_hold(Phrasebook *book, const LotStanding *standing)
{
    const LotEvent *disposition = lot_disposition(standing->lot);
    if (disposition != NULL)
        return g_strdup_printf(say(book, "Do not ship. Disposition: %s."),
                               say_code(book, "disposition", lot_event_name(disposition->kind)));
    if (standing->decision == DECISION_REJECT)
        return g_strdup(say(book, "Do not ship. The lot is rejected."));
    return g_strdup(lot_is_closed(standing->lot) ? say(book, "Do not ship. No release is signed.")
                                                 : say(book, "Do not ship. Under inspection."));
}

static void add_status(Document *document, const LotStanding *standing)
{
    Phrasebook *book = document->book;
    const LotEvent *disposition = lot_disposition(standing->lot);
    if (disposition == NULL || !lot_event_ships(disposition->kind)) {
        g_autofree char *why = explain_hold(book, standing);
        document_add_verdict(document, TONE_BAD, say(book, "HOLD"), why);
    } else if (disposition->concession != NULL) {
        g_autofree char *why =
            g_strdup_printf(say(book, "Concession %s."), disposition->concession);
        document_add_verdict(document, TONE_CAUTION, say(book, "USE AS IS"), why);
    } else {
        document_add_verdict(document, TONE_GOOD, say(book, "RELEASED"),
                             say(book, "Passed outgoing inspection."));
    }
}

static void add_label(Document *document, const Dossier *dossier, guint carton)
{
    Phrasebook *book = document->book;
    const Lot *lot = dossier->standing->lot;
    const LotEvent *disposition = lot_disposition(lot);
    gboolean ships = disposition != NULL && lot_event_ships(disposition->kind);
    add_status(document, dossier->standing);
    Block *facts = document_add_facts(document);
    facts->across = 2;
    block_add_fact(facts, say(book, "Carton"), "%u/%u", carton, dossier->cartons);
    block_add_fact(facts, ships ? say(book, "Units released") : say(book, "Lot size"), "%u",
                   ships ? disposition->released : lot->size);
    if (lot->customer != NULL)
        block_add_fact(facts, say(book, "Customer"), "%s", lot->customer);
    if (lot->date_code != NULL)
        block_add_fact(facts, say(book, "Date code"), "%s", lot->date_code);
    if (disposition != NULL)
        block_add_fact(facts, say(book, "Signed"), "%s", disposition->signature.signed_by);
    block_add_fact(facts, say(book, "Date"), "%.10s",
                   disposition != NULL ? disposition->signature.at : dossier->written_at);
    document_end_sheet(document);
}

void paper_labels(Document *document, const Dossier *dossier)
{
    const Lot *lot = dossier->standing->lot;
    document->stock = STOCK_LABEL;
    g_clear_pointer(&document->logo, picture_unref);
    document->title = g_strdup(lot->number);
    document->subtitle = g_strdup(lot->product->name);
    for (guint carton = 1; carton <= dossier->cartons; carton++)
        add_label(document, dossier, carton);
}
