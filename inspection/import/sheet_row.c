#include "inspection/import/sheet_row.h"

#include "inspection/text/typed_text.h"

#include <csv.h>
#include <string.h>

#define BUFFER_STEP 1024

typedef struct {
    SheetRow *row;
    gboolean at_cell_start;
    gboolean in_quoted_cell;
    gboolean ended;
} Scan;

static SheetRow *row_new(char separator)
{
    SheetRow *row = g_new0(SheetRow, 1);
    row->separator = separator;
    row->cells = g_ptr_array_new_with_free_func(g_free);
    return row;
}

static void on_cell(void *bytes, size_t length, void *data)
{
    Scan *scan = data;
    g_autofree char *cell = g_strndup(length > 0 ? bytes : "", length);
    g_ptr_array_add(scan->row->cells, typed_text_trim(cell));
    scan->at_cell_start = TRUE;
}

static void on_row_end(G_GNUC_UNUSED int terminator, void *data)
{
    Scan *scan = data;
    scan->ended = TRUE;
}

/* Strict, libcsv refuses the inch mark in `2" scratch`. Lenient, it lets a stray quotation mark
 * in a quoted cell run on into the next rows. So it is fed a byte at a time, and is strict in
 * just those cells that open with a quotation mark. */
static gboolean feed(struct csv_parser *parser, Scan *scan, const char *byte)
{
    if (scan->at_cell_start && *byte != ' ' && *byte != '\t') {
        scan->at_cell_start = FALSE;
        scan->in_quoted_cell = *byte == '"';
        csv_set_opts(parser, CSV_REPALL_NL | (scan->in_quoted_cell ? CSV_STRICT : 0));
    }
    return csv_parse(parser, byte, 1, on_cell, on_row_end, scan) == 1;
}

SheetRow *sheet_row_read(const char *text, char separator)
{
    SheetRow *row = row_new(separator);
    Scan scan = {.row = row, .at_cell_start = TRUE};
    struct csv_parser parser;
    csv_init(&parser, 0);
    csv_set_delim(&parser, (unsigned char)separator);
    csv_set_blk_size(&parser, BUFFER_STEP);

    gsize length = 0;
    while (!scan.ended && text[length] != '\0' && length < (gsize)SHEET_ROW_MAX_KIB << 10 &&
           row->cells->len < SHEET_ROW_MAX_CELLS && feed(&parser, &scan, text + length))
        row->n_lines += text[length++] == '\n';
    csv_free(&parser);

    row->text = g_strndup(text, length);
    if (!scan.ended && row->cells->len == SHEET_ROW_MAX_CELLS)
        row->fault = "the row has more than " G_STRINGIFY(SHEET_ROW_MAX_CELLS) " cells";
    else if (!scan.ended && scan.in_quoted_cell)
        row->fault = "the quotation mark that opens this cell is not closed at its end; close it, "
                     "and double any that stand inside";
    else if (!scan.ended)
        row->fault = "the row is longer than " G_STRINGIFY(SHEET_ROW_MAX_KIB) " KiB";
    return row;
}

SheetRow *sheet_row_split(const char *line, char separator)
{
    SheetRow *row = row_new(separator);
    row->text = g_strdup(line);
    row->n_lines = 1;
    g_auto(GStrv) cells = g_strsplit_set(line, (char[]){separator, '\0'}, SHEET_ROW_MAX_CELLS);
    for (GStrv cell = cells; *cell != NULL; cell++)
        g_ptr_array_add(row->cells, typed_text_trim(g_strdelimit(*cell, "\"", ' ')));
    return row;
}

void sheet_row_free(SheetRow *row)
{
    if (row == NULL)
        return;
    g_free(row->text);
    g_ptr_array_unref(row->cells);
    g_free(row);
}

const char *sheet_row_cell(const SheetRow *row, guint index)
{
    return index < row->cells->len ? g_ptr_array_index(row->cells, index) : "";
}

guint sheet_row_count_filled(const SheetRow *row)
{
    guint n_filled = 0;
    for (guint i = 0; i < row->cells->len; i++)
        n_filled += *sheet_row_cell(row, i) != '\0';
    return n_filled;
}
