/* A module seen from the front, to scale. */
#pragma once

#include "inspection/product/product.h"

/* In mm from the module's top left. */
typedef struct {
    Decimal x;
    Decimal y;
    Decimal width;
    Decimal height;
} Rectangle;

/* Product files give sizes and no offsets, so each area is centred in the next. Nor do they give
 * the edge of the glass, which is put halfway between the viewing area and the outline. */
Rectangle drawing_area(const ProductGlass *glass, Area area);
