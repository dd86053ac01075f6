/* The header of a findings file: where it is, and which cell of a row holds which column. */
#pragma once

#include "inspection/import/column.h"
#include "inspection/import/sheet_row.h"

#define FINDINGS_HEADER_MAX_LINE 200
#define FINDINGS_HEADER_ABSENT G_MAXUINT

typedef struct {
    SheetRow *row;
    guint n_headed; /* the cells up to the last that has a heading */
    guint line;
    gsize offset;                 /* of the row in the text; title lines come before it */
    guint position[COLUMN_COUNT]; /* a cell's index, or FINDINGS_HEADER_ABSENT */
} FindingsHeader;

/* Finds the header, and with it the separator. Extra columns add a string to `notices`.
 * A refusal is an INPUT_ERROR that starts with `path`. */
FindingsHeader *findings_header_find(const char *text, const char *path, GPtrArray *notices,
                                     GError **error);
void findings_header_free(FindingsHeader *header);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FindingsHeader, findings_header_free)

/* Empty when the file has no such column, or the row stops short of it. */
const char *findings_header_cell(const FindingsHeader *header, const SheetRow *row, Column column);
Column findings_header_column_at(const FindingsHeader *header, guint index);

/* What a message calls the column at `index`: its name, its heading, or its number. */
char *findings_header_label(const FindingsHeader *header, guint index);

/* Whether `row` is this header again, as at the top of a page. */
gboolean findings_header_is_repeated(const FindingsHeader *header, const SheetRow *row);
