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

void instrument_section_add(Document *document, const GPtrArray *records)
{
    g_autoptr(GArray) uses = g_array_new(FALSE, FALSE, sizeof(Use));
    guint n_overdue_runs = 0;
    for (guint r = 0; r < records->len; r++) {
        const GPtrArray *instruments = ((const Record *)records->pdata[r])->instruments;
        gboolean overdue = FALSE;
        for (guint i = 0; i < instruments->len; i++) {
            const RecordInstrument *instrument = instruments->pdata[i];
            count_use(uses, instrument);
            overdue |= instrument->overdue;
        }
        n_overdue_runs += overdue ? 1 : 0;
    }
    if (uses->len == 0)
        return;

    document_add_heading(document, "Instruments");
    if (n_overdue_runs > 0) {
        g_autofree char *detail =
            g_strdup_printf("%u %s made with an instrument past its calibration date.",
                            n_overdue_runs, n_overdue_runs == 1 ? "run was" : "runs were");
        document_add_verdict(document, TONE_CAUTION, "CALIBRATION OVERDUE", detail);
    }
    Block *table = document_add_table(document, "Role|Instrument|Calibration|>Runs");
    for (guint i = 0; i < uses->len; i++) {
        const Use *use = &g_array_index(uses, Use, i);
        Row *row = block_add_row(table, use->instrument->overdue ? TONE_CAUTION : TONE_PLAIN);
        row_add_text(row, use->instrument->role);
        row_add_text(row, use->instrument->identity);
        row_take_text(row, record_instrument_describe_calibration(use->instrument));
        row_add_printf(row, "%u", use->n_runs);
    }
}
