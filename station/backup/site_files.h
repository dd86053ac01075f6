/* The files that people have put into a data folder, which a backup carries with the database. */
#pragma once

#include "db/store_copy.h"
#include "station/station.h"

/* Returns PackedFiles: the folder's YAML files, those of its known subfolders, and what
 * station.yaml names. Appends a sentence to `left_out` for each that is wanted and not taken. */
GPtrArray *site_files_gather(const Station *station, GPtrArray *left_out);

/* Whether a name, relative to the data folder, is one that the station writes for itself. */
gboolean site_files_is_reserved(const char *name);
/* Whether a name from a backup stays inside the data folder, and is not reserved. */
gboolean site_files_is_fit(const char *name);
