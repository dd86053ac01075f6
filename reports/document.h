/* A document as content alone, to be rendered as HTML or as terminal text. Every string in it is
 * plain text, which the renderers escape. */
#pragma once

#include <glib.h>

#define DOCUMENT_SIMULATED_MARK "SIMULATED: this is not evidence about any real module"
#define DOCUMENT_DRAFT_MARK "DRAFT: the lot is not closed, and still takes results"

typedef enum {
    TONE_PLAIN,
    TONE_GOOD,
    TONE_BAD,
    TONE_CAUTION,
} Tone;

typedef enum {
    BLOCK_HEADING,
    BLOCK_PARAGRAPH,
    BLOCK_VERDICT, /* a word to be seen from afar, over a sentence */
    BLOCK_LIST,    /* rows of one cell */
    BLOCK_FACTS,   /* rows of a label and a value */
    BLOCK_TABLE,   /* the first row is the header */
} BlockKind;

typedef struct {
    Tone tone;
    GPtrArray *cells; /* strings */
} Row;

typedef struct {
    BlockKind kind;
    Tone tone;
    char *text;
    char *detail;
    guint figure_columns; /* a bit for each column of a table that is set flush right */
    GPtrArray *rows;
} Block;

typedef struct {
    char *title;
    char *subtitle;
    char *footer;
    gboolean simulated; /* marked on every page */
    gboolean draft;
    GPtrArray *blocks;
} Document;

Document *document_new(void);
void document_free(Document *document);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Document, document_free)

void document_add_heading(Document *document, const char *text);
void document_add_paragraph(Document *document, const char *format, ...) G_GNUC_PRINTF(2, 3);
void document_add_verdict(Document *document, Tone tone, const char *word, const char *detail);
/* Adds nothing, not even the heading (optional), when there are no items. */
void document_add_list(Document *document, const char *heading, Tone tone, const GPtrArray *items);

Block *document_add_facts(Document *document);
void block_add_fact(Block *facts, const char *label, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* `header` names the columns, with "|" between them. A name led by ">" holds figures. */
Block *document_add_table(Document *document, const char *header);
Row *block_add_row(Block *table, Tone tone);
/* NULL is an empty cell. */
void row_add_text(Row *row, const char *text);
void row_add_printf(Row *row, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Takes `text` over. */
void row_take_text(Row *row, char *text);
