#include "reports/instrument_section.h"

#include "inspection/record.h"

typedef struct {
    const RecordInstrument *instrument;
    guint n_runs;
} Use;

static gboolean is_same(const RecordInstrument *a, const RecordInstrument *b)
{
    return g_str_equal(a->role, b->role) && g_str_equal(a->identity, b->identity) &&
           g_strcmp0(a->calibrated, b->calibrated) == 0 &&
           g_strcmp0(a->calibration_due, b->calibration_due) == 0 && a->overdue == b->overdue;
}

static void count_use(GArray *uses, const RecordInstrument *instrument)
{
    for (guint i = 0; i < uses->len; i++) {
        Use *use = &g_array_index(uses, Use, i);
        if (is_same(use->instrument, instrument)) {
            use->n_runs++;
            return;
        }
    }
    Use first = {instrument, 1};
    g_array_append_val(uses, first);
}

static gboolean is_overdue(const Record *record)
{
    for (guint i = 0; i < record->instruments->len; i++) {
        if (((const RecordInstrument *)record->instruments->pdata[i])->overdue)
            return TRUE;
    }
    return FALSE;
}

void instrument_section_warn(Document *document, const GPtrArray *records)
{
    Phrasebook *book = document->book;
    guint n_runs = 0;
    for (guint i = 0; i < records->len; i++)
        n_runs += is_overdue(records->pdata[i]) ? 1 : 0;
    if (n_runs == 0)
        return;
    g_autofree char *detail =
        g_strdup_printf(say(book, "%u %s made with an instrument past its calibration date."),
                        n_runs, n_runs == 1 ? say(book, "run was") : say(book, "runs were"));
    document_add_verdict(document, TONE_CAUTION, say(book, "CALIBRATION OVERDUE"), detail);
}

static void add_use(Phrasebook *book, Block *table, const Use *use)
{
    const RecordInstrument *instrument = use->instrument;
    Row *row = block_add_row(table, instrument->overdue ? TONE_CAUTION : TONE_PLAIN);
    row_add_text(row, say_part(book, "equipment", instrument->role));
    row_add_text(row, instrument->identity);
    row_add_text(row, instrument->calibrated != NULL ? instrument->calibrated
                                                     : say(book, "no calibration date"));
    if (instrument->overdue)
        row_add_printf(row, say(book, "OVERDUE since %s"), instrument->calibration_due);
    else
        row_add_text(row, instrument->calibration_due);
    row_add_printf(row, "%u", use->n_runs);
}

void instrument_section_add(Document *document, const GPtrArray *records)
{
    Phrasebook *book = document->book;
    g_autoptr(GArray) uses = g_array_new(FALSE, FALSE, sizeof(Use));
    for (guint r = 0; r < records->len; r++) {
        const GPtrArray *instruments = ((const Record *)records->pdata[r])->instruments;
        for (guint i = 0; i < instruments->len; i++)
            count_use(uses, instruments->pdata[i]);
    }
    document_add_heading(document, say(book, "Instruments"));
    if (uses->len == 0) {
        document_add_paragraph(document, "%s", say(book, "No real instrument is recorded."));
        return;
    }
    Block *table = document_add_table(document, say(book, "Role|Instrument|Calibrated|Due|>Runs"));
    for (guint i = 0; i < uses->len; i++)
        add_use(book, table, &g_array_index(uses, Use, i));
}
