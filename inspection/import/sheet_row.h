/* One row of a spreadsheet that was saved as text. */
#pragma once

#include <glib.h>

#define SHEET_SEPARATORS ",;\t|"
#define SHEET_ROW_MAX_KIB 256
#define SHEET_ROW_MAX_CELLS 16384 /* all the columns of a worksheet */

typedef struct {
    char separator;
    char *text;        /* as written, with its line end: the next row starts after it */
    guint n_lines;     /* more than one when a quoted cell holds line breaks */
    GPtrArray *cells;  /* strings, unquoted and trimmed */
    const char *fault; /* NULL, or why the cell after the last of `cells` cannot be read */
} SheetRow;

/* Reads the first row of `text`, whose lines all end with a line feed. */
SheetRow *sheet_row_read(const char *text, char separator);
/* Cuts one line at every separator, as if quotation marks meant nothing. */
SheetRow *sheet_row_split(const char *line, char separator);
void sheet_row_free(SheetRow *row);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SheetRow, sheet_row_free)

/* Empty beyond the end of the row. */
const char *sheet_row_cell(const SheetRow *row, guint index);
guint sheet_row_count_filled(const SheetRow *row);
