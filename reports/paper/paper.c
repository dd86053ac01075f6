#include "reports/paper/paper.h"

#include "reports/document_pair.h"

static Document *compose_in(Filler *fill, const Dossier *dossier, Edition language)
{
    g_autoptr(Phrasebook) book = phrasebook_new(language);
    Document *document = document_new();
    document->language = language;
    document->company = g_strdup(dossier->company);
    document->logo = dossier->logo != NULL ? picture_ref(dossier->logo) : NULL;
    document->hash = g_strdup(dossier->hash);
    if (dossier->standing != NULL) {
        document->simulated = dossier->standing->lot->simulated;
        phrasebook_learn(book, dossier->standing->lot->product->table);
    }
    document->book = book;
    fill(document, dossier);
    document->book = NULL;
    return document;
}

Document *paper_compose(Filler *fill, const Dossier *dossier, Edition language)
{
    if (language != EDITION_BOTH)
        return compose_in(fill, dossier, language);
    Document *both = compose_in(fill, dossier, EDITION_ENGLISH);
    g_autoptr(Document) chinese = compose_in(fill, dossier, EDITION_CHINESE);
    document_pair(both, chinese);
    return both;
}

void paper_set_titles(Document *document, const char *title, const Lot *lot)
{
    document->title = g_strdup(title);
    document->subtitle = g_strjoin(" · ", lot->number, lot->product->name, NULL);
}

void paper_set_footer(Document *document, const Dossier *dossier)
{
    Phrasebook *book = document->book;
    g_autofree char *writer = g_strjoin(" · ", "lcdqc " LCDQC_VERSION, dossier->station, NULL);
    document->footer = g_strdup_printf(
        say(book, "Written at %s by %s. Times are UTC. The QR code holds this document's hash from "
                  "the audit trail, which lcdqc verify --hash confirms."),
        say_time(book, dossier->written_at), writer);
}

static void add_if_given(Block *facts, const char *label, const char *text)
{
    if (text != NULL)
        block_add_fact(facts, label, "%s", text);
}

Block *paper_add_identity(Document *document, const Lot *lot)
{
    Phrasebook *book = document->book;
    const Product *product = lot->product;
    Block *facts = document_add_facts(document);
    facts->across = 2;
    add_if_given(facts, say(book, "Lot"), lot->number);
    add_if_given(facts, say(book, "Product"), product->name);
    add_if_given(facts, say(book, "Customer"), lot->customer != NULL ? lot->customer : "—");
    add_if_given(facts, say(book, "Revision"), product->revision);
    block_add_fact(facts, say(book, "Lot size"), "%u", lot->size);
    add_if_given(facts, say(book, "Maker"), product->maker);
    add_if_given(facts, say(book, "Work order"), lot->work_order);
    add_if_given(facts, say(book, "Date code"), lot->date_code);
    add_if_given(facts, say(book, "Resubmits lot"), lot->resubmits);
    add_if_given(facts, say(book, "Resubmitted as"), lot->resubmitted_as);
    return facts;
}

static void add_signature(Document *document, Block *table, const char *act, const char *who,
                          const char *at, const char *reason)
{
    Row *row = block_add_row(table, TONE_PLAIN);
    row_add_text(row, act);
    row_add_text(row, who);
    row_add_text(row, say_time(document->book, at));
    row_add_text(row, reason);
}

void paper_add_signatures(Document *document, const Lot *lot)
{
    Phrasebook *book = document->book;
    document_add_heading(document, say(book, "Signatures"));
    Block *table = document_add_table(document, say(book, "What|Who (login)|When (UTC)|Reason"));
    add_signature(document, table, say(book, "Opened"), lot->opened_by, lot->opened_at, NULL);
    add_signature(document, table, say(book, "Closed"),
                  lot_is_closed(lot) ? lot->closed_by : say(book, "not yet"), lot->closed_at, NULL);
    const LotEvent *disposition = lot_disposition(lot);
    if (disposition == NULL) {
        add_signature(document, table, say(book, "Disposition"), say(book, "not yet"), NULL, NULL);
        return;
    }
    const Signature *signature = &disposition->signature;
    g_autofree char *act =
        g_strdup_printf(say(book, "Disposition: %s"),
                        say_code(book, "disposition", lot_event_name(disposition->kind)));
    g_autofree char *who = g_str_equal(signature->signed_by, signature->login)
                               ? g_strdup(signature->login)
                               : g_strdup_printf("%s (%s)", signature->signed_by, signature->login);
    add_signature(document, table, act, who, signature->at, signature->reason);
}
