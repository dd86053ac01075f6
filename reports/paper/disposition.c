/* The lot disposition report: a first page that answers at a glance, and the evidence behind it. */
#include "reports/instrument_section.h"
#include "reports/lot_evidence.h"
#include "reports/lot_gaps.h"
#include "reports/lot_life.h"
#include "reports/lot_report.h"
#include "reports/paper/findings.h"
#include "reports/paper/paper.h"
#include "reports/paper/plots.h"

static guint count_failed(const LotStanding *standing)
{
    guint count = 0;
    for (guint i = 0; i < standing->units->len; i++)
        count += ((const UnitStanding *)standing->units->pdata[i])->verdict == VERDICT_FAIL;
    return count;
}

static guint count_voids(const Lot *lot)
{
    guint count = 0;
    for (guint i = 0; i < lot->events->len; i++)
        count += ((const LotEvent *)lot->events->pdata[i])->kind == LOT_EVENT_VOID;
    return count;
}

/* So that nobody signs the first page without knowing what waits behind it. */
static void add_pointers(Document *document, const LotStanding *standing, const GPtrArray *gaps)
{
    Phrasebook *book = document->book;
    const Lot *lot = standing->lot;
    document_add_heading(document, say(book, "On the following pages"));
    Block *facts = document_add_facts(document);
    facts->across = 2;
    block_add_fact(facts, say(book, "Nonconforming units"), "%u", count_failed(standing));
    block_add_fact(facts, say(book, "Warnings"), "%u", standing->warnings->len);
    block_add_fact(facts, say(book, "Voided records"), "%u", count_voids(lot));
    block_add_fact(facts, say(book, "Notes on what was not checked"), "%u", gaps->len);
    instrument_section_warn(document, lot->records);
}

static void add_first_page(Document *document, const LotStanding *standing, const GPtrArray *gaps)
{
    lot_report_add_decision(document, standing);
    paper_add_identity(document, standing->lot);
    lot_report_add_sampling(document, standing);
    paper_add_signatures(document, standing->lot);
    add_pointers(document, standing, gaps);
    document_end_sheet(document);
}

static void add_room(Document *document, const Lot *lot)
{
    Phrasebook *book = document->book;
    document_add_heading(document, say(book, "Room conditions"));
    Block *table = document_add_table(document, say(book, "Quantity|Limit|Recorded|Result"));
    for (RoomQuantity quantity = 0; quantity < ROOM_QUANTITY_COUNT; quantity++) {
        Limit limit = room_limit(&lot->product->table->room, quantity);
        g_autofree char *asked = limit_describe(limit, room_quantity_unit(quantity));
        g_autofree char *read = room_range_describe(&lot->room, quantity);
        gboolean within = limit_admits(limit, lot->room.lowest.values[quantity]) &&
                          limit_admits(limit, lot->room.highest.values[quantity]);
        Row *row = block_add_row(table, read != NULL && !within ? TONE_CAUTION : TONE_PLAIN);
        row_add_text(row, say_part(book, "room", room_quantity_name(quantity)));
        row_add_text(row, say_part(book, "limit", asked));
        row_add_text(row, say_part(book, "limit", read));
        if (read == NULL)
            row_add_text(row, say(book, "not recorded"));
        else if (!limit_is_bounded(limit))
            row_add_text(row, say(book, "not judged"));
        else
            row_add_text(row, within ? say(book, "within the limit") : say(book, "outside it"));
    }
}

static void add_basis(Document *document, const Lot *lot)
{
    Phrasebook *book = document->book;
    document_add_heading(document, say(book, "Traceability"));
    Block *facts = document_add_facts(document);
    block_add_fact(facts, say(book, "Product"), "%s", say_wording(book, lot->product->description));
    lot_report_add_draw(book, facts, lot);
    block_add_fact(facts, say(book, "Product file and table, SHA-256"), "%s", lot->product->digest);
    if (lot->closing_hash != NULL)
        block_add_fact(facts, say(book, "Audit hash of the closing"), "%s", lot->closing_hash);
}

/* Those that are not void, in draw order, and then the lot's own. */
static GPtrArray *list_standing_records(const LotStanding *standing)
{
    const Lot *lot = standing->lot;
    GPtrArray *records = g_ptr_array_new();
    for (guint i = 0; i < standing->units->len; i++)
        g_ptr_array_extend(records, ((const UnitStanding *)standing->units->pdata[i])->records,
                           NULL, NULL);
    for (guint i = 0; i < lot->records->len; i++) {
        Record *record = lot->records->pdata[i];
        if (record->serial == NULL && lot_find_void(lot, record) == NULL)
            g_ptr_array_add(records, record);
    }
    return records;
}

void paper_lot_report(Document *document, const Dossier *dossier)
{
    Phrasebook *book = document->book;
    const LotStanding *standing = dossier->standing;
    const Lot *lot = standing->lot;
    g_autoptr(GPtrArray) gaps = lot_gaps_list(book, standing);
    g_autoptr(GPtrArray) records = list_standing_records(standing);
    document->draft = !lot_is_closed(lot);
    paper_set_titles(document, say(book, "Lot disposition report"), lot);
    paper_set_footer(document, dossier);

    add_first_page(document, standing, gaps);
    lot_report_add_remarks(document, standing);
    document_add_list(document, say(book, "What was not checked"), TONE_PLAIN, gaps);
    lot_evidence_add_items(document, standing);
    findings_add(document, records, dossier->album);
    lot_evidence_add_measurements(document, standing);
    plots_add_readings(document, records);
    plots_add_oc_curves(document, lot);
    add_room(document, lot);
    instrument_section_add(document, lot->records);
    add_basis(document, lot);
    lot_evidence_add_records(document, standing);
}
