/* Where a run of values lies, and how far it spreads. What the values cannot give is NaN. */
#pragma once

#include <glib.h>

typedef struct {
    gsize n;
    double mean;
    double lowest;
    double highest;
    double sigma_overall; /* the sample's standard deviation */
    double sigma_within;  /* from one value to the next: the mean moving range over d2 */
} Summary;

/* `values` are in the order in which they came about. Equal values give a spread of exactly 0. */
Summary summary_of(const double *values, gsize n);

double summary_median(const double *values, gsize n);
