/* A unit's own report: every record of its serial. */
#include "reports/instrument_section.h"
#include "reports/lot_evidence.h"
#include "reports/lot_life.h"
#include "reports/paper/findings.h"
#include "reports/paper/paper.h"
#include "reports/paper/plots.h"

static const LotEvent *find_void(const SerialHistory *history, const Record *record)
{
    const Lot *lot = serial_history_find_lot(history, record);
    return lot != NULL ? lot_find_void(lot, record) : NULL;
}

static Tone verdict_tone(Verdict verdict)
{
    return verdict == VERDICT_PASS ? TONE_GOOD : verdict == VERDICT_FAIL ? TONE_BAD : TONE_CAUTION;
}

/* One word stands for the unit only if its records agree: a later pass hides no failure. */
static void add_headline(Document *document, const SerialHistory *history)
{
    Phrasebook *book = document->book;
    const Record *last = NULL;
    gboolean agree = TRUE;
    for (guint i = 0; i < history->records->len; i++) {
        const Record *record = history->records->pdata[i];
        if (find_void(history, record) != NULL)
            continue;
        agree &= last == NULL || last->verdict == record->verdict;
        last = record;
    }
    if (last == NULL) {
        document_add_verdict(document, TONE_CAUTION, say(book, "VOID"),
                             say(book, "Every record of this unit has been voided."));
    } else if (!agree) {
        document_add_verdict(document, TONE_CAUTION, say(book, "MIXED RESULTS"),
                             say(book, "This unit's records differ. Each is given below."));
    } else {
        g_autofree char *word =
            g_utf8_strup(say_code(book, "verdict", verdict_name(last->verdict)), -1);
        document_add_verdict(document, verdict_tone(last->verdict), word,
                             say(book, "The verdict of every record of this unit that is not void. "
                                       "It covers only what those records checked."));
    }
}

static void add_overview(Document *document, const SerialHistory *history)
{
    Phrasebook *book = document->book;
    Block *table =
        document_add_table(document, say(book, ">Record|Product|Where|When (UTC)|By|Verdict"));
    for (guint i = 0; i < history->records->len; i++) {
        const Record *record = history->records->pdata[i];
        gboolean is_void = find_void(history, record) != NULL;
        Row *row = block_add_row(table, is_void ? TONE_CAUTION : verdict_tone(record->verdict));
        row_add_printf(row, "%" G_GINT64_FORMAT, record->id);
        row_add_text(row, record->product->name);
        lot_evidence_add_provenance(book, row, record, is_void);
    }
}

static void add_lots(Document *document, const SerialHistory *history)
{
    Phrasebook *book = document->book;
    if (history->lots->len == 0)
        return;
    Block *table = document_add_table(document, say(book, "Lot|Decision|Disposition"));
    for (guint i = 0; i < history->lots->len; i++) {
        const Lot *lot = history->lots->pdata[i];
        g_autoptr(LotStanding) standing = lot_standing_new(lot);
        const LotEvent *disposition = lot_disposition(lot);
        Row *row =
            block_add_row(table, standing->decision == DECISION_REJECT ? TONE_BAD : TONE_PLAIN);
        row_add_text(row, lot->number);
        row_add_text(row, say_code(book, "decision", decision_name(standing->decision)));
        row_add_text(row, disposition != NULL
                              ? say_code(book, "disposition", lot_event_name(disposition->kind))
                              : say(book, "not yet"));
        document->draft |= !lot_is_closed(lot);
        document->simulated |= lot->simulated;
    }
}

static void add_reading(Phrasebook *book, Block *table, const Measurement *reading)
{
    g_autofree char *limit = limit_describe(reading->limit, reading->unit);
    gboolean within = limit_admits(reading->limit, reading->value);
    Row *row = block_add_row(table, within ? TONE_PLAIN : TONE_BAD);
    row_add_text(row, plots_name_quantity(book, reading));
    row_add_text(row, decimal_text_padded(reading->value, reading->places).text);
    row_add_text(row, reading->unit);
    row_add_text(row, say_part(book, "limit", limit));
    if (!limit_is_bounded(reading->limit))
        row_add_text(row, say(book, "not judged"));
    else
        row_add_text(row, within ? say(book, "within the limit") : say(book, "outside it"));
}

static Tone step_tone(const RecordStep *step)
{
    if (step->verdict == STEP_VERDICT_FAIL)
        return TONE_BAD;
    return step->verdict == STEP_VERDICT_PASS || step->verdict == STEP_VERDICT_RECORDED
               ? TONE_PLAIN
               : TONE_CAUTION;
}

static void add_steps(Document *document, const GPtrArray *steps)
{
    Phrasebook *book = document->book;
    if (steps->len == 0) {
        document_add_paragraph(document, "%s",
                               say(book, "Inspected at the bench: nothing was measured."));
        return;
    }
    Block *table = document_add_table(document, say(book, "Step|Result|Note"));
    Block *readings = NULL;
    for (guint s = 0; s < steps->len; s++) {
        const RecordStep *step = steps->pdata[s];
        Row *row = block_add_row(table, step_tone(step));
        row_add_text(row, say_name(book, "step", step->name));
        row_add_text(row, say_name(book, "outcome", step_verdict_name(step->verdict)));
        row_add_text(row, say_sentence(book, step->note));
        for (guint i = 0; i < step->measurements->len; i++) {
            if (readings == NULL)
                readings =
                    document_add_table(document, say(book, "Quantity|>Reading|Unit|Limit|Result"));
            add_reading(book, readings, step->measurements->pdata[i]);
        }
    }
}

static void add_facts(Document *document, const Lot *lot, const Record *record)
{
    Phrasebook *book = document->book;
    const char *worst = defect_class_name(record_worst_class(record));
    Block *facts = document_add_facts(document);
    facts->across = 2;
    block_add_fact(facts, say(book, "Serial"), "%s", record->serial);
    block_add_fact(facts, say(book, "Product"), "%s", record->product->name);
    block_add_fact(facts, say(book, "Revision"), "%s", record->product->revision);
    block_add_fact(facts, say(book, "Verdict"), "%s",
                   say_code(book, "verdict", verdict_name(record->verdict)));
    if (worst != NULL)
        block_add_fact(facts, say(book, "Class"), "%s", say_code(book, "class", worst));
    if (lot != NULL)
        block_add_fact(facts, say(book, "Lot"), "%s", lot->number);
    if (record->work_order != NULL)
        block_add_fact(facts, say(book, "Work order"), "%s", record->work_order);
    if (record->purpose != NULL)
        block_add_fact(facts, say(book, "Purpose"), "%s",
                       say_name(book, "purpose", record->purpose));
}

static void add_record(Document *document, const Dossier *dossier, Record *record)
{
    Phrasebook *book = document->book;
    g_autofree char *heading = g_strdup_printf(say(book, "Record %lld"), (long long)record->id);
    document_add_heading(document, heading);
    const LotEvent *voided = find_void(dossier->history, record);
    if (voided != NULL) {
        g_autofree char *signed_as = lot_life_describe_signature(book, &voided->signature);
        document_add_verdict(document, TONE_CAUTION, say(book, "VOID"), signed_as);
    }
    add_facts(document, serial_history_find_lot(dossier->history, record), record);
    g_autoptr(GPtrArray) reasons = record_reasons(record);
    say_sentences(book, reasons);
    document_add_list(document, NULL, record->verdict == VERDICT_FAIL ? TONE_BAD : TONE_PLAIN,
                      reasons);
    add_steps(document, record->steps);
    plots_add_vop_curve(document, record);
    g_autoptr(GPtrArray) alone = g_ptr_array_new();
    g_ptr_array_add(alone, record);
    findings_add(document, alone, dossier->album);
    instrument_section_add(document, alone);
}

void paper_unit_report(Document *document, const Dossier *dossier)
{
    const SerialHistory *history = dossier->history;
    document->title = g_strdup(say(document->book, "Unit report"));
    document->subtitle = g_strdup(history->serial);
    paper_set_footer(document, dossier);
    add_headline(document, history);
    add_overview(document, history);
    add_lots(document, history);
    instrument_section_warn(document, history->records);
    document_add_sentences(document, say(document->book, "Tests allowed beyond the limit"),
                           TONE_PLAIN, history->permits);
    for (guint i = 0; i < history->records->len; i++) {
        Record *record = history->records->pdata[i];
        document->simulated |= record->simulated;
        phrasebook_learn(document->book, record->product->table);
        add_record(document, dossier, record);
    }
}
