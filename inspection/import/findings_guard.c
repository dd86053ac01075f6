#include "inspection/import/findings_guard.h"

#include "inspection/import/serial_doubt.h"
#include "inspection/input_error.h"
#include "inspection/text/typed_text.h"

#include <string.h>

#define DIGITS "0123456789"

struct FindingsGuard {
    const FindingsHeader *header;
    const DefectTable *table;
    guint first_named; /* the index of the header's first cell that is not empty */
    GHashTable *titles;
};

FindingsGuard *findings_guard_new(const FindingsHeader *header, const DefectTable *table)
{
    FindingsGuard *guard = g_new0(FindingsGuard, 1);
    guard->header = header;
    guard->table = table;
    while (*sheet_row_cell(header->row, guard->first_named) == '\0')
        guard->first_named++;
    guard->titles = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    return guard;
}

void findings_guard_free(FindingsGuard *guard)
{
    if (guard == NULL)
        return;
    g_hash_table_unref(guard->titles);
    g_free(guard);
}

static gboolean names_an_item(const FindingsGuard *guard, const SheetRow *row)
{
    const char *item = findings_header_cell(guard->header, row, FINDING_ITEM);
    return *item != '\0' && defect_table_find(guard->table, item) != NULL;
}

/* Whether text would make a row if it stood alone. With no item, it takes three cells to tell
 * a row from a line that happens to end with a comma. */
static gboolean reads_as_row(const FindingsGuard *guard, const char *line, char separator)
{
    g_autoptr(SheetRow) row = sheet_row_split(line, separator);
    if (*findings_header_cell(guard->header, row, COLUMN_SERIAL) == '\0')
        return FALSE;
    if (*findings_header_cell(guard->header, row, FINDING_ITEM) != '\0')
        return names_an_item(guard, row);
    return row->cells->len >= 3;
}

gboolean findings_guard_add_title(FindingsGuard *guard, const char *line, GError **error)
{
    g_autoptr(SheetRow) row = sheet_row_split(line, guard->header->row->separator);
    g_autofree char *serial =
        typed_text_fold(findings_header_cell(guard->header, row, COLUMN_SERIAL));
    /* Sorting a sheet can move its header down. "Page,1" and "Line 3,12" are still titles. */
    if (strpbrk(serial, DIGITS) != NULL && strchr(serial, ' ') == NULL && names_an_item(guard, row))
        return input_refuse(error, "column serial: this finding stands above the header on line %u",
                            guard->header->line);
    g_hash_table_add(guard->titles, g_strconcat(line, "\n", NULL));
    return TRUE;
}

/* An unclosed quotation mark and a later inch or ditto mark make one well-formed cell out of
 * all the rows between them. */
static gboolean check_swallowed_rows(const FindingsGuard *guard, const SheetRow *row,
                                     GError **error)
{
    if (row->n_lines == 1)
        return TRUE;
    guint n_rows = 0;
    g_auto(GStrv) lines = g_strsplit_set(row->text, "\n", -1);
    for (GStrv line = lines; *line != NULL; line++)
        n_rows += reads_as_row(guard, *line, row->separator) ? 1 : 0;
    if (n_rows < 2)
        return TRUE;

    guint index = 0;
    while (index + 1 < row->cells->len && strchr(sheet_row_cell(row, index), '\n') == NULL)
        index++;
    g_autofree char *label = findings_header_label(guard->header, index);
    return input_refuse(error,
                        "column %s: the quotation mark that opens this cell is closed only after "
                        "lines that read as rows; close it here, or reword those lines",
                        label);
}

/* Refuses if the size at `index` and the cell after it could be the halves of "1,15". */
static gboolean check_not_split(const FindingsGuard *guard, const SheetRow *row, guint index,
                                GError **error)
{
    Column column = findings_header_column_at(guard->header, index);
    if (row->separator != ',' || !finding_field_is_size(column) ||
        *sheet_row_cell(row, index) == '\0')
        return TRUE;
    g_autofree char *whole = typed_text_fold(sheet_row_cell(row, index));
    g_autofree char *fraction = typed_text_fold(sheet_row_cell(row, index + 1));
    g_autofree char *joined = g_strconcat(whole, ",", fraction, NULL);
    g_autoptr(Finding) trial = finding_new();
    if (!g_ascii_isdigit(*fraction) || !finding_set(trial, column, joined, NULL))
        return TRUE;
    return input_refuse(error,
                        "column %s: %s may be one number, but the comma separates cells here; "
                        "write %s.%s, or %s.0 if they are two",
                        column_name(column), joined, whole, fraction, whole);
}

static gboolean check_width(const FindingsGuard *guard, const SheetRow *row, GError **error)
{
    const SheetRow *headings = guard->header->row;
    for (guint i = 0; row->cells->len > headings->cells->len && i < headings->cells->len; i++) {
        if (!check_not_split(guard, row, i, error))
            return FALSE;
    }
    for (guint i = 0; i < row->cells->len; i++) {
        const char *cell = sheet_row_cell(row, i);
        gboolean is_row_number = i < guard->first_named && cell[strspn(cell, DIGITS)] == '\0';
        if (*cell == '\0' || is_row_number || *sheet_row_cell(headings, i) != '\0')
            continue;
        g_autofree char *quoted = typed_text_quote(cell);
        return input_refuse(error,
                            "column %u: %s has no heading above it; name the column, or put a "
                            "cell that holds the separator in quotation marks",
                            i + 1, quoted);
    }
    return TRUE;
}

/* A row with another separator arrives as one cell, and would pass as a unit with no finding. */
static gboolean check_separator(const FindingsGuard *guard, const SheetRow *row, GError **error)
{
    if (sheet_row_count_filled(row) != 1)
        return TRUE;
    guint index = 0;
    while (*sheet_row_cell(row, index) == '\0')
        index++;
    g_autofree char *cell = typed_text_fold(sheet_row_cell(row, index));
    for (const char *separator = SHEET_SEPARATORS; *separator != '\0'; separator++) {
        const char *first = strchr(cell, *separator);
        /* In a row that has the right separators too, "A,1" is just an odd serial. */
        if (first == NULL || (row->cells->len > 1 && (first == strrchr(cell, *separator) ||
                                                      !reads_as_row(guard, cell, *separator))))
            continue;
        g_autofree char *label = findings_header_label(guard->header, index);
        g_autofree char *quoted = typed_text_quote(sheet_row_cell(row, index));
        return input_refuse(error,
                            "column %s: %s is a whole row in one cell; separate its cells as the "
                            "header does",
                            label, quoted);
    }
    return TRUE;
}

/* Words alone on a line, such as the second line of a note that lacks its quotation marks. */
static gboolean is_loose_text(const SheetRow *row, const char *serial)
{
    gboolean has_ascii = FALSE;
    for (const char *at = serial; *at != '\0'; at++)
        has_ascii |= g_ascii_isalnum(*at);
    return row->cells->len == 1 && (!has_ascii || strchr(serial, ' ') != NULL);
}

/* NULL, or why the row's serial is no unit's. */
static const char *doubt_serial(const FindingsGuard *guard, const SheetRow *row, const char *serial)
{
    if (serial_doubt_applies(SERIAL_DOUBT_ROUNDED_NUMBER, serial))
        return serial_doubt_explain(SERIAL_DOUBT_ROUNDED_NUMBER);
    if (column_from_heading(serial) == COLUMN_SERIAL ||
        column_from_heading(findings_header_cell(guard->header, row, FINDING_ITEM)) ==
            COLUMN_SERIAL)
        return "is part of a header that differs from the first; give each table its own file";

    /* With "Total" in a column of row numbers, the serial's place holds the number of units. */
    gboolean is_total = findings_header_column_at(guard->header, 0) == COLUMN_UNKNOWN &&
                        serial_doubt_applies(SERIAL_DOUBT_TOTAL, sheet_row_cell(row, 0));
    /* Beside an item, a looser sign is more likely an unusual serial. */
    gboolean has_item = *findings_header_cell(guard->header, row, FINDING_ITEM) != '\0';
    if (is_total || serial_doubt_applies(SERIAL_DOUBT_LABEL, serial) ||
        g_hash_table_contains(guard->titles, row->text) ||
        (!has_item && serial_doubt_applies(SERIAL_DOUBT_PROSE, serial)))
        return serial_doubt_explain(SERIAL_DOUBT_LABEL);
    if (is_loose_text(row, serial))
        return "reads as loose text; delete the line, or end it with a separator if it is a unit";
    return NULL;
}

static gboolean check_serial(const FindingsGuard *guard, const SheetRow *row, GError **error)
{
    g_autofree char *serial =
        typed_text_fold(findings_header_cell(guard->header, row, COLUMN_SERIAL));
    const char *doubt = *serial != '\0' ? doubt_serial(guard, row, serial) : NULL;
    if (doubt == NULL)
        return TRUE;
    g_autofree char *quoted = typed_text_quote(serial);
    return input_refuse(error, "column serial: %s %s", quoted, doubt);
}

gboolean findings_guard_check_row(const FindingsGuard *guard, const SheetRow *row, GError **error)
{
    return check_swallowed_rows(guard, row, error) && check_separator(guard, row, error) &&
           check_serial(guard, row, error) && check_width(guard, row, error);
}

static gboolean has_decimal_point(const FindingsGuard *guard, const SheetRow *row)
{
    for (FindingField field = 0; field < FINDING_N_FIELDS; field++) {
        g_autofree char *cell = typed_text_fold(findings_header_cell(guard->header, row, field));
        if (finding_field_is_size(field) && strchr(cell, '.') != NULL)
            return TRUE;
    }
    return FALSE;
}

/* Whether a number is to be expected in the cell at `index`. */
static gboolean takes_number(const FindingsGuard *guard, const SheetRow *row, guint index,
                             guint used)
{
    Column column = findings_header_column_at(guard->header, index);
    /* Nobody writes a size or a count as "05", but 1,05 ends so. */
    const char *cell = sheet_row_cell(row, index);
    if (column < FINDING_N_FIELDS && column != FINDING_ITEM && cell[0] == '0' &&
        g_ascii_isdigit(cell[1]))
        return FALSE;
    if (column == COLUMN_UNKNOWN)
        return row->cells->len == guard->header->row->cells->len;
    return column != FINDING_NOTE && (!finding_field_is_size(column) || (used & 1U << column) != 0);
}

gboolean findings_guard_check_sizes(const FindingsGuard *guard, const SheetRow *row, guint used,
                                    GError **error)
{
    if (has_decimal_point(guard, row))
        return TRUE;
    for (FindingField field = 0; field < FINDING_N_FIELDS; field++) {
        guint index = guard->header->position[field];
        if ((used & 1U << field) != 0 && index != FINDINGS_HEADER_ABSENT &&
            !takes_number(guard, row, index + 1, used) &&
            !check_not_split(guard, row, index, error))
            return FALSE;
    }
    return TRUE;
}
