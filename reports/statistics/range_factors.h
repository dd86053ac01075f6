/* The range of a subgroup of normal values, in units of their standard deviation. The tables' A2,
 * D3 and D4 all follow from these two. */
#pragma once

#include <glib.h>

#define SUBGROUP_SMALLEST 2
#define SUBGROUP_LARGEST 10

typedef struct {
    double d2; /* its mean */
    double d3; /* its standard deviation */
} RangeFactors;

RangeFactors range_factors(guint subgroup_size);
