#include "reports/document_html.h"
#include "reports/document_text.h"
#include "tests/support/suite.h"

#define ODD "<i>&\"@style@"

static void html_escapes_text_in_every_place(void)
{
    g_autoptr(Document) document = document_new();
    document->title = g_strdup(ODD);
    document->subtitle = g_strdup(ODD);
    document->footer = g_strdup(ODD);
    document_add_paragraph(document, "%s", ODD);
    document_add_verdict(document, TONE_GOOD, ODD, ODD);
    block_add_fact(document_add_facts(document), ODD, "%s", ODD);
    row_add_text(block_add_row(document_add_table(document, ODD), TONE_BAD), ODD);
    g_autoptr(GPtrArray) items = g_ptr_array_new();
    g_ptr_array_add(items, ODD);
    document_add_list(document, ODD, TONE_PLAIN, items);

    g_autofree char *html = document_html_render(document);
    CHECK(strstr(html, "<i>") == NULL);
    g_auto(GStrv) around = g_strsplit(html, "&lt;i&gt;&amp;&quot;@style@", -1);
    CHECK_INT(g_strv_length(around) - 1, 14);
}

static void text_aligns_chinese_and_figures(void)
{
    g_autoptr(Document) document = document_new();
    Block *table = document_add_table(document, "Name|>n|Note");
    Row *row = block_add_row(table, TONE_PLAIN);
    row_add_text(row, "點類一");
    row_add_text(row, "125");
    row_add_text(row, NULL);
    g_autofree char *text = document_text_render(document);
    CHECK_STR(text, "  Name      n  Note\n"
                    "  點類一  125\n");
}

static void text_holds_nothing_that_a_terminal_obeys(void)
{
    g_autofree char *text = document_text_defuse("a\033[2Jb\r\xC2\x9B\xFF\n");
    CHECK_STR(text, "a [2Jb  \xEF\xBF\xBD\n");
}

SUITE_MAIN(TEST(html_escapes_text_in_every_place), TEST(text_aligns_chinese_and_figures),
           TEST(text_holds_nothing_that_a_terminal_obeys))
