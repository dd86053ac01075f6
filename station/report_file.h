/* Writing a report or an export to a file. */
#pragma once

#include "station/station.h"

/* Refuses a place that output must not go to. Returns the file to be replaced. */
char *report_file_check_path(const Station *station, const char *path, GError **error);

/* Replaces the file whole, or leaves it as it was. */
gboolean report_file_write(const Station *station, const char *path, GBytes *bytes, GError **error);
