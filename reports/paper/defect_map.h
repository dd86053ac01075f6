#pragma once

#include "inspection/product/product.h"
#include "reports/figure/sketch.h"
#include "reports/language/phrasebook.h"

typedef struct {
    Decimal x_mm;
    Decimal y_mm;
    guint number;
    gboolean is_defect;
} Spot;

/* The module's outline, as wide as a page, with a numbered mark for each Spot. */
Sketch *defect_map_draw(Phrasebook *book, const ProductGlass *glass, const GArray *spots);
