#include "reports/export/grid.h"

#define RECORD_COLUMNS "record lot serial product simulated void "
#define CLASS_COLUMNS(class)                                                                       \
    class "_severity " class "_aql " class "_n " class "_ac " class "_re " class "_inspected"      \
                                                                                 " " class "_nonc" \
                                                                                           "onfor" \
                                                                                           "ming"

/* A finding's own fields follow its columns. Released names stay, and new ones go last. */
// clang-format off
static const char *const COLUMNS[EXPORT_TABLE_COUNT] = {
    [EXPORT_LOTS] = "lot product simulated decision hold disposition size released customer "
                    "work_order date_code resubmits opened_utc closed_utc level "
                    CLASS_COLUMNS("critical") " " CLASS_COLUMNS("major") " " CLASS_COLUMNS("minor"),
    [EXPORT_UNITS] = RECORD_COLUMNS "verdict class complete items reasons notes work_order purpose "
                     "origin source operator started_utc finished_utc",
    [EXPORT_FINDINGS] = RECORD_COLUMNS "step item_en item_zh_tw x_mm y_mm",
    [EXPORT_MEASUREMENTS] = RECORD_COLUMNS "step name value unit min typ max limit",
};
// clang-format on

static void cell_clear(gpointer data)
{
    g_free(((GridCell *)data)->value);
}

static GArray *row_new(void)
{
    GArray *row = g_array_new(FALSE, FALSE, sizeof(GridCell));
    g_array_set_clear_func(row, cell_clear);
    return row;
}

static void add(GArray *row, CellKind kind, const char *value)
{
    GridCell cell = {kind, value != NULL && *value != '\0' ? g_strdup(value) : NULL};
    g_array_append_val(row, cell);
}

static void add_text(GArray *row, const char *text)
{
    add(row, CELL_TEXT, text);
}

static void add_flag(GArray *row, gboolean flag)
{
    add_text(row, flag ? "yes" : "no");
}

static void add_count(GArray *row, gint64 count)
{
    g_autofree char *text = g_strdup_printf("%" G_GINT64_FORMAT, count);
    add(row, CELL_NUMBER, text);
}

static void add_decimal(GArray *row, Decimal value)
{
    add(row, CELL_NUMBER, decimal_text(value).text);
}

static void add_joined(GArray *row, const char *separator, const GPtrArray *texts)
{
    g_autoptr(GString) joined = g_string_new(NULL);
    for (guint i = 0; i < texts->len; i++)
        g_string_append_printf(joined, "%s%s", i > 0 ? separator : "", (char *)texts->pdata[i]);
    add_text(row, joined->str);
}

GArray *grid_header(ExportTable table)
{
    GArray *row = row_new();
    g_auto(GStrv) names = g_strsplit(COLUMNS[table], " ", -1);
    for (char **name = names; *name != NULL; name++)
        add_text(row, *name);
    for (FindingField field = 0; table == EXPORT_FINDINGS && field < FINDING_N_FIELDS; field++)
        add_text(row, finding_field_name(field));
    return row;
}

static void add_class(GArray *row, const LotStanding *standing, DefectClass defect_class)
{
    if (defect_class < lot_worst_class(standing->lot)) {
        for (guint i = 0; i < 7; i++)
            add_text(row, NULL);
        return;
    }
    const PlanTerms *terms = &standing->lot->plans[defect_class].terms;
    const Tally *tally = &standing->tallies[defect_class];
    PlanStage stage = lot_standing_stage(standing, defect_class);
    gboolean from_table = defect_class != DEFECT_CLASS_CRITICAL;
    add_text(row, from_table ? severity_name(terms->severity) : NULL);
    add(row, CELL_NUMBER, from_table ? aql_name(terms->aql) : NULL);
    add_count(row, tally->sample_size);
    add_decimal(row, stage.ac != PLAN_AC_NONE ? stage.ac * DECIMAL_ONE : DECIMAL_NONE);
    add_count(row, stage.re);
    add_count(row, tally->inspected);
    add_count(row, tally->nonconforming);
}

static void add_lot(Sink *sink, const LotStanding *standing)
{
    const Lot *lot = standing->lot;
    const LotEvent *disposition = lot_disposition(lot);
    g_autoptr(GArray) row = row_new();
    add_text(row, lot->number);
    add_text(row, lot->product->name);
    add_flag(row, lot->simulated);
    add_text(row, decision_name(standing->decision));
    add_flag(row, lot_standing_is_on_hold(standing));
    add_text(row, disposition != NULL ? lot_event_name(disposition->kind) : NULL);
    add_count(row, lot->size);
    add_count(row, disposition != NULL && lot_event_ships(disposition->kind) ? disposition->released
                                                                             : 0);
    add_text(row, lot->customer);
    add_text(row, lot->work_order);
    add_text(row, lot->date_code);
    add_text(row, lot->resubmits);
    add(row, CELL_TIME, lot->opened_at);
    add(row, CELL_TIME, lot->closed_at);
    add_text(row, level_name(lot->plans[DEFECT_CLASS_MAJOR].terms.level));
    for (DefectClass c = DEFECT_CLASS_CRITICAL; c < DEFECT_CLASS_COUNT; c++)
        add_class(row, standing, c);
    ((Grid *)sink)->add_row((Grid *)sink, EXPORT_LOTS, row);
}

static GArray *row_of(const PlacedRecord *placed)
{
    GArray *row = row_new();
    add_count(row, placed->record->id);
    add_text(row, placed->lot);
    add_text(row, placed->record->serial);
    add_text(row, placed->record->product->name);
    add_flag(row, placed->record->simulated);
    add_flag(row, placed->voided);
    return row;
}

static void add_unit(Grid *grid, const PlacedRecord *placed)
{
    const Record *record = placed->record;
    g_autoptr(GPtrArray) items = g_ptr_array_new();
    g_autoptr(GPtrArray) notes = g_ptr_array_new();
    for (guint i = 0; i < record->findings->len; i++) {
        const Finding *finding = record->findings->pdata[i];
        if (!g_ptr_array_find_with_equal_func(items, finding->item, g_str_equal, NULL))
            g_ptr_array_add(items, finding->item);
        if (finding->note != NULL)
            g_ptr_array_add(notes, finding->note);
    }
    g_autoptr(GPtrArray) reasons = record_reasons(record);
    g_autoptr(GArray) row = row_of(placed);
    add_text(row, verdict_name(record->verdict));
    add_text(row, defect_class_name(record_worst_class(record)));
    add_flag(row, record->complete);
    /* Not by commas, or a spreadsheet may take "1,12" for a number. */
    add_joined(row, " | ", items);
    add_joined(row, " | ", reasons);
    add_joined(row, " | ", notes);
    add_text(row, record->work_order);
    add_text(row, record->purpose);
    add_text(row, origin_name(record->origin));
    add_text(row, record->source);
    add_text(row, record->operator_name);
    add(row, CELL_TIME, record->started_at);
    add(row, CELL_TIME, record->finished_at);
    grid->add_row(grid, EXPORT_UNITS, row);
}

static void add_finding(Grid *grid, const PlacedRecord *placed, const Finding *finding)
{
    const DefectItem *item = defect_table_find(placed->record->product->table, finding->item);
    g_autoptr(GArray) row = row_of(placed);
    add_text(row, finding->step);
    add_text(row, item != NULL ? item->name.en : NULL);
    add_text(row, item != NULL ? item->name.zh_tw : NULL);
    add_decimal(row, finding->x_mm);
    add_decimal(row, finding->y_mm);
    for (FindingField field = 0; field < FINDING_N_FIELDS; field++) {
        g_autofree char *value = finding_get(finding, field);
        add(row, finding_field_is_size(field) || field == FINDING_COUNT ? CELL_NUMBER : CELL_TEXT,
            value);
    }
    grid->add_row(grid, EXPORT_FINDINGS, row);
}

static const char *judge_reading(const Measurement *reading)
{
    if (!limit_is_bounded(reading->limit))
        return "none";
    return limit_admits(reading->limit, reading->value) ? "inside" : "outside";
}

static void add_readings(Grid *grid, const PlacedRecord *placed, const RecordStep *step)
{
    for (guint i = 0; i < step->measurements->len; i++) {
        const Measurement *reading = step->measurements->pdata[i];
        g_autoptr(GArray) row = row_of(placed);
        add_text(row, step->name);
        add_text(row, reading->name);
        add_decimal(row, reading->value);
        add_text(row, reading->unit);
        add_decimal(row, reading->limit.min);
        add_decimal(row, reading->limit.typ);
        add_decimal(row, reading->limit.max);
        add_text(row, judge_reading(reading));
        grid->add_row(grid, EXPORT_MEASUREMENTS, row);
    }
}

static void add_record(Sink *sink, const PlacedRecord *placed)
{
    Grid *grid = (Grid *)sink;
    const Record *record = placed->record;
    add_unit(grid, placed);
    for (guint i = 0; i < record->findings->len; i++)
        add_finding(grid, placed, record->findings->pdata[i]);
    for (guint i = 0; i < record->steps->len; i++)
        add_readings(grid, placed, record->steps->pdata[i]);
}

void grid_init(Grid *grid, void (*add_row)(Grid *grid, ExportTable table, const GArray *cells))
{
    grid->sink.add_lot = add_lot;
    grid->sink.add_record = add_record;
    grid->add_row = add_row;
}
