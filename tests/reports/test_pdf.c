/* What a PDF says is read with poppler, in tests/e2e/test_documents.py. */
#include "reports/document_pdf.h"
#include "tests/support/suite.h"

#include <gio/gio.h>

#define N_THREADS 4

static gpointer render(gpointer title)
{
    g_autoptr(Document) document = document_new();
    document->title = g_strdup(title);
    document->simulated = TRUE;
    Block *table = document_add_table(document, "序號|>n");
    for (guint i = 0; i < 100; i++) {
        Row *row = block_add_row(table, TONE_BAD);
        row_add_text(row, "\xFF\033\r");
        row_add_printf(row, "%u", i);
    }
    return document_pdf_render(document, NULL);
}

static char *read_with_poppler(GBytes *pdf)
{
    g_autoptr(GSubprocess) poppler =
        g_subprocess_new(G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE, NULL,
                         "pdftotext", "-", "-", NULL);
    g_autoptr(GBytes) text = NULL;
    REQUIRE(poppler != NULL && g_subprocess_communicate(poppler, pdf, NULL, &text, NULL, NULL));
    return g_strndup(g_bytes_get_data(text, NULL), g_bytes_get_size(text));
}

static void threads_render_side_by_side(void)
{
    static const char *const TITLES[N_THREADS] = {"First", "Second", "第三", "Fourth"};
    GThread *threads[N_THREADS];
    for (gsize i = 0; i < N_THREADS; i++)
        threads[i] = g_thread_new(NULL, render, (gpointer)TITLES[i]);
    for (gsize i = 0; i < N_THREADS; i++) {
        g_autoptr(GBytes) pdf = g_thread_join(threads[i]);
        REQUIRE(pdf != NULL);
        g_autofree char *text = read_with_poppler(pdf);
        CHECK_CONTAINS(text, TITLES[i]);
        CHECK_CONTAINS(text, "\n99\n");
    }
}

SUITE_MAIN(TEST(threads_render_side_by_side))
