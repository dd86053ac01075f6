/* Where an export goes: the same calls, for each format. */
#pragma once

#include "inspection/lot/lot_standing.h"
#include "reports/export/export.h"

#include <stdio.h>

typedef struct Sink Sink;

/* Every lot comes before the first record. A failure to write is kept for `finish`. */
struct Sink {
    void (*add_lot)(Sink *sink, const LotStanding *standing);
    void (*add_record)(Sink *sink, const PlacedRecord *placed);
    /* Also frees it. */
    gboolean (*finish)(Sink *sink, GError **error);
};

Sink *json_sink_new(const char *path, GError **error);
Sink *csv_sink_new(const char *path, ExportTable table, GError **error);
Sink *xlsx_sink_new(const char *path, GError **error);

FILE *sink_open_file(const char *path, GError **error);
/* Fails if anything that was written to it did. */
gboolean sink_close_file(FILE *file, GError **error);
