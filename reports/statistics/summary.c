#include "reports/statistics/summary.h"

#include "reports/statistics/range_factors.h"

#include <math.h>

Summary summary_of(const double *values, gsize n)
{
    Summary summary = {n, NAN, NAN, NAN, NAN, NAN};
    if (n == 0)
        return summary;

    /* Sums are taken from the first value, so that a large offset costs no digits. */
    double sum = 0;
    double moving_ranges = 0;
    summary.lowest = summary.highest = values[0];
    for (gsize i = 1; i < n; i++) {
        sum += values[i] - values[0];
        moving_ranges += fabs(values[i] - values[i - 1]);
        summary.lowest = MIN(summary.lowest, values[i]);
        summary.highest = MAX(summary.highest, values[i]);
    }
    summary.mean = values[0] + sum / (double)n;
    if (n == 1)
        return summary;

    double squares = 0;
    for (gsize i = 0; i < n; i++)
        squares += (values[i] - summary.mean) * (values[i] - summary.mean);
    summary.sigma_overall = sqrt(squares / (double)(n - 1));
    summary.sigma_within = moving_ranges / (double)(n - 1) / range_factors(2).d2;
    return summary;
}

static int compare_values(const void *a, const void *b)
{
    double left = *(const double *)a;
    double right = *(const double *)b;
    return (left > right) - (left < right);
}

double summary_median(const double *values, gsize n)
{
    if (n == 0)
        return NAN;
    g_autofree double *sorted = g_memdup2(values, n * sizeof *values);
    qsort(sorted, n, sizeof *sorted, compare_values);
    return (sorted[(n - 1) / 2] + sorted[n / 2]) / 2;
}
