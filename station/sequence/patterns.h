/* The test pictures. */
#pragma once

#include "drivers/bitmap.h"
#include "inspection/product/product.h"

/* On a character module each needs at most 8 glyphs, so that it fits in CGRAM. */
Bitmap *pattern_draw(PatternKind kind, const ProductGlass *glass);

/* What the operator should see, such as "a frame one dot wide". */
const char *pattern_describe(PatternKind kind);
