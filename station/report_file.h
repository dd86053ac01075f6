/* Writing a lot's report to a file. */
#pragma once

#include "inspection/lot_standing.h"
#include "station/station.h"

typedef enum {
    REPORT_HTML,
    REPORT_JSON,
} ReportFormat;

gboolean report_format_parse(const char *name, ReportFormat *format, GError **error);

/* The lot must have been loaded with its steps. */
char *report_file_render(const Station *station, const LotStanding *standing, ReportFormat format);

/* Refuses a place that output must not go to. Returns the file to be replaced. */
char *report_file_check_path(const Station *station, const char *path, GError **error);

/* Replaces the file whole, or leaves it as it was. */
gboolean report_file_write(const Station *station, const char *path, const char *text,
                           GError **error);
