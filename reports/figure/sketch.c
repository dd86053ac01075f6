#include "reports/figure/sketch.h"

#include <qrencode.h>

#define QUIET_MODULES 4

static void mark_free(gpointer data)
{
    Mark *mark = data;
    g_array_unref(mark->points);
    g_free(mark->text);
    g_free(mark);
}

Sketch *sketch_new(double width, double height)
{
    Sketch *sketch = g_new(Sketch, 1);
    *sketch = (Sketch){width, height, g_ptr_array_new_with_free_func(mark_free)};
    return sketch;
}

void sketch_free(Sketch *sketch)
{
    g_ptr_array_unref(sketch->marks);
    g_free(sketch);
}

Mark *sketch_add(Sketch *sketch, MarkKind kind, Pen pen)
{
    Mark *mark = g_new(Mark, 1);
    *mark = (Mark){kind, pen, .points = g_array_new(FALSE, FALSE, sizeof(Point))};
    g_ptr_array_add(sketch->marks, mark);
    return mark;
}

Mark *sketch_add_discs(Sketch *sketch, Pen pen, double radius)
{
    Mark *mark = sketch_add(sketch, MARK_DISCS, pen);
    mark->radius = radius;
    return mark;
}

void mark_add_point(Mark *mark, Point point)
{
    g_array_append_val(mark->points, point);
}

void sketch_add_span(Sketch *sketch, MarkKind kind, Pen pen, Point from, Point to)
{
    Mark *mark = sketch_add(sketch, kind, pen);
    mark_add_point(mark, from);
    mark_add_point(mark, to);
}

void sketch_add_text(Sketch *sketch, Point at, Anchor anchor, Colour colour, const char *text)
{
    Mark *mark = sketch_add(sketch, MARK_TEXT, (Pen){.fill = colour});
    mark_add_point(mark, at);
    mark->anchor = anchor;
    mark->text = g_strdup(text);
}

Sketch *sketch_new_qr(const char *text, double side)
{
    QRcode *code = QRcode_encodeString8bit(text, 0, QR_ECLEVEL_M);
    if (code == NULL)
        return NULL;
    Sketch *sketch = sketch_new(side, side);
    sketch_add_span(sketch, MARK_BOXES, (Pen){.fill = COLOUR_PAPER}, (Point){0, 0},
                    (Point){side, side});
    /* One mark for all, so that no seams show between them. */
    Mark *dark = sketch_add(sketch, MARK_BOXES, (Pen){.fill = COLOUR_INK});
    double step = side / (code->width + 2 * QUIET_MODULES);
    for (int row = 0; row < code->width; row++) {
        for (int column = 0; column < code->width; column++) {
            if ((code->data[row * code->width + column] & 1) == 0)
                continue;
            Point corner = {(column + QUIET_MODULES) * step, (row + QUIET_MODULES) * step};
            if (column > 0 && (code->data[row * code->width + column - 1] & 1) != 0)
                g_array_set_size(dark->points, dark->points->len - 1); /* the last box grows */
            else
                mark_add_point(dark, corner);
            mark_add_point(dark, (Point){corner.x + step, corner.y + step});
        }
    }
    QRcode_free(code);
    return sketch;
}
