/* The certificate of conformance. */
#include "inspection/input_error.h"
#include "reports/instrument_section.h"
#include "reports/lot_gaps.h"
#include "reports/lot_report.h"
#include "reports/paper/paper.h"

/* Of each kind of remark. The disposition report has them all. */
#define MOST_REMARKS 4U

gboolean paper_check_certificate(const Lot *lot, GError **error)
{
    const LotEvent *disposition = lot_disposition(lot);
    if (disposition == NULL)
        return input_refuse(error, "lot %s has not been released, so it has no certificate",
                            lot->number);
    if (disposition->kind == LOT_EVENT_USE_AS_IS)
        return input_refuse(error,
                            "lot %s ships under a concession, and cannot be certified as "
                            "conforming: send its report",
                            lot->number);
    return disposition->kind == LOT_EVENT_RELEASE ||
           input_refuse(error, "lot %s has no certificate while its disposition is %s", lot->number,
                        lot_event_name(disposition->kind));
}

static void add_statement(Document *document, const Lot *lot)
{
    Phrasebook *book = document->book;
    if (lot->simulated) {
        document_add_verdict(document, TONE_CAUTION, say(book, "SPECIMEN"),
                             say(book, "This lot was simulated. This page certifies nothing."));
        return;
    }
    document_add_verdict(
        document, TONE_GOOD, say(book, "CONFORMS"),
        say(book, "We certify that this lot was inspected by the sampling plan and the defect "
                  "table below, met their acceptance criteria, and was released."));
}

static void gather(Phrasebook *book, GPtrArray *remarks, const GPtrArray *texts, gboolean english)
{
    for (guint i = 0; i < MIN(texts->len, MOST_REMARKS); i++)
        g_ptr_array_add(remarks,
                        g_strdup(english ? say_sentence(book, texts->pdata[i]) : texts->pdata[i]));
    if (texts->len > MOST_REMARKS)
        g_ptr_array_add(remarks, g_strdup_printf(say(book, "The disposition report has %u more."),
                                                 texts->len - MOST_REMARKS));
}

static void add_remarks(Document *document, const LotStanding *standing)
{
    Phrasebook *book = document->book;
    g_autoptr(GPtrArray) known = g_ptr_array_new_with_free_func(g_free);
    gather(book, known, standing->holds, TRUE);
    gather(book, known, standing->warnings, TRUE);
    document_add_list(document, say(book, "Known at the release"), TONE_CAUTION, known);
    instrument_section_warn(document, standing->lot->records);

    g_autoptr(GPtrArray) gaps = lot_gaps_list(book, standing);
    g_autoptr(GPtrArray) unchecked = g_ptr_array_new_with_free_func(g_free);
    gather(book, unchecked, gaps, FALSE);
    document_add_list(document, say(book, "What was not checked"), TONE_PLAIN, unchecked);
}

void paper_certificate(Document *document, const Dossier *dossier)
{
    Phrasebook *book = document->book;
    const Lot *lot = dossier->standing->lot;
    guint released = lot_disposition(lot)->released;
    paper_set_titles(document, say(book, "Certificate of conformance"), lot);
    paper_set_footer(document, dossier);
    add_statement(document, lot);
    Block *facts = paper_add_identity(document, lot);
    block_add_fact(facts, say(book, "Units released"), "%u", released);
    block_add_fact(facts, say(book, "Units taken out"), "%u", lot->size - released);
    lot_report_add_sampling(document, dossier->standing);
    add_remarks(document, dossier->standing);
    paper_add_signatures(document, lot);
    document_end_sheet(document);
}
