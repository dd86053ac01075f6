/* Records and lots as data, for a spreadsheet or a program. Memory does not grow with their
 * number. */
#pragma once

#include "db/export_rows.h"

typedef enum {
    EXPORT_XLSX,
    EXPORT_CSV,
    EXPORT_JSON,
    EXPORT_FORMAT_COUNT,
} ExportFormat;

typedef enum {
    EXPORT_LOTS,
    EXPORT_UNITS, /* a row for each record */
    EXPORT_FINDINGS,
    EXPORT_MEASUREMENTS,
    EXPORT_TABLE_COUNT,
} ExportTable;

typedef struct {
    ExportScope scope;
    ExportFormat format;
    ExportTable table; /* the one that a CSV file holds */
} Export;

typedef struct {
    guint lots;
    guint64 records;
} ExportCounts;

const char *export_format_name(ExportFormat format);
const char *export_media_type(ExportFormat format);
const char *export_table_name(ExportTable table);

/* Sets the format and the table from their names. `table` is optional. */
gboolean export_choose(Export *export, const char *format, const char *table, GError **error);

/* The store as it is at one moment. After a failure, `path` holds nothing of use. */
gboolean export_write(Store *store, const Export *export, const char *path, ExportCounts *counts,
                      GError **error);
