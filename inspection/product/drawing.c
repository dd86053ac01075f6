#include "inspection/product/drawing.h"

/* What is drawn for a size that the product file leaves out. */
#define USUAL_PITCH_MM (DECIMAL_ONE / 2)
#define USUAL_MARGINS_MM (4 * DECIMAL_ONE)
#define WIDEST_RIMS_MM (6 * DECIMAL_ONE)

/* The extent of each area along one axis. */
typedef struct {
    Decimal of[AREA_COUNT];
} Extents;

static Decimal given_or(Decimal given, Decimal otherwise)
{
    return given > 0 ? given : otherwise;
}

static Extents nest(guint dots, Decimal pitch, Decimal active, Decimal viewing, Limit outline)
{
    active = given_or(active, dots * given_or(pitch, USUAL_PITCH_MM));
    viewing = MAX(given_or(viewing, active + USUAL_MARGINS_MM), active);
    Decimal module = given_or(outline.typ, given_or(outline.max, viewing + 2 * USUAL_MARGINS_MM));
    module = MAX(module, viewing);
    return (Extents){{
        [AREA_ACTIVE] = active,
        [AREA_VIEWING] = viewing,
        [AREA_GLASS] = viewing + MIN((module - viewing) / 2, WIDEST_RIMS_MM),
        [AREA_MODULE] = module,
    }};
}

Rectangle drawing_area(const ProductGlass *glass, Area area)
{
    Extents across = nest(glass->width, glass->dot_pitch.width, glass->active_area.width,
                          glass->viewing_area.width, glass->outline_length_mm);
    Extents down = nest(glass->height, glass->dot_pitch.height, glass->active_area.height,
                        glass->viewing_area.height, glass->outline_width_mm);
    return (Rectangle){(across.of[AREA_MODULE] - across.of[area]) / 2,
                       (down.of[AREA_MODULE] - down.of[area]) / 2, across.of[area], down.of[area]};
}
