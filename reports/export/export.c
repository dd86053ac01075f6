#include "reports/export/export.h"

#include "db/lot_rows.h"
#include "inspection/input_error.h"
#include "inspection/text/typed_text.h"
#include "reports/export/sink.h"

static const char *const FORMATS[EXPORT_FORMAT_COUNT] = {"xlsx", "csv", "json"};
static const char *const TABLES[EXPORT_TABLE_COUNT] = {"lots", "units", "findings", "measurements"};

const char *export_format_name(ExportFormat format)
{
    return FORMATS[format];
}

const char *export_media_type(ExportFormat format)
{
    static const char *const TYPES[EXPORT_FORMAT_COUNT] = {
        [EXPORT_XLSX] = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
        [EXPORT_CSV] = "text/csv; charset=utf-8",
        [EXPORT_JSON] = "application/json",
    };
    return TYPES[format];
}

const char *export_table_name(ExportTable table)
{
    return TABLES[table];
}

static guint find_name(const char *const *names, guint n_names, const char *name)
{
    guint i = 0;
    while (i < n_names && g_ascii_strcasecmp(names[i], name) != 0)
        i++;
    return i;
}

gboolean export_choose(Export *export, const char *format, const char *table, GError **error)
{
    export->format = find_name(FORMATS, EXPORT_FORMAT_COUNT, format);
    export->table = table != NULL ? find_name(TABLES, EXPORT_TABLE_COUNT, table) : EXPORT_UNITS;
    if (export->format == EXPORT_FORMAT_COUNT) {
        g_autofree char *quoted = typed_text_quote(format);
        return input_refuse(error, "an export is xlsx, csv or json, not %s", quoted);
    }
    if (table != NULL && export->format != EXPORT_CSV)
        return input_refuse(error, "only a CSV export is of one table: the others hold them all");
    return export->table != EXPORT_TABLE_COUNT ||
           input_refuse(error, "the table is lots, units, findings or measurements");
}

typedef struct {
    Sink *sink;
    ExportCounts *counts;
} Pouring;

static void pour_record(const PlacedRecord *placed, gpointer data)
{
    Pouring *pouring = data;
    pouring->sink->add_record(pouring->sink, placed);
    pouring->counts->records++;
}

static gboolean pour(Store *store, const ExportScope *scope, Pouring *pouring, GError **error)
{
    g_autoptr(Transaction) transaction = store_begin_read(store, error);
    g_auto(GStrv) numbers = transaction != NULL ? export_rows_lots(store, scope, error) : NULL;
    for (char **number = numbers; number != NULL && *number != NULL; number++) {
        g_autoptr(Lot) lot = lot_rows_load(store, *number, DETAIL_VERDICTS, error);
        if (lot == NULL)
            return FALSE;
        g_autoptr(LotStanding) standing = lot_standing_new(lot);
        pouring->sink->add_lot(pouring->sink, standing);
        pouring->counts->lots++;
    }
    return numbers != NULL && export_rows_records(store, scope, pour_record, pouring, error);
}

static Sink *open_sink(const Export *export, const char *path, GError **error)
{
    if (export->format == EXPORT_XLSX)
        return xlsx_sink_new(path, error);
    return export->format == EXPORT_CSV ? csv_sink_new(path, export->table, error)
                                        : json_sink_new(path, error);
}

gboolean export_write(Store *store, const Export *export, const char *path, ExportCounts *counts,
                      GError **error)
{
    *counts = (ExportCounts){0};
    Sink *sink = open_sink(export, path, error);
    if (sink == NULL)
        return FALSE;
    gboolean poured = pour(store, &export->scope, &(Pouring){sink, counts}, error);
    return sink->finish(sink, poured ? error : NULL) && poured;
}
