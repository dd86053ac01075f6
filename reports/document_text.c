#include "reports/document_text.h"

#define LINE_CELLS 100

char *document_text_defuse(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    GString *safe = g_string_new(NULL);
    for (const char *at = valid; *at != '\0'; at = g_utf8_next_char(at)) {
        gunichar c = g_utf8_get_char(at);
        g_string_append_unichar(safe, g_unichar_iscntrl(c) && c != '\n' ? ' ' : c);
    }
    return g_string_free(safe, FALSE);
}

static guint count_cells(const char *text)
{
    guint cells = 0;
    for (const char *at = text; *at != '\0'; at = g_utf8_next_char(at)) {
        gunichar c = g_utf8_get_char(at);
        if (!g_unichar_iszerowidth(c))
            cells += g_unichar_iswide(c) ? 2 : 1;
    }
    return cells;
}

/* Appends `text` from column `indent` on, breaking between words, and ends the line. */
static void append_wrapped(GString *out, const char *text, guint indent, guint line_cells)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_auto(GStrv) words = g_strsplit_set(valid, " \n", -1);
    guint column = indent;
    for (guint i = 0; words[i] != NULL; i++) {
        guint cells = count_cells(words[i]);
        if (i > 0 && column + 1 + cells > MAX(line_cells, indent + line_cells / 3)) {
            g_string_append_printf(out, "\n%*s", (int)indent, "");
            column = indent;
        } else if (i > 0) {
            g_string_append_c(out, ' ');
            column++;
        }
        g_string_append(out, words[i]);
        column += cells;
    }
    while (out->len > 0 && out->str[out->len - 1] == ' ')
        g_string_truncate(out, out->len - 1);
    g_string_append_c(out, '\n');
}

static char *cell_on_one_line(const Row *row, guint column)
{
    return g_strdelimit(g_utf8_make_valid(row->cells->pdata[column], -1), "\n", ' ');
}

static guint column_cells(const Block *block, guint column)
{
    guint widest = 0;
    for (guint i = 0; i < block->rows->len; i++) {
        g_autofree char *text = cell_on_one_line(block->rows->pdata[i], column);
        widest = MAX(widest, count_cells(text));
    }
    return widest;
}

/* Only the last column wraps, so that is where prose belongs. */
static void append_columns(GString *out, const Block *block, guint line_cells)
{
    guint n_columns = ((const Row *)block->rows->pdata[0])->cells->len;
    g_autofree guint *widths = g_new(guint, n_columns);
    for (guint column = 0; column < n_columns; column++)
        widths[column] = column_cells(block, column);

    for (guint i = 0; i < block->rows->len; i++) {
        guint indent = 0;
        for (guint column = 0; column < n_columns; column++) {
            g_autofree char *text = cell_on_one_line(block->rows->pdata[i], column);
            int padding = (int)(widths[column] - count_cells(text));
            int before = (block->figure_columns >> column & 1) != 0 ? padding : 0;
            g_string_append_printf(out, "  %*s", before, "");
            if (column + 1 < n_columns)
                g_string_append_printf(out, "%s%*s", text, padding - before, "");
            else
                append_wrapped(out, text, indent + 2, line_cells);
            indent += widths[column] + 2;
        }
    }
}

static void append_block(GString *out, const Block *block, guint line_cells)
{
    switch (block->kind) {
    case BLOCK_HEADING:
    case BLOCK_PARAGRAPH:
        append_wrapped(out, block->text, 0, line_cells);
        break;
    case BLOCK_VERDICT:
        g_string_append_printf(out, "%s  ", block->text);
        append_wrapped(out, block->detail, count_cells(block->text) + 2, line_cells);
        break;
    case BLOCK_LIST:
        for (guint i = 0; i < block->rows->len; i++) {
            g_string_append(out, "  - ");
            append_wrapped(out, ((const Row *)block->rows->pdata[i])->cells->pdata[0], 4,
                           line_cells);
        }
        break;
    case BLOCK_FACTS:
    case BLOCK_TABLE:
    case BLOCK_FORM:
        if (block->rows->len > 0)
            append_columns(out, block, line_cells);
        break;
    case BLOCK_FIGURES:
    case BLOCK_SHEET:
        break;
    }
}

char *document_text_render(const Document *document)
{
    return document_text_render_within(document, LINE_CELLS);
}

char *document_text_render_within(const Document *document, guint line_cells)
{
    g_autoptr(GString) out = g_string_new(NULL);
    const char *opening[] = {document->simulated ? DOCUMENT_SIMULATED_MARK : NULL, document->title,
                             document->subtitle};
    for (gsize i = 0; i < G_N_ELEMENTS(opening); i++) {
        if (opening[i] != NULL)
            append_wrapped(out, opening[i], 0, line_cells);
    }
    gboolean after_heading = FALSE;
    for (guint i = 0; i < document->blocks->len; i++) {
        const Block *block = document->blocks->pdata[i];
        if (out->len > 0 && !after_heading)
            g_string_append_c(out, '\n');
        append_block(out, block, line_cells);
        after_heading = block->kind == BLOCK_HEADING;
    }
    return document_text_defuse(out->str);
}
