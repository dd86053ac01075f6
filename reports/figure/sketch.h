/* A chart or a drawing as shapes, which SVG and PDF both render. Lengths are in points, from the
 * top left. */
#pragma once

#include <glib.h>

/* 0xRRGGBB. The same colours are in page.css. */
typedef guint32 Colour;

#define COLOUR_NONE 0U
#define COLOUR_INK 0x1b2128U
#define COLOUR_FAINT 0x59636eU
#define COLOUR_RULE 0xd3d9dfU
#define COLOUR_WASH 0xf4f6f8U
#define COLOUR_PAPER 0xffffffU
#define COLOUR_DATA 0x1f5fa8U
#define COLOUR_GOOD 0x14663aU
#define COLOUR_GOOD_WASH 0xe8f5edU
#define COLOUR_BAD 0xa81c1cU
#define COLOUR_BAD_WASH 0xfcececU
#define COLOUR_CAUTION 0x7d5200U
#define COLOUR_CAUTION_WASH 0xfff5dcU
#define COLOUR_MARK 0x5b2d90U

#define SKETCH_TEXT_SIZE 7.0
#define SKETCH_DASH 3.0

typedef struct {
    double x;
    double y;
} Point;

typedef struct {
    Colour fill;
    Colour stroke;
    double width; /* of the stroke */
    gboolean dashed;
} Pen;

typedef enum {
    MARK_LINE,  /* through all of its points */
    MARK_BOXES, /* each between two points */
    MARK_DISCS, /* one around each point */
    MARK_TEXT,  /* with its baseline at the point */
} MarkKind;

typedef enum {
    ANCHOR_START,
    ANCHOR_MIDDLE,
    ANCHOR_END,
} Anchor;

typedef struct {
    MarkKind kind;
    Pen pen;
    GArray *points; /* Point */
    double radius;
    char *text;
    Anchor anchor;
} Mark;

typedef struct {
    double width;
    double height;
    GPtrArray *marks; /* from the back */
} Sketch;

Sketch *sketch_new(double width, double height);
void sketch_free(Sketch *sketch);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Sketch, sketch_free)

/* These two have no points until mark_add_point() gives them. */
Mark *sketch_add(Sketch *sketch, MarkKind kind, Pen pen);
Mark *sketch_add_discs(Sketch *sketch, Pen pen, double radius);
void mark_add_point(Mark *mark, Point point);

/* A line or a box. */
void sketch_add_span(Sketch *sketch, MarkKind kind, Pen pen, Point from, Point to);
void sketch_add_text(Sketch *sketch, Point at, Anchor anchor, Colour colour, const char *text);

/* A QR code with its quiet zone. NULL if the text is empty, or too long for one. */
Sketch *sketch_new_qr(const char *text, double side);
