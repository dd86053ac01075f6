/* Deals a document's strips onto pages, and gives each page its marks, hash and number. */
#include "reports/document_pdf.h"

#include "reports/document_text.h"
#include "reports/pdf/galley.h"

#include <gio/gio.h>
#include <math.h>

#define MM (72 / 25.4)
#define CODE_SIDE (26 * MM)
#define SHRINK_STEP 0.94
#define MOST_SHRINKS 11 /* to half the size */
#define WATERMARK_OPACITY 0.09

typedef struct {
    double width;
    double height;
    double margin;
    double small_print; /* the size of what stands above and below the text */
} Format;

static const Format FORMATS[] = {
    [STOCK_A4] = {210 * MM, 297 * MM, 14 * MM, 7.5},
    [STOCK_LABEL] = {100 * MM, 75 * MM, 3 * MM, 5.2},
};

typedef struct {
    double scale;
    GPtrArray *strips; /* borrowed */
} Page;

typedef struct {
    const Document *document;
    Format format;
    Typecase *typecase;
    const Sketch *code;
    Passage marks;
    double width;  /* of the text */
    double top;    /* of the text */
    double height; /* of the text */
    GPtrArray *galleys;
    GPtrArray *pages;
} Press;

static void page_free(gpointer page)
{
    g_ptr_array_unref(((Page *)page)->strips);
    g_free(page);
}

static Page *add_page(Press *press, double scale)
{
    Page *page = g_new(Page, 1);
    *page = (Page){scale, g_ptr_array_new()};
    g_ptr_array_add(press->pages, page);
    return page;
}

/* The height of a strip with those that it keeps on its page. */
static double kept_height(const GPtrArray *strips, guint first)
{
    double height = 0;
    for (guint i = first; i < strips->len; i++) {
        const Strip *strip = strips->pdata[i];
        height += strip->space_before + strip->height;
        if (!strip->keeps_next)
            break;
    }
    return height;
}

static void deal(Press *press, const Galley *galley, double scale)
{
    double room = press->height / scale;
    Page *page = add_page(press, scale);
    double used = 0;
    for (guint i = 0; i < galley->strips->len; i++) {
        Strip *strip = galley->strips->pdata[i];
        double needed = kept_height(galley->strips, i);
        if (needed > room / 2)
            needed = strip->space_before + strip->height;
        if (used > 0 && used + needed > room) {
            page = add_page(press, scale);
            used = strip->header != NULL ? strip->header->height : 0;
            if (strip->header != NULL)
                g_ptr_array_add(page->strips, (gpointer)strip->header);
        }
        used += (used > 0 ? strip->space_before : 0) + strip->height;
        g_ptr_array_add(page->strips, strip);
    }
}

/* Sets the blocks from `first` up to `end`, with whatever stands before and after them. */
static Galley *set_blocks(const Press *press, guint first, guint end, double scale)
{
    const Document *document = press->document;
    Galley *galley = galley_new(press->typecase, press->width / scale);
    if (first == 0 || document->stock == STOCK_LABEL)
        galley_add_letterhead(galley, document, press->code);
    for (guint i = first; i < end; i++)
        galley_add_block(galley, document->blocks->pdata[i]);
    if (end + 1 >= document->blocks->len && document->footer != NULL)
        galley_add_small_print(galley, document->footer);
    return galley;
}

/* A sheet that would be too small to read on one page runs on at its full size. */
static double fit_sheet(const Press *press, guint first, guint end)
{
    for (int shrinks = 0; shrinks <= MOST_SHRINKS; shrinks++) {
        double scale = pow(SHRINK_STEP, shrinks);
        g_autoptr(Galley) galley = set_blocks(press, first, end, scale);
        if (galley_height(galley) * scale < press->height)
            return scale;
    }
    return 1;
}

static void make_pages(Press *press)
{
    const GPtrArray *blocks = press->document->blocks;
    guint first = 0;
    do {
        guint end = first;
        while (end < blocks->len && ((const Block *)blocks->pdata[end])->kind != BLOCK_SHEET)
            end++;
        double scale = end < blocks->len ? fit_sheet(press, first, end) : 1;
        Galley *galley = set_blocks(press, first, end, scale);
        g_ptr_array_add(press->galleys, galley);
        deal(press, galley, scale);
        first = end + 1;
    } while (first < blocks->len);
}

static void paint_small_print(const Press *press, cairo_t *cr, const char *text, Point at,
                              Anchor anchor)
{
    Face face = {press->format.small_print, FALSE, COLOUR_FAINT};
    Passage passage = typecase_set(press->typecase, text, face, press->width);
    passage_show(&passage, cr, at, anchor, 0, 1);
}

static void paint_watermark(const Press *press, cairo_t *cr)
{
    g_autofree char *words = document_watermark(press->document);
    if (words == NULL)
        return;
    Passage passage =
        typecase_set(press->typecase, words, (Face){72, FALSE, COLOUR_MARK}, TYPE_UNBOUNDED);
    double scale = fmin(press->width / passage.width, press->width / 300) * 0.9;
    gfx->cairo_save(cr);
    gfx->cairo_translate(cr, press->format.width / 2, press->format.height / 2);
    gfx->cairo_rotate(cr, -G_PI / 6);
    gfx->cairo_scale(cr, scale, scale);
    passage_trace(&passage, cr, (Point){0, 0});
    use_colour(cr, COLOUR_MARK, WATERMARK_OPACITY);
    gfx->cairo_fill(cr);
    gfx->cairo_restore(cr);
}

static void paint_margins(const Press *press, cairo_t *cr, guint index)
{
    const Document *document = press->document;
    const Format *format = &press->format;
    passage_show(&press->marks, cr, (Point){format->width / 2, format->margin}, ANCHOR_MIDDLE, 0,
                 press->marks.n_lines);

    Point at = {format->margin, press->top + press->height + format->small_print / 2};
    if (document->stock == STOCK_LABEL) {
        paint_small_print(press, cr, document->hash, at, ANCHOR_START);
        return;
    }
    g_autofree char *name = document_name(document);
    g_autofree char *number = g_strdup_printf("%u / %u", index + 1, press->pages->len);
    paint_small_print(press, cr, name, at, ANCHOR_START);
    at.y += format->small_print * 1.4;
    paint_small_print(press, cr, document->hash, at, ANCHOR_START);
    paint_small_print(press, cr, number, (Point){at.x + press->width, at.y}, ANCHOR_END);
}

static void paint_page(const Press *press, cairo_t *cr, guint index)
{
    const Page *page = press->pages->pdata[index];
    gfx->cairo_save(cr);
    gfx->cairo_translate(cr, press->format.margin, press->top);
    gfx->cairo_scale(cr, page->scale, page->scale);
    double y = 0;
    for (guint i = 0; i < page->strips->len; i++) {
        const Strip *strip = page->strips->pdata[i];
        y += i > 0 ? strip->space_before : 0;
        strip_paint(strip, cr, press->typecase, (Point){0, y});
        y += strip->height;
    }
    gfx->cairo_restore(cr);
    paint_margins(press, cr, index);
    paint_watermark(press, cr);
    gfx->cairo_show_page(cr);
}

static cairo_status_t collect(void *pdf, const unsigned char *data, unsigned int length)
{
    g_byte_array_append(pdf, data, length);
    return CAIRO_STATUS_SUCCESS;
}

static GBytes *print(const Press *press, GError **error)
{
    g_autoptr(GByteArray) pdf = g_byte_array_new();
    cairo_surface_t *surface = gfx->cairo_pdf_surface_create_for_stream(
        collect, pdf, press->format.width, press->format.height);
    g_autofree char *name = document_name(press->document);
    g_autofree char *title = document_text_defuse(name);
    gfx->cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_TITLE, title);
    gfx->cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATOR,
                                        "lcdqc " LCDQC_VERSION);
    cairo_t *cr = gfx->cairo_create(surface);
    for (guint i = 0; i < press->pages->len; i++)
        paint_page(press, cr, i);
    cairo_status_t status = gfx->cairo_status(cr);
    gfx->cairo_destroy(cr);
    gfx->cairo_surface_finish(surface);
    if (status == CAIRO_STATUS_SUCCESS)
        status = gfx->cairo_surface_status(surface);
    gfx->cairo_surface_destroy(surface);
    if (status == CAIRO_STATUS_SUCCESS)
        return g_byte_array_free_to_bytes(g_steal_pointer(&pdf));
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_FAILED, "the PDF could not be made: %s",
                gfx->cairo_status_to_string(status));
    return NULL;
}

static gboolean check_fonts(Typecase *typecase, Edition language, GError **error)
{
    g_autofree char *sample = say_in(language, PHRASE("Lot"));
    if (typecase_covers(typecase, sample))
        return TRUE;
    g_set_error(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND,
                "no font has this language's characters: install fonts-wqy-microhei");
    return FALSE;
}

GBytes *document_pdf_render(const Document *document, GError **error)
{
    if (!graphics_load(error))
        return NULL;
    g_autoptr(Typecase) typecase = typecase_new();
    if (!check_fonts(typecase, document->language, error))
        return NULL;
    g_autoptr(Sketch) code =
        document->hash != NULL ? sketch_new_qr(document->hash, CODE_SIDE) : NULL;
    g_autoptr(GPtrArray) galleys = g_ptr_array_new_with_free_func((GDestroyNotify)galley_free);
    g_autoptr(GPtrArray) pages = g_ptr_array_new_with_free_func(page_free);
    Format format = FORMATS[document->stock];
    Press press = {document, format, typecase, code, .galleys = galleys, .pages = pages};

    g_autofree char *marks = document_marks(document);
    Face mark_face = {format.small_print * 1.2, TRUE, COLOUR_MARK};
    press.width = format.width - 2 * format.margin;
    press.marks = typecase_set(typecase, marks, mark_face, press.width);
    press.top = format.margin;
    if (marks != NULL)
        press.top += (press.marks.n_lines + 0.5) * face_leading(mark_face);
    press.height = format.height - press.top - format.margin - 2 * format.small_print;
    make_pages(&press);
    return print(&press, error);
}
