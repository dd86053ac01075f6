#include "reports/document_html.h"

#include "reports/figure/sketch_svg.h"

#include <gio/gio.h>

GResource *reports_get_resource(void);

static const char *const TONE_CLASSES[] = {[TONE_PLAIN] = "",
                                           [TONE_GOOD] = " class=\"good\"",
                                           [TONE_BAD] = " class=\"bad\"",
                                           [TONE_CAUTION] = " class=\"caution\""};

/* The one way by which a document's text gets into the page. */
static void append_element(GString *html, const char *tag, const char *attributes, const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text != NULL ? text : "", -1);
    g_autofree char *escaped = g_markup_escape_text(valid, -1);
    g_string_append_printf(html, "<%s%s>%s</%s>", tag, attributes, escaped, tag);
}

static void append_table_row(GString *html, const Block *table, const Row *row, const char *tag)
{
    g_string_append_printf(html, "<tr%s>", TONE_CLASSES[row->tone]);
    for (guint i = 0; i < row->cells->len; i++) {
        gboolean figure = (table->figure_columns >> i & 1) != 0;
        const char *otherwise = (table->wide_columns >> i & 1) != 0 ? " class=\"wide\"" : "";
        append_element(html, tag, figure ? " class=\"figure\"" : otherwise, row->cells->pdata[i]);
    }
    g_string_append(html, "</tr>\n");
}

static void append_table(GString *html, const Block *table)
{
    g_string_append_printf(html, "<table%s>\n<thead>",
                           table->kind == BLOCK_FORM ? " class=\"form\"" : "");
    append_table_row(html, table, table->rows->pdata[0], "th");
    g_string_append(html, "</thead>\n<tbody>\n");
    for (guint i = 1; i < table->rows->len; i++)
        append_table_row(html, table, table->rows->pdata[i], "td");
    g_string_append(html, "</tbody>\n</table>");
}

static void append_list(GString *html, const Block *list)
{
    g_string_append_printf(html, "<ul%s>\n", TONE_CLASSES[list->tone]);
    for (guint i = 0; i < list->rows->len; i++)
        append_element(html, "li", "", ((const Row *)list->rows->pdata[i])->cells->pdata[0]);
    g_string_append(html, "</ul>");
}

static void append_facts(GString *html, const Block *facts)
{
    g_string_append_printf(html, "<dl class=\"across-%u\">\n", facts->across);
    for (guint i = 0; i < facts->rows->len; i++) {
        const Row *row = facts->rows->pdata[i];
        append_element(html, "dt", "", row->cells->pdata[0]);
        append_element(html, "dd", "", row->cells->pdata[1]);
        g_string_append_c(html, '\n');
    }
    g_string_append(html, "</dl>");
}

static void append_picture(GString *html, const Picture *picture)
{
    g_autofree char *data =
        g_base64_encode(g_bytes_get_data(picture->jpeg, NULL), g_bytes_get_size(picture->jpeg));
    g_string_append_printf(html, "<img alt=\"\" src=\"data:image/jpeg;base64,%s\">", data);
}

static void append_figures(GString *html, const Block *block)
{
    g_string_append_printf(html, "<div class=\"figures across-%u\">\n", block->across);
    for (guint i = 0; i < block->figures->len; i++) {
        const Figure *figure = block->figures->pdata[i];
        g_string_append(html, "<figure>");
        if (figure->sketch != NULL)
            sketch_svg_append(html, figure->sketch);
        if (figure->picture != NULL)
            append_picture(html, figure->picture);
        append_element(html, "figcaption", "", figure->caption);
        g_string_append(html, "</figure>\n");
    }
    g_string_append(html, "</div>");
}

static void append_block(GString *html, const Block *block)
{
    switch (block->kind) {
    case BLOCK_HEADING:
        append_element(html, "h2", "", block->text);
        break;
    case BLOCK_PARAGRAPH:
        append_element(html, "p", "", block->text);
        break;
    case BLOCK_VERDICT:
        g_string_append_printf(html, "<section%s>", TONE_CLASSES[block->tone]);
        append_element(html, "strong", "", block->text);
        append_element(html, "p", "", block->detail);
        g_string_append(html, "</section>");
        break;
    case BLOCK_LIST:
        append_list(html, block);
        break;
    case BLOCK_FACTS:
        append_facts(html, block);
        break;
    case BLOCK_TABLE:
    case BLOCK_FORM:
        append_table(html, block);
        break;
    case BLOCK_FIGURES:
        append_figures(html, block);
        break;
    case BLOCK_SHEET:
        g_string_append(html, "<hr>");
        break;
    }
    g_string_append_c(html, '\n');
}

static void append_letterhead(GString *html, const Document *document)
{
    g_autofree char *marks = document_marks(document);
    if (marks != NULL)
        append_element(html, "div", " class=\"mark\"", marks);
    g_string_append(html, "<header>");
    if (document->logo != NULL)
        append_picture(html, document->logo);
    g_string_append(html, "<div>");
    append_element(html, "p", " class=\"company\"", document->company);
    append_element(html, "h1", "", document->title);
    append_element(html, "p", " class=\"subtitle\"", document->subtitle);
    g_string_append(html, "</div>");
    g_autoptr(Sketch) code = document->hash != NULL ? sketch_new_qr(document->hash, 100) : NULL;
    if (code != NULL)
        sketch_svg_append(html, code);
    g_string_append(html, "</header>\n");
    if (document->hash != NULL)
        append_element(html, "p", " class=\"hash\"", document->hash);
}

static void append_body(GString *html, const Document *document)
{
    gboolean labels = document->stock == STOCK_LABEL;
    g_string_append_printf(html, "<main%s>\n", labels ? " class=\"labels\"" : "");
    g_autofree char *watermark = document_watermark(document);
    if (watermark != NULL)
        append_element(html, "div", " class=\"watermark\" aria-hidden=\"true\"", watermark);
    append_letterhead(html, document);
    for (guint i = 0; i < document->blocks->len; i++) {
        const Block *block = document->blocks->pdata[i];
        if (block->kind == BLOCK_SHEET && i + 1 == document->blocks->len)
            break;
        append_block(html, block);
        if (block->kind == BLOCK_SHEET && labels)
            append_letterhead(html, document);
    }
    if (document->footer != NULL)
        append_element(html, "footer", "", document->footer);
    g_string_append(html, "</main>");
}

/* A resource always has a NUL after its data, and lives as long as the program. */
static const char *resource_text(const char *path)
{
    g_autoptr(GBytes) bytes = g_resource_lookup_data(reports_get_resource(), path, 0, NULL);
    return g_bytes_get_data(bytes, NULL);
}

char *document_html_render(const Document *document)
{
    /* The page's text and its slots' names alternate. */
    g_auto(GStrv) parts = g_strsplit(resource_text("/reports/page.html"), "@", -1);
    g_autofree char *name = document_name(document);
    GString *html = g_string_new(NULL);
    for (guint i = 0; parts[i] != NULL; i++) {
        if (i % 2 == 0)
            g_string_append(html, parts[i]);
        else if (g_str_equal(parts[i], "language"))
            g_string_append(html, document->language == EDITION_CHINESE ? "zh-TW" : "en");
        else if (g_str_equal(parts[i], "title"))
            append_element(html, "title", "", name);
        else if (g_str_equal(parts[i], "style"))
            g_string_append(html, resource_text("/reports/page.css"));
        else
            append_body(html, document);
    }
    return g_string_free(html, FALSE);
}
