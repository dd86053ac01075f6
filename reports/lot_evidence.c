#include "reports/lot_evidence.h"

#include "reports/paper/plots.h"

static gboolean has_ruling(const Record *record, const DefectItem *item, RulingOutcome outcome)
{
    for (guint i = 0; i < record->rulings->len; i++) {
        const Ruling *ruling = record->rulings->pdata[i];
        if (ruling->outcome == outcome && g_str_equal(ruling->item, item->code))
            return TRUE;
    }
    return FALSE;
}

static gboolean any_has_ruling(const GPtrArray *records, const DefectItem *item,
                               RulingOutcome outcome)
{
    for (guint i = 0; i < records->len; i++) {
        if (has_ruling(records->pdata[i], item, outcome))
            return TRUE;
    }
    return FALSE;
}

static void add_item(Phrasebook *book, Block *table, const LotStanding *standing,
                     const DefectItem *item)
{
    guint failed = 0;
    guint in_review = 0;
    guint allowed = 0;
    for (guint i = 0; i < standing->units->len; i++) {
        const UnitStanding *unit = standing->units->pdata[i];
        if (any_has_ruling(unit->records, item, RULING_DEFECT))
            failed++;
        else if (!unit->decided && has_ruling(unit->awaits, item, RULING_REVIEW))
            in_review++;
        else if (any_has_ruling(unit->records, item, RULING_ALLOWED))
            allowed++;
    }
    const Lot *lot = standing->lot;
    gboolean holds = FALSE;
    for (guint i = 0; i < lot->records->len; i++)
        holds |= has_ruling(lot->records->pdata[i], item, RULING_HOLD) &&
                 lot_find_void(lot, lot->records->pdata[i]) == NULL;
    gboolean critical = lot->critical_items != NULL &&
                        g_strv_contains((const char *const *)lot->critical_items, item->code);

    Tone tone = holds || in_review > 0 ? TONE_CAUTION : TONE_PLAIN;
    Row *row = block_add_row(table, failed > 0 ? TONE_BAD : tone);
    row_add_text(row, item->code);
    row_add_text(row, say_wording(book, item->name));
    row_add_text(row, say_wording(book, item->criterion));
    row_add_text(
        row, say_code(book, "class",
                      defect_class_name(critical ? DEFECT_CLASS_CRITICAL : item->defect_class)));
    row_add_printf(row, "%u", failed);
    row_add_printf(row, "%u", allowed);
    if (failed > 0)
        row_add_text(row, say(book, "defect"));
    else if (holds || in_review > 0)
        row_add_text(row, holds ? say(book, "holds the lot") : say(book, "in review"));
    else
        row_add_text(row, allowed > 0 ? say(book, "within allowance") : say(book, "none recorded"));
}

void lot_evidence_add_items(Document *document, const LotStanding *standing)
{
    Phrasebook *book = document->book;
    const GPtrArray *items = standing->lot->product->table->items;
    document_add_heading(document, say(book, "Inspection items"));
    Block *table = document_add_table(
        document, say(book, ">Item|Name|Criterion|Class|>Units failed|>Units allowed|Result"));
    for (guint i = 0; i < items->len; i++)
        add_item(book, table, standing, items->pdata[i]);
}

/* Readings of one quantity against one limit. A limit can vary, with the temperature. */
typedef struct {
    const Measurement *lowest;
    const Measurement *highest;
    double sum;
    guint count;
    guint outside;
} Series;

static Series *find_series(GArray *all, const Measurement *reading)
{
    for (guint i = 0; i < all->len; i++) {
        Series *series = &g_array_index(all, Series, i);
        const Measurement *member = series->lowest;
        if (g_str_equal(member->name, reading->name) && member->limit.min == reading->limit.min &&
            member->limit.max == reading->limit.max)
            return series;
    }
    Series fresh = {.lowest = reading, .highest = reading};
    g_array_append_val(all, fresh);
    return &g_array_index(all, Series, all->len - 1);
}

static void gather_step(GArray *all, const RecordStep *step)
{
    for (guint i = 0; i < step->measurements->len; i++) {
        const Measurement *reading = step->measurements->pdata[i];
        Series *series = find_series(all, reading);
        if (reading->value < series->lowest->value)
            series->lowest = reading;
        if (reading->value > series->highest->value)
            series->highest = reading;
        series->sum += decimal_to_double(reading->value);
        series->count++;
        series->outside += limit_admits(reading->limit, reading->value) ? 0 : 1;
    }
}

static void add_series(Phrasebook *book, Block *table, const Series *series)
{
    const Measurement *lowest = series->lowest;
    Decimal figures[] = {lowest->value, decimal_round(series->sum / series->count, lowest->places),
                         series->highest->value};
    Row *row = block_add_row(table, series->outside > 0 ? TONE_BAD : TONE_PLAIN);
    g_autofree char *limit = limit_describe(lowest->limit, lowest->unit);
    row_add_text(row, plots_name_quantity(book, lowest));
    row_add_text(row, say_part(book, "limit", limit));
    row_add_printf(row, "%u", series->count);
    for (gsize i = 0; i < G_N_ELEMENTS(figures); i++)
        row_add_text(row, decimal_text_padded(figures[i], lowest->places).text);
    row_add_text(row, lowest->unit);
    if (limit_is_bounded(lowest->limit))
        row_add_printf(row, "%u", series->outside);
    else
        row_add_text(row, say(book, "not judged"));
}

void lot_evidence_add_measurements(Document *document, const LotStanding *standing)
{
    Phrasebook *book = document->book;
    g_autoptr(GArray) all = g_array_new(FALSE, FALSE, sizeof(Series));
    const GPtrArray *records = standing->lot->records;
    for (guint r = 0; r < records->len; r++) {
        const Record *record = records->pdata[r];
        if (lot_find_void(standing->lot, record) != NULL)
            continue;
        for (guint i = 0; i < record->steps->len; i++)
            gather_step(all, record->steps->pdata[i]);
    }
    if (all->len == 0)
        return;
    document_add_heading(document, say(book, "Measurements"));
    Block *table = document_add_table(
        document, say(book, "Quantity|Limit|>Readings|>Lowest|>Mean|>Highest|Unit|>Outside"));
    for (guint i = 0; i < all->len; i++)
        add_series(book, table, &g_array_index(all, Series, i));
}

/* The rulings, and the notes that people wrote beside their findings. */
static char *describe_record(Phrasebook *book, const Record *record)
{
    g_autoptr(GPtrArray) lines = record_reasons(record);
    say_sentences(book, lines);
    for (guint i = 0; i < record->findings->len; i++) {
        const Finding *finding = record->findings->pdata[i];
        if (finding->note != NULL && finding->step == NULL)
            g_ptr_array_add(lines, g_strdup_printf(say(book, "Note on item %s: %s"), finding->item,
                                                   finding->note));
    }
    g_ptr_array_add(lines, NULL);
    return g_strjoinv("\n", (GStrv)lines->pdata);
}

void lot_evidence_add_provenance(Phrasebook *book, Row *row, const Record *record, gboolean is_void)
{
    if (record->origin == ORIGIN_BENCH)
        row_add_printf(row, say(book, "bench (%s)"), record->source);
    else
        row_add_text(row, record->simulated ? say(book, "simulator") : record->source);
    row_add_text(row, say_time(book, record->finished_at));
    row_add_text(row, record->operator_name);
    row_add_printf(row, "%s%s", is_void ? say(book, "void: ") : "",
                   record->serial != NULL ? say_code(book, "verdict", verdict_name(record->verdict))
                                          : say_code(book, "disposition", "hold"));
}

/* `unit` is NULL for a record that is void, or that concerns the lot alone. */
static void add_record(Phrasebook *book, Block *table, const Lot *lot, const UnitStanding *unit,
                       const Record *record)
{
    gboolean is_void = lot_find_void(lot, record) != NULL;
    Tone tone = record->verdict == VERDICT_PASS && !is_void ? TONE_PLAIN : TONE_CAUTION;
    Row *row = block_add_row(table, record->verdict == VERDICT_FAIL && !is_void ? TONE_BAD : tone);
    if (unit != NULL)
        row_add_printf(row, "%u", unit->position);
    else
        row_add_text(row, NULL);
    row_add_text(row, record->serial != NULL ? record->serial : say(book, "(the lot)"));
    row_add_printf(row, "%" G_GINT64_FORMAT, record->id);
    lot_evidence_add_provenance(book, row, record, is_void);
    row_take_text(row, describe_record(book, record));
}

void lot_evidence_add_records(Document *document, const LotStanding *standing)
{
    Phrasebook *book = document->book;
    const GPtrArray *records = standing->lot->records;
    if (records->len == 0)
        return;
    document_add_heading(document, say(book, "Records"));
    document_add_paragraph(document, "%s",
                           say(book, "A unit has a row for each time that it was inspected. A "
                                     "failure stays counted after a later pass."));
    Block *table = document_add_table(
        document, say(book, ">Draw|Serial|>Record|Where|When (UTC)|By|Verdict|Details"));
    for (guint u = 0; u < standing->units->len; u++) {
        const UnitStanding *unit = standing->units->pdata[u];
        for (guint i = 0; i < unit->records->len; i++)
            add_record(book, table, standing->lot, unit, unit->records->pdata[i]);
    }
    for (guint i = 0; i < records->len; i++) {
        const Record *record = records->pdata[i];
        if (record->serial == NULL || lot_find_void(standing->lot, record) != NULL)
            add_record(book, table, standing->lot, NULL, record);
    }
}
