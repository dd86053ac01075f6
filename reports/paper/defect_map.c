#include "reports/paper/defect_map.h"

#include "inspection/product/drawing.h"

#include <math.h>

#define WIDTH 515.0
#define KEY_WIDTH 135.0
#define MOST_HEIGHT 220.0
#define MARGIN 14.0
#define KEY_PITCH 14.0
/* With more, the numbers would hide where the marks gather. */
#define MOST_NUMBERED 60

static const struct {
    const char *name;
    Pen pen;
} AREAS[AREA_COUNT] = {
    [AREA_ACTIVE] = {PHRASE("Active area"), {COLOUR_PAPER, COLOUR_FAINT, 0.5, TRUE}},
    [AREA_VIEWING] = {PHRASE("Viewing area"), {COLOUR_WASH, COLOUR_FAINT, 0.6, FALSE}},
    [AREA_GLASS] = {PHRASE("Glass (estimated)"), {COLOUR_RULE, COLOUR_FAINT, 0.3, FALSE}},
    [AREA_MODULE] = {PHRASE("Outline"), {COLOUR_GOOD_WASH, COLOUR_INK, 1, FALSE}},
};

static Point place(double scale, Decimal x_mm, Decimal y_mm)
{
    return (Point){MARGIN + scale * decimal_to_double(x_mm),
                   MARGIN + scale * decimal_to_double(y_mm)};
}

static void add_spot(Sketch *sketch, double scale, const Spot *spot, gboolean numbered)
{
    Point at = place(scale, spot->x_mm, spot->y_mm);
    Pen pen = spot->is_defect ? (Pen){COLOUR_BAD, COLOUR_PAPER, 0.5, FALSE}
                              : (Pen){COLOUR_PAPER, COLOUR_DATA, 0.9, FALSE};
    mark_add_point(sketch_add_discs(sketch, pen, numbered ? 5.5 : 2), at);
    g_autofree char *number = g_strdup_printf("%u", spot->number);
    if (numbered)
        sketch_add_text(sketch, (Point){at.x, at.y + 2.5}, ANCHOR_MIDDLE,
                        spot->is_defect ? COLOUR_PAPER : COLOUR_DATA, number);
}

Sketch *defect_map_draw(Phrasebook *book, const ProductGlass *glass, const GArray *spots)
{
    Rectangle module = drawing_area(glass, AREA_MODULE);
    double scale = fmin((WIDTH - KEY_WIDTH - 2 * MARGIN) / decimal_to_double(module.width),
                        MOST_HEIGHT / decimal_to_double(module.height));
    Point far = place(scale, module.width, module.height);
    Sketch *sketch = sketch_new(WIDTH, fmax(far.y, AREA_COUNT * KEY_PITCH + MARGIN) + MARGIN);
    for (int i = 0; i < AREA_COUNT; i++) {
        Area area = (Area)(AREA_MODULE - i);
        Rectangle box = drawing_area(glass, area);
        sketch_add_span(sketch, MARK_BOXES, AREAS[area].pen, place(scale, box.x, box.y),
                        place(scale, box.x + box.width, box.y + box.height));
        Point key = {far.x + MARGIN, MARGIN + i * KEY_PITCH};
        sketch_add_span(sketch, MARK_BOXES, AREAS[area].pen, key, (Point){key.x + 14, key.y + 8});
        sketch_add_text(sketch, (Point){key.x + 19, key.y + 6.5}, ANCHOR_START, COLOUR_INK,
                        say(book, AREAS[area].name));
    }
    g_autofree char *corner = g_strdup_printf("%s, %s mm", decimal_text(module.width).text,
                                              decimal_text(module.height).text);
    sketch_add_text(sketch, (Point){MARGIN, MARGIN - 4}, ANCHOR_START, COLOUR_FAINT, "0, 0");
    sketch_add_text(sketch, (Point){far.x, far.y + 10}, ANCHOR_END, COLOUR_FAINT, corner);

    /* Defects go last, so that nothing covers them. */
    for (gboolean defects = FALSE; defects <= TRUE; defects++) {
        for (guint i = 0; i < spots->len; i++) {
            const Spot *spot = &g_array_index(spots, Spot, i);
            if (spot->is_defect == defects)
                add_spot(sketch, scale, spot, spots->len <= MOST_NUMBERED);
        }
    }
    return sketch;
}
