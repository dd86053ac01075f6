/* Findings files, as spreadsheets and people save them. */
#pragma once

#include "inspection/samples/waivers.h"

#define FINDINGS_FILE_MAX_PER_UNIT 1000

typedef struct {
    char *serial;
    GPtrArray *findings; /* admitted Findings; empty when nothing was found */
} UnitFindings;

typedef struct {
    GPtrArray *units;        /* UnitFindings, in the order in which serials first appear */
    GPtrArray *lot_findings; /* Findings of an item that concerns the lot, given with no serial */
    GPtrArray *notices;      /* strings: what was assumed or left out, such as an extra column */
} FindingsFile;

/* Reads all of the file or none. A refusal is an INPUT_ERROR with file, line, column and cause.
 * `encoding` is an iconv name, or NULL to detect it. `waivers` is optional. */
FindingsFile *findings_file_read(const char *path, const char *encoding, const Product *product,
                                 const Waivers *waivers, GError **error);
void findings_file_free(FindingsFile *file);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FindingsFile, findings_file_free)
