#include "reports/pdf/galley.h"

#include "reports/pdf/columns.h"

#include <math.h>

/* A row with more lines than this may be broken across pages. */
#define LINES_A_STRIP 12U
#define BLOCK_SPACE 7.0
#define HEADING_SPACE 15.0
#define FIGURE_GAP 12.0
#define HAIRLINE 0.4
#define HANDWRITING_PADDING 5.5
#define LOGO_WIDTH 110.0
#define LOGO_HEIGHT 46.0

static const Face BODY = {9, FALSE, COLOUR_INK};
static const Face LABEL = {9, FALSE, COLOUR_FAINT};
static const Face CELL = {8, FALSE, COLOUR_INK};
static const Face COLUMN_HEAD = {8, TRUE, COLOUR_INK};
static const Face SMALL = {7, FALSE, COLOUR_FAINT};
static const Face HEADING = {12, TRUE, COLOUR_INK};
static const Face COMPANY = {12, TRUE, COLOUR_FAINT};
static const Face TITLE = {18, TRUE, COLOUR_INK};

static const struct {
    Colour ink;
    Colour wash;
} TONES[] = {
    [TONE_PLAIN] = {COLOUR_NONE, COLOUR_NONE},
    [TONE_GOOD] = {COLOUR_GOOD, COLOUR_GOOD_WASH},
    [TONE_BAD] = {COLOUR_BAD, COLOUR_BAD_WASH},
    [TONE_CAUTION] = {COLOUR_CAUTION, COLOUR_CAUTION_WASH},
};

Galley *galley_new(Typecase *typecase, double width)
{
    Galley *galley = g_new(Galley, 1);
    *galley = (Galley){typecase, width, g_ptr_array_new_with_free_func((GDestroyNotify)strip_free)};
    return galley;
}

void galley_free(Galley *galley)
{
    g_ptr_array_unref(galley->strips);
    g_free(galley);
}

double galley_height(const Galley *galley)
{
    double height = 0;
    for (guint i = 0; i < galley->strips->len; i++) {
        const Strip *strip = galley->strips->pdata[i];
        height += (i > 0 ? strip->space_before : 0) + strip->height;
    }
    return height;
}

static Strip *add_strip(Galley *galley, double space_before)
{
    Strip *strip = strip_new();
    strip->space_before = space_before;
    g_ptr_array_add(galley->strips, strip);
    return strip;
}

typedef struct {
    Passage passage;
    double x; /* of the edge that `anchor` names */
    Anchor anchor;
} Cell;

/* How a row of cells looks. */
typedef struct {
    double space_before;
    double padding; /* above and below */
    Colour wash;
    Colour bar; /* down its left edge */
    double bar_width;
    Colour rule; /* under it */
    double rule_width;
    gboolean centred; /* each cell, from top to bottom */
    const Strip *header;
} Look;

static Cell set_cell(Galley *galley, const char *text, Face face, double x, double width)
{
    return (Cell){typecase_set(galley->typecase, text, face, width), x, ANCHOR_START};
}

static guint count_lines(const Cell *cell, guint first)
{
    return cell->passage.n_lines > first ? MIN(cell->passage.n_lines - first, LINES_A_STRIP) : 0;
}

static double lines_height(const Cell *cell, guint first)
{
    return count_lines(cell, first) * face_leading(cell->passage.face);
}

/* All text comes to the page through here. Returns the row's last strip. */
static Strip *add_row(Galley *galley, const Cell *cells, guint n_cells, Look look)
{
    guint n_lines = 1;
    for (guint i = 0; i < n_cells; i++)
        n_lines = MAX(n_lines, cells[i].passage.n_lines);
    for (guint first = 0;; first += LINES_A_STRIP) {
        gboolean is_last = first + LINES_A_STRIP >= n_lines;
        double above = first == 0 ? look.padding : 0;
        double height = 0;
        for (guint i = 0; i < n_cells; i++)
            height = fmax(height, lines_height(&cells[i], first));

        Strip *strip = add_strip(galley, first == 0 ? look.space_before : 0);
        strip->header = look.header;
        strip->height = above + height + (is_last ? look.padding : 0);
        strip_add_box(strip, (Point){0, 0}, galley->width, strip->height, look.wash);
        strip_add_box(strip, (Point){0, 0}, look.bar_width, strip->height, look.bar);
        for (guint i = 0; i < n_cells; i++) {
            double drop = look.centred ? (height - lines_height(&cells[i], first)) / 2 : 0;
            strip_add_lines(strip, (Point){cells[i].x, above + drop}, cells[i].anchor,
                            cells[i].passage, first, count_lines(&cells[i], first));
        }
        if (is_last) {
            strip_add_box(strip, (Point){0, strip->height - look.rule_width}, galley->width,
                          look.rule_width, look.rule);
            return strip;
        }
    }
}

static Strip *add_text(Galley *galley, const char *text, Face face, double space_before)
{
    Cell cell = set_cell(galley, text, face, 0, galley->width);
    return add_row(galley, &cell, 1, (Look){.space_before = space_before});
}

void galley_add_small_print(Galley *galley, const char *text)
{
    add_text(galley, text, SMALL, HEADING_SPACE);
}

/* A paragraph stays with what it introduces, but that is never the next section. */
static void add_heading(Galley *galley, const char *text)
{
    if (galley->strips->len > 0)
        ((Strip *)galley->strips->pdata[galley->strips->len - 1])->keeps_next = FALSE;
    add_text(galley, text, HEADING, HEADING_SPACE)->keeps_next = TRUE;
}

static void add_verdict(Galley *galley, const Block *block)
{
    const double inset = 16;
    Colour ink = block->tone != TONE_PLAIN ? TONES[block->tone].ink : COLOUR_FAINT;
    Colour wash = block->tone != TONE_PLAIN ? TONES[block->tone].wash : COLOUR_WASH;
    Cell word = set_cell(galley, block->text, (Face){20, TRUE, ink}, inset, galley->width * 0.5);
    double x = fmax(word.passage.width + 2 * inset, galley->width * 0.3);
    Cell cells[] = {word, set_cell(galley, block->detail, BODY, x, galley->width - x - inset / 2)};
    add_row(galley, cells, G_N_ELEMENTS(cells),
            (Look){BLOCK_SPACE, 7, wash, ink, .bar_width = 6, .centred = TRUE});
}

static const char *text_at(const Block *block, guint row, guint column)
{
    const GPtrArray *cells = ((const Row *)block->rows->pdata[row])->cells;
    return column < cells->len ? cells->pdata[column] : NULL;
}

static void add_list(Galley *galley, const Block *list)
{
    const double indent = 16;
    for (guint i = 0; i < list->rows->len; i++) {
        Cell cells[] = {
            set_cell(galley, "•", BODY, indent / 3, indent),
            set_cell(galley, text_at(list, i, 0), BODY, indent, galley->width - indent - 4),
        };
        add_row(galley, cells, G_N_ELEMENTS(cells),
                (Look){i == 0 ? BLOCK_SPACE / 2 : 0, 2, .wash = TONES[list->tone].wash});
    }
}

static void add_facts(Galley *galley, const Block *facts)
{
    const double gap = 9;
    double share = galley->width / facts->across;
    double label_width = 1;
    for (guint i = 0; i < facts->rows->len; i++)
        label_width = fmax(
            label_width, set_cell(galley, text_at(facts, i, 0), LABEL, 0, share / 2).passage.width);

    g_autofree Cell *cells = g_new(Cell, 2 * (gsize)facts->across);
    for (guint first = 0; first < facts->rows->len; first += facts->across) {
        guint n_cells = 0;
        for (guint i = first; i < MIN(first + facts->across, facts->rows->len); i++) {
            double x = (i - first) * share;
            cells[n_cells++] = set_cell(galley, text_at(facts, i, 0), LABEL, x, share / 2);
            cells[n_cells++] = set_cell(galley, text_at(facts, i, 1), BODY, x + label_width + gap,
                                        share - label_width - 2 * gap);
        }
        add_row(
            galley, cells, n_cells,
            (Look){first == 0 ? BLOCK_SPACE : 0, 2.2, .rule = COLOUR_RULE, .rule_width = HAIRLINE});
    }
}

static Strip *add_table_row(Galley *galley, const Block *table, guint index, const GArray *widths,
                            Look look)
{
    g_autofree Cell *cells = g_new(Cell, widths->len);
    double x = 0;
    for (guint i = 0; i < widths->len; i++) {
        double width = g_array_index(widths, double, i);
        cells[i] = set_cell(galley, text_at(table, index, i), index == 0 ? COLUMN_HEAD : CELL,
                            x + COLUMN_PADDING, width - 2 * COLUMN_PADDING);
        x += width;
        if ((table->figure_columns >> i & 1) != 0)
            cells[i] = (Cell){cells[i].passage, x - COLUMN_PADDING, ANCHOR_END};
    }
    Strip *strip = add_row(galley, cells, widths->len, look);
    x = 0;
    for (guint i = 0; table->kind == BLOCK_FORM && i <= widths->len; i++) {
        strip_add_box(strip, (Point){x - HAIRLINE / 2, 0}, HAIRLINE, strip->height, COLOUR_FAINT);
        x += i < widths->len ? g_array_index(widths, double, i) : 0;
    }
    return strip;
}

static void add_table(Galley *galley, const Block *table)
{
    gboolean is_form = table->kind == BLOCK_FORM;
    g_autoptr(GArray) widths =
        columns_share(galley->typecase, table, COLUMN_HEAD, CELL, galley->width);
    Strip *header = add_table_row(
        galley, table, 0, widths,
        (Look){BLOCK_SPACE, 3, COLOUR_WASH, .rule = COLOUR_INK, .rule_width = 2 * HAIRLINE});
    header->keeps_next = TRUE;
    for (guint i = 1; i < table->rows->len; i++) {
        Tone tone = ((const Row *)table->rows->pdata[i])->tone;
        Look look = {
            .padding = is_form ? HANDWRITING_PADDING : 2.2,
            .wash = TONES[tone].wash,
            .bar = TONES[tone].ink,
            .bar_width = 2,
            .rule = is_form ? COLOUR_FAINT : COLOUR_RULE,
            .rule_width = HAIRLINE,
            .header = header,
        };
        add_table_row(galley, table, i, widths, look);
    }
}

static double picture_scale(const Picture *picture, double width, double height)
{
    return fmin(width / picture->width, height / picture->height);
}

/* Returns its height. */
static double place_figure(Strip *strip, const Figure *figure, double x, double width)
{
    if (figure->sketch != NULL) {
        double scale = width / figure->sketch->width;
        strip_add_sketch(strip, (Point){x, 0}, scale, figure->sketch);
        return scale * figure->sketch->height;
    }
    if (figure->picture == NULL)
        return 0;
    double scale = picture_scale(figure->picture, width, width * 0.75);
    strip_add_picture(strip, (Point){x, 0}, scale, figure->picture);
    return scale * figure->picture->height;
}

static void add_figures(Galley *galley, const Block *block)
{
    double pitch = (galley->width + FIGURE_GAP) / block->across;
    double width = pitch - FIGURE_GAP;
    g_autofree Cell *captions = g_new(Cell, block->across);
    for (guint first = 0; first < block->figures->len; first += block->across) {
        guint count = MIN(block->across, block->figures->len - first);
        Strip *strip = add_strip(galley, BLOCK_SPACE);
        strip->keeps_next = TRUE;
        for (guint i = 0; i < count; i++) {
            const Figure *figure = block->figures->pdata[first + i];
            strip->height = fmax(strip->height, place_figure(strip, figure, i * pitch, width));
            captions[i] =
                set_cell(galley, figure->caption, (Face){8, FALSE, COLOUR_FAINT}, i * pitch, width);
        }
        add_row(galley, captions, count, (Look){.padding = 2});
    }
}

void galley_add_block(Galley *galley, const Block *block)
{
    switch (block->kind) {
    case BLOCK_HEADING:
        add_heading(galley, block->text);
        break;
    case BLOCK_PARAGRAPH:
        add_text(galley, block->text, BODY, BLOCK_SPACE)->keeps_next = TRUE;
        break;
    case BLOCK_VERDICT:
        add_verdict(galley, block);
        break;
    case BLOCK_LIST:
        add_list(galley, block);
        break;
    case BLOCK_FACTS:
        add_facts(galley, block);
        break;
    case BLOCK_TABLE:
    case BLOCK_FORM:
        add_table(galley, block);
        break;
    case BLOCK_FIGURES:
        add_figures(galley, block);
        break;
    case BLOCK_SHEET:
        break;
    }
}

void galley_add_letterhead(Galley *galley, const Document *document, const Sketch *code)
{
    const Picture *logo = document->logo;
    double logo_scale = logo != NULL ? picture_scale(logo, LOGO_WIDTH, LOGO_HEIGHT) : 0;
    double left = logo != NULL ? logo_scale * logo->width + FIGURE_GAP : 0;
    double side = code != NULL ? code->width : 0;
    double width = galley->width - left - side;
    gboolean is_label = document->stock == STOCK_LABEL;
    const Cell cells[] = {
        set_cell(galley, document->company, is_label ? LABEL : COMPANY, left, width),
        set_cell(galley, document->title, TITLE, left, width),
        set_cell(galley, document->subtitle, is_label ? HEADING : LABEL, left, width),
    };
    double text_height = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(cells); i++)
        text_height += cells[i].passage.width > 0 ? lines_height(&cells[i], 0) : 0;

    Strip *strip = add_strip(galley, 0);
    double height = fmax(fmax(side, LOGO_HEIGHT), text_height + BLOCK_SPACE);
    double y = (height - text_height) / 2;
    for (gsize i = 0; i < G_N_ELEMENTS(cells); i++) {
        strip_add_lines(strip, (Point){left, y}, ANCHOR_START, cells[i].passage, 0,
                        count_lines(&cells[i], 0));
        y += cells[i].passage.width > 0 ? lines_height(&cells[i], 0) : 0;
    }
    if (logo != NULL)
        strip_add_picture(strip, (Point){0, (height - logo_scale * logo->height) / 2}, logo_scale,
                          logo);
    if (code != NULL)
        strip_add_sketch(strip, (Point){galley->width - side, (height - side) / 2}, 1, code);
    strip_add_box(strip, (Point){0, height}, galley->width, 1, COLOUR_INK);
    strip->height = height + 1;
}
