#include "reports/statistics/histogram.h"

#include "reports/statistics/summary.h"

#include <math.h>

#define FEWEST_BINS 5

Histogram histogram_of(const double *values, gsize n, double resolution)
{
    if (n == 0)
        return (Histogram){0};
    Summary summary = summary_of(values, n);
    double steps = round((summary.highest - summary.lowest) / resolution) + 1;
    double wanted = CLAMP(ceil(sqrt((double)n)), FEWEST_BINS, HISTOGRAM_MOST_BINS);
    double steps_a_bin = ceil(steps / wanted);
    Histogram histogram = {
        .start = summary.lowest - resolution / 2,
        .width = steps_a_bin * resolution,
        .n_bins = (guint)ceil(steps / steps_a_bin),
    };
    for (gsize i = 0; i < n; i++) {
        guint bin = (guint)((values[i] - histogram.start) / histogram.width);
        histogram.counts[MIN(bin, histogram.n_bins - 1)]++;
    }
    return histogram;
}
