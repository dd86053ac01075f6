/* The sizes of a finding, set against the product's outline. */
#pragma once

#include "inspection/finding.h"
#include "inspection/product/product.h"

#define OUTLINE_SIZE_COUNT 3

typedef struct {
    const char *name;
    FindingField field;
    Decimal measured_mm; /* DECIMAL_NONE when it was not entered */
    Limit limit_mm;
} OutlineSize;

typedef struct {
    OutlineSize sizes[OUTLINE_SIZE_COUNT];
} Outline;

static inline Outline outline_of(const ProductGlass *glass, const Finding *finding)
{
    return (Outline){{
        {"length", FINDING_LENGTH_MM, finding->length_mm, glass->outline_length_mm},
        {"width", FINDING_WIDTH_MM, finding->width_mm, glass->outline_width_mm},
        {"height", FINDING_HEIGHT_MM, finding->height_mm, glass->outline_height_mm},
    }};
}
