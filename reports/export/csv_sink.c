/* One table as Excel reads it: UTF-8 behind a byte-order mark, with CRLF. */
#include "inspection/text/typed_text.h"
#include "reports/export/grid.h"

#include <csv.h>

typedef struct {
    Grid grid;
    FILE *file;
    ExportTable table;
} CsvSink;

/* Spreadsheets skip leading spaces, and some take the full-width signs as well. */
static gboolean would_be_formula(const char *text)
{
    g_autofree char *plain = typed_text_fold(text);
    return *text == '\t' || *text == '\r' || (*plain != '\0' && strchr("=+-@", *plain) != NULL);
}

static void write_cell(FILE *file, const GridCell *cell)
{
    if (cell->kind != CELL_TEXT) {
        fputs(cell->value, file);
        return;
    }
    g_autofree char *text =
        g_strconcat(would_be_formula(cell->value) ? "'" : "", cell->value, NULL);
    csv_fwrite(file, text, strlen(text));
}

static void add_row(Grid *grid, ExportTable table, const GArray *cells)
{
    const CsvSink *self = (CsvSink *)grid;
    for (guint i = 0; table == self->table && i < cells->len; i++) {
        const GridCell *cell = &g_array_index(cells, GridCell, i);
        if (cell->value != NULL)
            write_cell(self->file, cell);
        fputs(i + 1 < cells->len ? "," : "\r\n", self->file);
    }
}

static gboolean finish(Sink *sink, GError **error)
{
    g_autofree CsvSink *self = (CsvSink *)sink;
    return sink_close_file(self->file, error);
}

Sink *csv_sink_new(const char *path, ExportTable table, GError **error)
{
    FILE *file = sink_open_file(path, error);
    if (file == NULL)
        return NULL;
    CsvSink *self = g_new(CsvSink, 1);
    *self = (CsvSink){.grid.sink.finish = finish, .file = file, .table = table};
    grid_init(&self->grid, add_row);
    fputs("\xEF\xBB\xBF", file);
    g_autoptr(GArray) header = grid_header(table);
    add_row(&self->grid, table, header);
    return &self->grid.sink;
}
