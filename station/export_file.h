/* An export as it was asked for, and its way into a file. */
#pragma once

#include "reports/export/export.h"
#include "station/station.h"

/* As typed. All but the format are optional. */
typedef struct {
    const char *format;
    const char *table;
    const char *lot;
    const char *from;
    const char *to;
    const char *product;
    gboolean simulated;
} ExportRequest;

/* A finished export in a file of its own, which is removed when this is cleared. */
typedef struct {
    char *path;
    ExportFormat format;
    ExportCounts counts;
} ExportFile;

void export_file_clear(ExportFile *file);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(ExportFile, export_file_clear)

/* Whether a lot's report in this format is an export. */
gboolean export_file_is_spreadsheet(const char *format);

gboolean export_file_make(Station *station, const ExportRequest *request, const char *folder,
                          ExportFile *file, GError **error);
