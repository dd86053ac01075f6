/* Readings in bins that each span a whole number of the instrument's steps. Other widths would
 * draw a comb into readings that are evenly spread. */
#pragma once

#include <glib.h>

#define HISTOGRAM_MOST_BINS 30

typedef struct {
    double start; /* half a step below the lowest reading, so that none lies on an edge */
    double width;
    guint n_bins; /* 0 without readings */
    guint counts[HISTOGRAM_MOST_BINS];
} Histogram;

/* The values are multiples of `resolution`. */
Histogram histogram_of(const double *values, gsize n, double resolution);
