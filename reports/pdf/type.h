/* Text set in lines. It is never read as markup. Lengths are in points. */
#pragma once

#include "reports/figure/sketch.h"
#include "reports/pdf/graphics.h"

#define TYPE_UNBOUNDED 0.0

typedef struct {
    double size;
    gboolean bold;
    Colour colour;
} Face;

/* It keeps all that it has set, since a long table says the same words many times. For one thread,
 * after graphics_load(). */
typedef struct Typecase Typecase;

Typecase *typecase_new(void);
void typecase_free(Typecase *typecase);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Typecase, typecase_free)

/* Whether some installed font has the characters. */
gboolean typecase_covers(Typecase *typecase, const char *text);

/* It lasts as long as its typecase. */
typedef struct {
    PangoLayout *layout;
    Face face;
    guint n_lines;
    double width; /* of the longest line */
} Passage;

/* Wraps at `width`, between words or else within one. */
Passage typecase_set(Typecase *typecase, const char *text, Face face, double width);

/* From one line's top to the next one's, whatever fonts they use. */
double face_leading(Face face);

/* Draws some of its lines. `at` is the first one's top, at the edge that `anchor` names. */
void passage_show(const Passage *passage, cairo_t *cr, Point at, Anchor anchor, guint first,
                  guint n_lines);
/* Adds all of its lines, centred, to the path. They will be no text to a reader of the PDF. */
void passage_trace(const Passage *passage, cairo_t *cr, Point centre);

void use_colour(cairo_t *cr, Colour colour, double opacity);
