/* A workbook with a sheet for each table. Text is stored as text, and so is never a formula. */
#include "reports/export/grid.h"

#include <xlsxwriter.h>

#define LAST_ROW (LXW_ROW_MAX - 1)
#define MOST_CHARS 32000
#define WIDEST_COLUMN 60.0

typedef struct {
    lxw_worksheet *sheet;
    lxw_row_t row;
    guint n_sheets; /* a table that fills one goes on in another */
    GArray *widths;
} Page;

typedef struct {
    Grid grid;
    lxw_workbook *book;
    lxw_format *heading;
    lxw_format *text;
    lxw_format *time;
    GRegex *escapes;
    Page pages[EXPORT_TABLE_COUNT];
    lxw_error failure;
} XlsxSink;

static void check(XlsxSink *self, lxw_error outcome)
{
    if (self->failure == LXW_NO_ERROR)
        self->failure = outcome;
}

static lxw_error write_text(const XlsxSink *self, const Page *page, lxw_col_t column,
                            const char *value)
{
    lxw_format *format = page->row == 0 ? self->heading : self->text;
    /* Excel reads "_x0041_" as "A", unless its first character is itself escaped. */
    g_autofree char *escaped =
        g_regex_replace_literal(self->escapes, value, -1, 0, "_x005F_", 0, NULL);
    g_autofree char *text =
        g_utf8_strlen(escaped, -1) > MOST_CHARS
            ? g_strdup_printf(
                  "%.*s…", (int)(g_utf8_offset_to_pointer(escaped, MOST_CHARS) - escaped), escaped)
            : g_steal_pointer(&escaped);
    if (!g_str_has_prefix(text, "<r>"))
        return worksheet_write_string(page->sheet, page->row, column, text, format);
    /* The library would copy this into the file as markup. In two runs it stays text. */
    lxw_rich_string_tuple *runs[] = {&(lxw_rich_string_tuple){NULL, "<"},
                                     &(lxw_rich_string_tuple){NULL, text + 1}, NULL};
    return worksheet_write_rich_string(page->sheet, page->row, column, runs, format);
}

static lxw_error write_cell(const XlsxSink *self, const Page *page, lxw_col_t column,
                            const GridCell *cell)
{
    if (cell->kind == CELL_NUMBER)
        return worksheet_write_number(page->sheet, page->row, column,
                                      g_ascii_strtod(cell->value, NULL), NULL);
    g_autoptr(GDateTime) time =
        cell->kind == CELL_TIME ? g_date_time_new_from_iso8601(cell->value, NULL) : NULL;
    if (time == NULL)
        return write_text(self, page, column, cell->value);
    return worksheet_write_unixtime(page->sheet, page->row, column, g_date_time_to_unix(time),
                                    self->time);
}

static void write_row(XlsxSink *self, Page *page, const GArray *cells)
{
    g_array_set_size(page->widths, cells->len);
    for (lxw_col_t column = 0; column < (lxw_col_t)cells->len; column++) {
        const GridCell *cell = &g_array_index(cells, GridCell, column);
        if (cell->value == NULL)
            continue;
        check(self, write_cell(self, page, column, cell));
        /* By bytes, which leaves a Chinese character room to spare; and for the filter's arrow. */
        double *width = &g_array_index(page->widths, double, column);
        *width = MAX(*width, (double)strlen(cell->value) + 4);
    }
    page->row++;
}

static void end_sheet(XlsxSink *self, const Page *page)
{
    for (lxw_col_t column = 0; column < (lxw_col_t)page->widths->len; column++) {
        double width = MIN(g_array_index(page->widths, double, column), WIDEST_COLUMN);
        check(self, worksheet_set_column(page->sheet, column, column, width, NULL));
    }
    worksheet_freeze_panes(page->sheet, 1, 0);
    check(self, worksheet_autofilter(page->sheet, 0, 0, page->row - 1,
                                     (lxw_col_t)(page->widths->len - 1)));
}

static gboolean begin_sheet(XlsxSink *self, ExportTable table)
{
    Page *page = &self->pages[table];
    g_autofree char *name =
        ++page->n_sheets == 1 ? g_strdup(export_table_name(table))
                              : g_strdup_printf("%s %u", export_table_name(table), page->n_sheets);
    lxw_worksheet *sheet = workbook_add_worksheet(self->book, name);
    if (sheet == NULL) {
        check(self, LXW_ERROR_CREATING_TMPFILE);
        return FALSE;
    }
    page->sheet = sheet;
    page->row = 0;
    g_autoptr(GArray) header = grid_header(table);
    write_row(self, page, header);
    return TRUE;
}

static void add_row(Grid *grid, ExportTable table, const GArray *cells)
{
    XlsxSink *self = (XlsxSink *)grid;
    Page *page = &self->pages[table];
    if (self->failure == LXW_NO_ERROR && page->row > LAST_ROW) {
        end_sheet(self, page);
        begin_sheet(self, table);
    }
    if (self->failure == LXW_NO_ERROR)
        write_row(self, page, cells);
}

static gboolean finish(Sink *sink, GError **error)
{
    g_autofree XlsxSink *self = (XlsxSink *)sink;
    for (ExportTable table = 0; table < EXPORT_TABLE_COUNT; table++) {
        if (self->failure == LXW_NO_ERROR)
            end_sheet(self, &self->pages[table]);
        g_array_unref(self->pages[table].widths);
    }
    check(self, workbook_close(self->book));
    g_regex_unref(self->escapes);
    if (self->failure != LXW_NO_ERROR)
        g_set_error(error, G_FILE_ERROR, G_FILE_ERROR_FAILED, "the export could not be written: %s",
                    lxw_strerror(self->failure));
    return self->failure == LXW_NO_ERROR;
}

static lxw_format *add_format(lxw_workbook *book, const char *number_format)
{
    lxw_format *format = workbook_add_format(book);
    format_set_num_format(format, number_format);
    return format;
}

Sink *xlsx_sink_new(const char *path, GError **error)
{
    /* Its rows wait in files beside the workbook: /tmp is often memory, and small. */
    g_autofree char *folder = g_path_get_dirname(path);
    lxw_workbook *book =
        workbook_new_opt(path, &(lxw_workbook_options){.constant_memory = TRUE, .tmpdir = folder});
    if (book == NULL) {
        g_set_error_literal(error, G_FILE_ERROR, G_FILE_ERROR_NOMEM, "no memory for a workbook");
        return NULL;
    }
    XlsxSink *self = g_new(XlsxSink, 1);
    *self = (XlsxSink){
        .grid.sink.finish = finish,
        .book = book,
        .heading = add_format(book, "@"),
        .text = add_format(book, "@"),
        .time = add_format(book, "yyyy-mm-dd hh:mm:ss"),
        .escapes = g_regex_new("_(?=x[[:xdigit:]]{4}_)", 0, 0, NULL),
    };
    grid_init(&self->grid, add_row);
    format_set_bold(self->heading);
    for (ExportTable table = 0; table < EXPORT_TABLE_COUNT; table++) {
        self->pages[table].widths = g_array_new(FALSE, TRUE, sizeof(double));
        begin_sheet(self, table);
    }
    return &self->grid.sink;
}
