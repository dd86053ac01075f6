#include "reports/pdf/strip.h"

typedef enum {
    PIECE_BOX,
    PIECE_LINES,
    PIECE_SKETCH,
    PIECE_PICTURE,
} PieceKind;

typedef struct {
    PieceKind kind;
    Point at;
    union {
        struct {
            double width;
            double height;
            Colour colour;
        } box;
        struct {
            Passage passage;
            Anchor anchor;
            guint first;
            guint count;
        } lines;
        struct {
            double scale;
            const Sketch *sketch;
            const Picture *picture;
        } figure;
    };
} Piece;

Strip *strip_new(void)
{
    Strip *strip = g_new0(Strip, 1);
    strip->pieces = g_array_new(FALSE, FALSE, sizeof(Piece));
    return strip;
}

void strip_free(Strip *strip)
{
    g_array_unref(strip->pieces);
    g_free(strip);
}

static void add_piece(Strip *strip, Piece piece)
{
    g_array_append_val(strip->pieces, piece);
}

void strip_add_box(Strip *strip, Point at, double width, double height, Colour colour)
{
    if (colour != COLOUR_NONE)
        add_piece(strip, (Piece){PIECE_BOX, at, .box = {width, height, colour}});
}

void strip_add_lines(Strip *strip, Point at, Anchor anchor, Passage passage, guint first,
                     guint n_lines)
{
    if (passage.width > 0)
        add_piece(strip, (Piece){PIECE_LINES, at, .lines = {passage, anchor, first, n_lines}});
}

void strip_add_sketch(Strip *strip, Point at, double scale, const Sketch *sketch)
{
    add_piece(strip, (Piece){PIECE_SKETCH, at, .figure = {scale, .sketch = sketch}});
}

void strip_add_picture(Strip *strip, Point at, double scale, const Picture *picture)
{
    add_piece(strip, (Piece){PIECE_PICTURE, at, .figure = {scale, .picture = picture}});
}

static void trace_mark(cairo_t *cr, const Mark *mark)
{
    for (guint i = 0; i < mark->points->len; i++) {
        const Point *at = &g_array_index(mark->points, Point, i);
        if (mark->kind == MARK_LINE) {
            gfx->cairo_line_to(cr, at->x, at->y);
        } else if (mark->kind == MARK_DISCS) {
            gfx->cairo_new_sub_path(cr);
            gfx->cairo_arc(cr, at->x, at->y, mark->radius, 0, 2 * G_PI);
        } else if (i % 2 == 1) {
            gfx->cairo_rectangle(cr, at[-1].x, at[-1].y, at->x - at[-1].x, at->y - at[-1].y);
        }
    }
}

static void paint_mark(cairo_t *cr, Typecase *typecase, const Mark *mark)
{
    if (mark->kind == MARK_TEXT) {
        Face face = {SKETCH_TEXT_SIZE, FALSE, mark->pen.fill};
        Passage passage = typecase_set(typecase, mark->text, face, TYPE_UNBOUNDED);
        Point base = g_array_index(mark->points, Point, 0);
        passage_show(&passage, cr, (Point){base.x, base.y - face.size}, mark->anchor, 0, 1);
        return;
    }
    trace_mark(cr, mark);
    if (mark->pen.fill != COLOUR_NONE) {
        use_colour(cr, mark->pen.fill, 1);
        gfx->cairo_fill_preserve(cr);
    }
    if (mark->pen.stroke != COLOUR_NONE) {
        use_colour(cr, mark->pen.stroke, 1);
        gfx->cairo_set_line_width(cr, mark->pen.width);
        gfx->cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
        gfx->cairo_set_dash(cr, &(double){SKETCH_DASH}, mark->pen.dashed ? 1 : 0, 0);
        gfx->cairo_stroke(cr);
    }
    gfx->cairo_new_path(cr);
}

/* cairo puts the JPEG into the PDF as it is, and takes only the size from the surface. */
static void paint_picture(cairo_t *cr, const Picture *picture)
{
    cairo_surface_t *image = gfx->cairo_image_surface_create(
        CAIRO_FORMAT_RGB24, (int)picture->width, (int)picture->height);
    gfx->cairo_surface_set_mime_data(
        image, CAIRO_MIME_TYPE_JPEG, g_bytes_get_data(picture->jpeg, NULL),
        g_bytes_get_size(picture->jpeg), (cairo_destroy_func_t)g_bytes_unref,
        g_bytes_ref(picture->jpeg));
    gfx->cairo_set_source_surface(cr, image, 0, 0);
    gfx->cairo_paint(cr);
    gfx->cairo_surface_destroy(image);
}

static void paint_figure(cairo_t *cr, Typecase *typecase, const Piece *piece, Point at)
{
    gfx->cairo_save(cr);
    gfx->cairo_translate(cr, at.x, at.y);
    gfx->cairo_scale(cr, piece->figure.scale, piece->figure.scale);
    if (piece->kind == PIECE_PICTURE)
        paint_picture(cr, piece->figure.picture);
    for (guint i = 0; piece->kind == PIECE_SKETCH && i < piece->figure.sketch->marks->len; i++)
        paint_mark(cr, typecase, piece->figure.sketch->marks->pdata[i]);
    gfx->cairo_restore(cr);
}

void strip_paint(const Strip *strip, cairo_t *cr, Typecase *typecase, Point at)
{
    for (guint i = 0; i < strip->pieces->len; i++) {
        const Piece *piece = &g_array_index(strip->pieces, Piece, i);
        Point corner = {at.x + piece->at.x, at.y + piece->at.y};
        if (piece->kind == PIECE_LINES) {
            passage_show(&piece->lines.passage, cr, corner, piece->lines.anchor, piece->lines.first,
                         piece->lines.count);
        } else if (piece->kind == PIECE_BOX) {
            use_colour(cr, piece->box.colour, 1);
            gfx->cairo_rectangle(cr, corner.x, corner.y, piece->box.width, piece->box.height);
            gfx->cairo_fill(cr);
        } else {
            paint_figure(cr, typecase, piece, corner);
        }
    }
}
