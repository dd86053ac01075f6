/* A strip is as wide as the page's text, and is never broken: a page is a stack of them. Lengths
 * are in points, from its top left. */
#pragma once

#include "reports/figure/picture.h"
#include "reports/pdf/type.h"

typedef struct Strip Strip;

struct Strip {
    double space_before; /* dropped at the top of a page */
    double height;
    gboolean keeps_next; /* on its page */
    const Strip *header; /* repeated above it, if it comes first on a page */
    GArray *pieces;
};

Strip *strip_new(void);
void strip_free(Strip *strip);

/* From the back. What they are given must outlive the strip. */
void strip_add_box(Strip *strip, Point at, double width, double height, Colour colour);
void strip_add_lines(Strip *strip, Point at, Anchor anchor, Passage passage, guint first,
                     guint n_lines);
void strip_add_sketch(Strip *strip, Point at, double scale, const Sketch *sketch);
void strip_add_picture(Strip *strip, Point at, double scale, const Picture *picture);

void strip_paint(const Strip *strip, cairo_t *cr, Typecase *typecase, Point at);
