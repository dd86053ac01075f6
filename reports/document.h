/* A document as content alone, to be rendered as PDF, HTML or terminal text. Every string in it
 * is plain text, which the renderers escape. */
#pragma once

#include "reports/figure/picture.h"
#include "reports/figure/sketch.h"
#include "reports/language/phrasebook.h"

#define DOCUMENT_SIMULATED_MARK PHRASE("SIMULATED: this is not evidence about any real module")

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
    BLOCK_FORM,    /* a table that is ruled for handwriting */
    BLOCK_FIGURES, /* side by side, in rows; the terminal leaves them out */
    BLOCK_SHEET,   /* ends a sheet: what stands before it is shrunk to fit on one page */
} BlockKind;

typedef struct {
    Tone tone;
    GPtrArray *cells; /* strings */
} Row;

/* One of the two, or neither where there is only a caption to show. */
typedef struct {
    Sketch *sketch;
    Picture *picture;
    char *caption;
} Figure;

typedef struct {
    BlockKind kind;
    Tone tone;
    char *text;
    char *detail;
    guint figure_columns; /* a bit for each column of a table that is set flush right */
    guint wide_columns;   /* the same for those of a form that need room to write in */
    guint across;         /* how many facts or figures stand side by side on a page */
    GPtrArray *rows;
    GPtrArray *figures;
} Block;

typedef enum {
    STOCK_A4,
    STOCK_LABEL, /* 100 × 75 mm, each sheet with the letterhead */
} Stock;

typedef struct {
    Edition language;
    Stock stock;
    Phrasebook *book; /* borrowed, for whoever fills it; NULL for the command line's English */
    char *company;
    Picture *logo;
    char *hash; /* of the audit trail: on every page, and as a QR code in the letterhead */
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
/* The same for sentences that the station composed, which it translates. */
void document_add_sentences(Document *document, const char *heading, Tone tone,
                            const GPtrArray *sentences);

Block *document_add_facts(Document *document);
void block_add_fact(Block *facts, const char *label, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* `header` names the columns, with "|" between them. A name led by ">" holds figures. */
Block *document_add_table(Document *document, const char *header);
Row *block_add_row(Block *table, Tone tone);
/* NULL is an empty cell. */
void row_add_text(Row *row, const char *text);
void row_add_printf(Row *row, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* The same, but takes `text` over. */
void row_take_text(Row *row, char *text);
/* Adds empty cells until the row is as long as the table's header. */
void block_fill_row(const Block *table, Row *row);

Block *document_add_figures(Document *document, guint across);
/* Takes over all that the figure points to. */
void block_take_figure(Block *figures, Figure figure);

void document_end_sheet(Document *document);

/* Its title and subtitle, on one line. */
char *document_name(const Document *document);

/* For the renderers: what says on every page that it is simulated or a draft, as sentences with a
 * line for each, and as words to lay across the page. NULL when it is neither. */
char *document_marks(const Document *document);
char *document_watermark(const Document *document);
