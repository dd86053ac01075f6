#include "inspection/import/serial_list.h"

#include "inspection/identifier.h"
#include "inspection/import/column.h"
#include "inspection/import/serial_doubt.h"
#include "inspection/import/sheet_row.h"
#include "inspection/input_error.h"
#include "inspection/text/text_file.h"
#include "inspection/text/typed_text.h"

#define HEADER_WITHIN_LINES 20

typedef struct {
    const char *text; /* from the first row of serials on */
    guint line;
    char separator;
    guint column;
    gboolean has_header;
} Layout;

static gboolean find_heading(const char *text, Layout *layout)
{
    for (const char *separator = SHEET_SEPARATORS; *separator != '\0'; separator++) {
        g_autoptr(SheetRow) row = sheet_row_read(text, *separator);
        for (guint i = 0; i < row->cells->len; i++) {
            if (column_from_heading(row->cells->pdata[i]) == COLUMN_SERIAL) {
                layout->separator = *separator;
                layout->column = i;
                return TRUE;
            }
        }
    }
    return FALSE;
}

static Layout find_layout(const char *text)
{
    Layout layout = {.text = text, .has_header = TRUE};
    for (layout.line = 2; layout.line <= HEADER_WITHIN_LINES && *layout.text != '\0';
         layout.line++) {
        gboolean found = find_heading(layout.text, &layout);
        layout.text = strchr(layout.text, '\n') + 1;
        if (found)
            return layout;
    }
    return (Layout){.text = text, .line = 1, .separator = ','};
}

/* NULL, or why the row is no unit's. A row too many would change the lot's size. */
static const char *doubt_row(const SheetRow *row, const char *serial)
{
    if (serial_doubt_applies(SERIAL_DOUBT_TOTAL, sheet_row_cell(row, 0)))
        return serial_doubt_explain(SERIAL_DOUBT_TOTAL);
    g_autofree char *folded = typed_text_fold(serial);
    for (SerialDoubt doubt = 0; doubt < SERIAL_DOUBT_COUNT; doubt++) {
        if (serial_doubt_applies(doubt, folded))
            return serial_doubt_explain(doubt);
    }
    return NULL;
}

/* Words above serials that all have digits, such as "Barcode". */
static gboolean starts_with_heading(const GPtrArray *serials)
{
    for (guint i = 0; i < serials->len; i++) {
        if ((strpbrk(serials->pdata[i], "0123456789") == NULL) != (i == 0))
            return FALSE;
    }
    return serials->len > 1;
}

static char *take_serial(const SheetRow *row, const Layout *layout, const Product *product,
                         GError **error)
{
    if (row->fault != NULL) {
        input_refuse(error, "%s", row->fault);
        return NULL;
    }
    if (!layout->has_header && (sheet_row_count_filled(row) > 1 ||
                                strpbrk(sheet_row_cell(row, 0), SHEET_SEPARATORS) != NULL)) {
        input_refuse(error, "the row has several cells, and no column is headed \"serial\"");
        return NULL;
    }
    g_autofree char *serial =
        identifier_parse("serial", sheet_row_cell(row, layout->column), error);
    if (serial == NULL)
        return NULL;
    const char *doubt = doubt_row(row, serial);
    if (doubt != NULL) {
        input_refuse(error, "\"%s\" %s", serial, doubt);
        return NULL;
    }
    return product_check_serial(product, serial, error) ? g_steal_pointer(&serial) : NULL;
}

GPtrArray *serial_list_read(const char *path, const char *encoding, const Product *product,
                            GPtrArray *notices, GError **error)
{
    g_autofree char *text = text_file_read(path, encoding, notices, error);
    if (text == NULL)
        return NULL;
    g_autoptr(GPtrArray) serials = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GHashTable) lines = g_hash_table_new(g_str_hash, g_str_equal);

    Layout at = find_layout(text);
    while (*at.text != '\0') {
        g_autoptr(SheetRow) row = sheet_row_read(at.text, at.separator);
        guint line = at.line;
        at.text += strlen(row->text);
        at.line += row->n_lines;
        if (row->fault == NULL &&
            (sheet_row_count_filled(row) == 0 ||
             column_from_heading(sheet_row_cell(row, at.column)) == COLUMN_SERIAL))
            continue;
        char *serial = take_serial(row, &at, product, error);
        if (serial == NULL) {
            g_prefix_error(error, "%s:%u: ", path, line);
            return NULL;
        }
        g_ptr_array_add(serials, serial);
        guint earlier = GPOINTER_TO_UINT(g_hash_table_lookup(lines, serial));
        if (earlier != 0) {
            input_refuse(error, "%s:%u: serial %s is on line %u too", path, line, serial, earlier);
            return NULL;
        }
        g_hash_table_insert(lines, serial, GUINT_TO_POINTER(line));
    }
    if (serials->len == 0) {
        input_refuse(error, "%s: there is no serial in it", path);
        return NULL;
    }
    if (!at.has_header && starts_with_heading(serials)) {
        input_refuse(error, "%s: \"%s\" reads as a heading; head the column \"serial\"", path,
                     (const char *)serials->pdata[0]);
        return NULL;
    }
    return g_steal_pointer(&serials);
}
