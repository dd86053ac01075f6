#include "reports/document.h"

static void row_free(gpointer data)
{
    Row *row = data;
    g_ptr_array_unref(row->cells);
    g_free(row);
}

static void figure_free(gpointer data)
{
    Figure *figure = data;
    g_clear_pointer(&figure->sketch, sketch_free);
    g_clear_pointer(&figure->picture, picture_unref);
    g_free(figure->caption);
    g_free(figure);
}

static void block_free(gpointer data)
{
    Block *block = data;
    g_free(block->text);
    g_free(block->detail);
    g_ptr_array_unref(block->rows);
    g_ptr_array_unref(block->figures);
    g_free(block);
}

Document *document_new(void)
{
    Document *document = g_new0(Document, 1);
    document->blocks = g_ptr_array_new_with_free_func(block_free);
    return document;
}

void document_free(Document *document)
{
    g_free(document->company);
    g_clear_pointer(&document->logo, picture_unref);
    g_free(document->hash);
    g_free(document->title);
    g_free(document->subtitle);
    g_free(document->footer);
    g_ptr_array_unref(document->blocks);
    g_free(document);
}

static Block *add_block(Document *document, BlockKind kind, Tone tone)
{
    Block *block = g_new0(Block, 1);
    block->kind = kind;
    block->tone = tone;
    block->rows = g_ptr_array_new_with_free_func(row_free);
    block->figures = g_ptr_array_new_with_free_func(figure_free);
    block->across = 1;
    g_ptr_array_add(document->blocks, block);
    return block;
}

void document_add_heading(Document *document, const char *text)
{
    add_block(document, BLOCK_HEADING, TONE_PLAIN)->text = g_strdup(text);
}

void document_add_paragraph(Document *document, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_block(document, BLOCK_PARAGRAPH, TONE_PLAIN)->text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
}

void document_add_verdict(Document *document, Tone tone, const char *word, const char *detail)
{
    Block *block = add_block(document, BLOCK_VERDICT, tone);
    block->text = g_strdup(word);
    block->detail = g_strdup(detail);
}

void document_add_list(Document *document, const char *heading, Tone tone, const GPtrArray *items)
{
    if (items->len == 0)
        return;
    if (heading != NULL)
        document_add_heading(document, heading);
    Block *list = add_block(document, BLOCK_LIST, tone);
    for (guint i = 0; i < items->len; i++)
        row_add_text(block_add_row(list, TONE_PLAIN), items->pdata[i]);
}

void document_add_sentences(Document *document, const char *heading, Tone tone,
                            const GPtrArray *sentences)
{
    g_autoptr(GPtrArray) said = g_ptr_array_new();
    for (guint i = 0; i < sentences->len; i++)
        g_ptr_array_add(said, (gpointer)say_sentence(document->book, sentences->pdata[i]));
    document_add_list(document, heading, tone, said);
}

Block *document_add_facts(Document *document)
{
    return add_block(document, BLOCK_FACTS, TONE_PLAIN);
}

void block_add_fact(Block *facts, const char *label, const char *format, ...)
{
    Row *row = block_add_row(facts, TONE_PLAIN);
    row_add_text(row, label);
    va_list arguments;
    va_start(arguments, format);
    row_take_text(row, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

Block *document_add_table(Document *document, const char *header)
{
    Block *table = add_block(document, BLOCK_TABLE, TONE_PLAIN);
    Row *row = block_add_row(table, TONE_PLAIN);
    g_auto(GStrv) names = g_strsplit(header, "|", -1);
    for (guint i = 0; names[i] != NULL; i++) {
        gboolean figures = names[i][0] == '>';
        table->figure_columns |= (guint)figures << i;
        row_add_text(row, names[i] + figures);
    }
    return table;
}

Row *block_add_row(Block *table, Tone tone)
{
    Row *row = g_new(Row, 1);
    *row = (Row){tone, g_ptr_array_new_with_free_func(g_free)};
    g_ptr_array_add(table->rows, row);
    return row;
}

void row_take_text(Row *row, char *text)
{
    g_ptr_array_add(row->cells, text != NULL ? text : g_strdup(""));
}

void row_add_text(Row *row, const char *text)
{
    row_take_text(row, g_strdup(text));
}

void row_add_printf(Row *row, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    row_take_text(row, g_strdup_vprintf(format, arguments));
    va_end(arguments);
}

void block_fill_row(const Block *table, Row *row)
{
    while (row->cells->len < ((const Row *)table->rows->pdata[0])->cells->len)
        row_add_text(row, NULL);
}

Block *document_add_figures(Document *document, guint across)
{
    Block *figures = add_block(document, BLOCK_FIGURES, TONE_PLAIN);
    figures->across = across;
    return figures;
}

void block_take_figure(Block *figures, Figure figure)
{
    g_ptr_array_add(figures->figures, g_memdup2(&figure, sizeof figure));
}

void document_end_sheet(Document *document)
{
    add_block(document, BLOCK_SHEET, TONE_PLAIN);
}

char *document_name(const Document *document)
{
    const char *title = document->title != NULL ? document->title : "";
    return g_strdelimit(g_strjoin(" · ", title, document->subtitle, NULL), "\n", ' ');
}

static char *join_marks(const Document *document, const char *if_simulated, const char *if_draft)
{
    g_autofree char *simulated =
        document->simulated ? say_in(document->language, if_simulated) : NULL;
    g_autofree char *draft = document->draft ? say_in(document->language, if_draft) : NULL;
    if (simulated != NULL && draft != NULL)
        return g_strjoin("\n", simulated, draft, NULL);
    return g_strdup(simulated != NULL ? simulated : draft);
}

char *document_marks(const Document *document)
{
    return join_marks(document, DOCUMENT_SIMULATED_MARK,
                      PHRASE("DRAFT: the lot is not closed, and still takes results"));
}

char *document_watermark(const Document *document)
{
    return join_marks(document, PHRASE("SIMULATED"), PHRASE("DRAFT"));
}
