#include "inspection/import/findings_file.h"

#include "inspection/identifier.h"
#include "inspection/import/findings_guard.h"
#include "inspection/input_error.h"
#include "inspection/judge.h"
#include "inspection/text/text_file.h"

#include <string.h>

#define MAX_FAULTS_SHOWN 20

typedef struct {
    const char *path;
    const Product *product;
    const Waivers *waivers;
    const FindingsHeader *header;
    FindingsGuard *guard;
    FindingsFile *file;
    GHashTable *units; /* serial -> UnitFindings, both owned by `file` */
    GString *faults;   /* a line each */
    guint n_faults;
} Reader;

static void unit_findings_free(gpointer data)
{
    UnitFindings *unit = data;
    g_free(unit->serial);
    g_ptr_array_unref(unit->findings);
    g_free(unit);
}

static FindingsFile *findings_file_new(void)
{
    FindingsFile *file = g_new0(FindingsFile, 1);
    file->units = g_ptr_array_new_with_free_func(unit_findings_free);
    file->lot_findings = finding_array_new();
    file->notices = g_ptr_array_new_with_free_func(g_free);
    return file;
}

void findings_file_free(FindingsFile *file)
{
    if (file == NULL)
        return;
    g_ptr_array_unref(file->units);
    g_ptr_array_unref(file->lot_findings);
    g_ptr_array_unref(file->notices);
    g_free(file);
}

static void add_fault(Reader *reader, guint line, const char *cause)
{
    if (++reader->n_faults <= MAX_FAULTS_SHOWN)
        g_string_append_printf(reader->faults, "%s:%u: %s\n", reader->path, line, cause);
}

static gboolean blame(Column column, GError **error)
{
    g_prefix_error(error, "column %s: ", column_name(column));
    return FALSE;
}

static gboolean is_filled(const Reader *reader, const SheetRow *row, Column column)
{
    return *findings_header_cell(reader->header, row, column) != '\0';
}

/* The findings of the row's unit, which is added if this is its first row. */
static GPtrArray *unit_findings(Reader *reader, const SheetRow *row, GError **error)
{
    g_autofree char *serial =
        identifier_parse("serial", findings_header_cell(reader->header, row, COLUMN_SERIAL), error);
    if (serial == NULL || !product_check_serial(reader->product, serial, error)) {
        blame(COLUMN_SERIAL, error);
        return NULL;
    }
    UnitFindings *unit = g_hash_table_lookup(reader->units, serial);
    if (unit == NULL) {
        unit = g_new(UnitFindings, 1);
        *unit = (UnitFindings){g_steal_pointer(&serial), finding_array_new()};
        g_ptr_array_add(reader->file->units, unit);
        g_hash_table_insert(reader->units, unit->serial, unit);
    }
    return unit->findings;
}

static gboolean fill_finding(const Reader *reader, const SheetRow *row, Finding *finding,
                             GError **error)
{
    for (FindingField field = 0; field < FINDING_N_FIELDS; field++) {
        if (is_filled(reader, row, field) &&
            !finding_set(finding, field, findings_header_cell(reader->header, row, field), error))
            return blame(field, error);
    }
    FindingField culprit = FINDING_ITEM;
    if (!waivers_admit(reader->waivers, reader->product, finding, &culprit, error))
        return blame(culprit, error);
    return findings_guard_check_sizes(reader->guard, row, judge_fields(reader->product, finding),
                                      error);
}

static gboolean read_finding(Reader *reader, const SheetRow *row, GError **error)
{
    g_autoptr(Finding) finding = finding_new();
    if (!fill_finding(reader, row, finding, error))
        return FALSE;
    const DefectItem *item = defect_table_find(reader->product->table, finding->item);
    gboolean is_of_lot = !is_filled(reader, row, COLUMN_SERIAL) && defect_table_holds_lot(item);
    GPtrArray *findings =
        is_of_lot ? reader->file->lot_findings : unit_findings(reader, row, error);
    if (findings == NULL)
        return FALSE;
    if (findings->len == FINDINGS_FILE_MAX_PER_UNIT)
        return input_refuse(error,
                            "column serial: a unit has at most %d findings; give those that are "
                            "alike one row, with their count",
                            FINDINGS_FILE_MAX_PER_UNIT);
    g_ptr_array_add(findings, g_steal_pointer(&finding));
    return TRUE;
}

/* Such a row says that nothing was found, so it must hold no sign of a finding. */
static gboolean read_row_without_item(Reader *reader, const SheetRow *row, GError **error)
{
    for (FindingField field = 0; field < FINDING_N_FIELDS; field++) {
        if (field != FINDING_NOTE && is_filled(reader, row, field))
            return input_refuse(error,
                                "column item: empty, but %s is filled in; name the item, "
                                "or clear that cell if nothing was found",
                                column_name(field));
    }
    if (!is_filled(reader, row, COLUMN_SERIAL) && !is_filled(reader, row, FINDING_NOTE))
        return TRUE;
    return unit_findings(reader, row, error) != NULL;
}

static gboolean read_row(Reader *reader, const SheetRow *row, GError **error)
{
    if (row->fault != NULL) {
        g_autofree char *label = findings_header_label(reader->header, row->cells->len);
        return input_refuse(error, "column %s: %s", label, row->fault);
    }
    if (sheet_row_count_filled(row) == 0 || findings_header_is_repeated(reader->header, row))
        return TRUE;
    if (!findings_guard_check_row(reader->guard, row, error))
        return FALSE;
    return is_filled(reader, row, FINDING_ITEM) ? read_finding(reader, row, error)
                                                : read_row_without_item(reader, row, error);
}

static void read_rows(Reader *reader, const char *text)
{
    const FindingsHeader *header = reader->header;
    const char *at = text + header->offset + strlen(header->row->text);
    for (guint line = header->line + header->row->n_lines; *at != '\0';) {
        g_autoptr(SheetRow) row = sheet_row_read(at, header->row->separator);
        g_autoptr(GError) error = NULL;
        if (!read_row(reader, row, &error))
            add_fault(reader, line, error->message);
        /* There is no telling where a broken row ends and the next begins. */
        if (row->fault != NULL)
            return;
        at += strlen(row->text);
        line += row->n_lines;
    }
}

static void read_titles(Reader *reader, const char *text)
{
    g_autofree char *above = g_strndup(text, reader->header->offset);
    g_auto(GStrv) lines = g_strsplit(above, "\n", -1);
    for (guint i = 0; lines[i] != NULL; i++) {
        g_autoptr(SheetRow) row = sheet_row_split(lines[i], reader->header->row->separator);
        g_autoptr(GError) error = NULL;
        if (sheet_row_count_filled(row) == 0)
            continue;
        if (!findings_guard_add_title(reader->guard, lines[i], &error))
            add_fault(reader, i + 1, error->message);
        else if (!g_str_has_prefix(lines[i], "sep="))
            g_ptr_array_add(reader->file->notices,
                            g_strdup_printf("%s:%u: above the header, so it was taken as a title",
                                            reader->path, i + 1));
    }
}

static gboolean conclude(Reader *reader, GError **error)
{
    if (reader->n_faults == 0 && reader->file->units->len + reader->file->lot_findings->len == 0)
        add_fault(reader, reader->header->line, "the header has no rows below it");
    if (reader->n_faults > MAX_FAULTS_SHOWN)
        g_string_append_printf(reader->faults, "%s: and %u more", reader->path,
                               reader->n_faults - MAX_FAULTS_SHOWN);
    return reader->n_faults == 0 || input_refuse(error, "%s", g_strchomp(reader->faults->str));
}

FindingsFile *findings_file_read(const char *path, const char *encoding, const Product *product,
                                 const Waivers *waivers, GError **error)
{
    g_autoptr(FindingsFile) file = findings_file_new();
    g_autofree char *text = text_file_read(path, encoding, file->notices, error);
    if (text == NULL)
        return NULL;
    g_autoptr(FindingsHeader) header = findings_header_find(text, path, file->notices, error);
    if (header == NULL)
        return NULL;

    g_autoptr(FindingsGuard) guard = findings_guard_new(header, product->table);
    g_autoptr(GHashTable) units = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GString) faults = g_string_new(NULL);
    Reader reader = {path, product, waivers, header, guard, file, units, faults, 0};
    read_titles(&reader, text);
    read_rows(&reader, text);
    return conclude(&reader, error) ? g_steal_pointer(&file) : NULL;
}
