#include "inspection/import/findings_header.h"

#include "inspection/input_error.h"
#include "inspection/text/typed_text.h"

#include <string.h>

void findings_header_free(FindingsHeader *header)
{
    if (header == NULL)
        return;
    sheet_row_free(header->row);
    g_free(header);
}

const char *findings_header_cell(const FindingsHeader *header, const SheetRow *row, Column column)
{
    return sheet_row_cell(row, header->position[column]);
}

Column findings_header_column_at(const FindingsHeader *header, guint index)
{
    Column column = 0;
    while (column < COLUMN_COUNT && header->position[column] != index)
        column++;
    return column;
}

char *findings_header_label(const FindingsHeader *header, guint index)
{
    Column column = findings_header_column_at(header, index);
    if (column != COLUMN_UNKNOWN)
        return g_strdup(column_name(column));
    const char *heading = sheet_row_cell(header->row, index);
    return *heading != '\0' ? typed_text_quote(heading) : g_strdup_printf("%u", index + 1);
}

gboolean findings_header_is_repeated(const FindingsHeader *header, const SheetRow *row)
{
    if (column_from_heading(findings_header_cell(header, row, COLUMN_SERIAL)) != COLUMN_SERIAL ||
        row->cells->len < header->n_headed)
        return FALSE;
    for (guint i = 0; i < row->cells->len; i++) {
        g_autofree char *key = typed_text_key(sheet_row_cell(row, i));
        g_autofree char *first_key = typed_text_key(sheet_row_cell(header->row, i));
        Column column = findings_header_column_at(header, i);
        if (column == COLUMN_UNKNOWN ? !g_str_equal(key, first_key)
                                     : column_from_heading(key) != column)
            return FALSE;
    }
    return TRUE;
}

static gboolean has(const FindingsHeader *header, Column column)
{
    return header->position[column] != FINDINGS_HEADER_ABSENT;
}

static gboolean is_complete(const FindingsHeader *header)
{
    return header != NULL && has(header, COLUMN_SERIAL) && has(header, FINDING_ITEM);
}

/* How much a row looks like the header. A complete one outranks all that are not. */
static guint rank(const FindingsHeader *header)
{
    guint n_known = 0;
    for (Column column = 0; header != NULL && column < COLUMN_COUNT; column++)
        n_known += has(header, column) ? 1 : 0;
    return is_complete(header) ? COLUMN_COUNT + n_known : n_known;
}

static void replace(FindingsHeader **kept, FindingsHeader **other)
{
    findings_header_free(*kept);
    *kept = g_steal_pointer(other);
}

static FindingsHeader *read_with(const char *text, char separator)
{
    FindingsHeader *header = g_new0(FindingsHeader, 1);
    header->row = sheet_row_read(text, separator);
    for (Column column = 0; column < COLUMN_COUNT; column++)
        header->position[column] = FINDINGS_HEADER_ABSENT;
    for (guint i = 0; i < header->row->cells->len; i++) {
        if (*sheet_row_cell(header->row, i) == '\0')
            continue;
        header->n_headed = i + 1;
        Column column = column_from_heading(sheet_row_cell(header->row, i));
        if (column != COLUMN_UNKNOWN && !has(header, column))
            header->position[column] = i;
    }
    return header;
}

/* Reads a row as the header, with the separator that makes the most sense of it. */
static FindingsHeader *read_at(const char *text, gsize offset, guint line)
{
    FindingsHeader *best = NULL;
    for (const char *separator = SHEET_SEPARATORS; *separator != '\0'; separator++) {
        g_autoptr(FindingsHeader) header = read_with(text + offset, *separator);
        if (best == NULL || rank(header) > rank(best))
            replace(&best, &header);
    }
    best->offset = offset;
    best->line = line;
    return best;
}

/* Returns the first complete header, or failing that the nearest miss, or NULL. Each line is
 * tried afresh, so that an odd quotation mark in a title cannot swallow the header. */
static FindingsHeader *search(const char *text)
{
    FindingsHeader *best = NULL;
    gsize offset = 0;
    for (guint line = 1; line <= FINDINGS_HEADER_MAX_LINE && text[offset] != '\0'; line++) {
        g_autoptr(FindingsHeader) header = read_at(text, offset, line);
        offset += strcspn(text + offset, "\n") + 1;
        if (is_complete(best) && line < best->line + best->row->n_lines)
            continue;
        /* Read on past a complete one, which may be a title: "Sorted by date, serial, item". */
        if (is_complete(best) && !is_complete(header) && sheet_row_count_filled(header->row) > 0)
            break;
        if (is_complete(header) || rank(header) > rank(best))
            replace(&best, &header);
    }
    return best;
}

static gboolean check_heading(const FindingsHeader *header, guint index, GError **error)
{
    const char *heading = sheet_row_cell(header->row, index);
    Column column = column_from_heading(heading);
    if (column != COLUMN_UNKNOWN)
        return header->position[column] == index ||
               input_refuse(error, "column %s: appears twice, as columns %u and %u",
                            column_name(column), header->position[column] + 1, index + 1);

    /* Ignoring a second item or size beside the first would lose a defect. */
    Column repeated = column_from_numbered_heading(heading);
    if (repeated < FINDING_N_FIELDS && repeated != FINDING_NOTE && has(header, repeated)) {
        g_autofree char *label = findings_header_label(header, index);
        return input_refuse(error,
                            "column %s: looks like a second %s; give each finding its own row, "
                            "or else rename or delete the column",
                            label, column_name(repeated));
    }

    for (FindingField field = 0; *heading != '\0' && field < FINDING_N_FIELDS; field++) {
        if (has(header, field) || !column_resembles(field, heading))
            continue;
        g_autofree char *label = findings_header_label(header, index);
        return input_refuse(error,
                            "column %s: looks like %s, which the file lacks; head it %s if it "
                            "holds just that, or else rename or delete it",
                            label, column_name(field), column_name(field));
    }
    return TRUE;
}

static gboolean check(const FindingsHeader *header, GError **error)
{
    if (header->row->fault != NULL)
        return input_refuse(error, "column %u: %s", header->row->cells->len + 1,
                            header->row->fault);
    if (!is_complete(header))
        return input_refuse(error, "column %s: missing; the header needs both serial and item",
                            has(header, COLUMN_SERIAL) ? "item" : "serial");
    for (guint i = 0; i < header->row->cells->len; i++) {
        if (!check_heading(header, i, error))
            return FALSE;
    }
    return TRUE;
}

static void notice_extra_columns(const FindingsHeader *header, const char *path, GPtrArray *notices)
{
    for (guint i = 0; i < header->row->cells->len; i++) {
        if (findings_header_column_at(header, i) != COLUMN_UNKNOWN ||
            *sheet_row_cell(header->row, i) == '\0')
            continue;
        g_autofree char *label = findings_header_label(header, i);
        g_ptr_array_add(notices, g_strdup_printf("%s:%u: column %s: not known, so it was ignored",
                                                 path, header->line, label));
    }
}

FindingsHeader *findings_header_find(const char *text, const char *path, GPtrArray *notices,
                                     GError **error)
{
    g_autoptr(FindingsHeader) header = search(text);
    if (header == NULL) {
        input_refuse(error, "%s:1: %s; a header must name the columns serial and item", path,
                     g_str_equal(text, "\n") ? "the file is empty"
                                             : "no header in the first " G_STRINGIFY(
                                                   FINDINGS_HEADER_MAX_LINE) " lines");
        return NULL;
    }
    if (!check(header, error)) {
        g_prefix_error(error, "%s:%u: ", path, header->line);
        return NULL;
    }
    notice_extra_columns(header, path, notices);
    return g_steal_pointer(&header);
}
