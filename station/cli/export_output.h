#pragma once

#include "station/cli/cli.h"
#include "station/export_file.h"

/* Replaces the file whole, or leaves it as it was. A `path` of "-" is standard output. */
gboolean export_output(const Cli *cli, Station *station, const ExportRequest *request,
                       const char *path, ExportCounts *counts, GError **error);
