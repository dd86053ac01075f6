#include "reports/statistics/control_chart.h"

#include "reports/statistics/range_factors.h"
#include "reports/statistics/summary.h"

#include <math.h>

/* A count that is expected to be lower than this is too skewed for the zones. */
#define FEWEST_EXPECTED_FOR_ZONES 5

typedef double (*Statistic)(const double *values, gsize n);

static double mean_of(const double *values, gsize n)
{
    return summary_of(values, n).mean;
}

static double range_of(const double *values, gsize n)
{
    Summary summary = summary_of(values, n);
    return summary.highest - summary.lowest;
}

static double share_of(const double *values, gsize n)
{
    double count = 0;
    for (gsize i = 0; i < n; i++)
        count += values[i];
    return count / (double)n;
}

static ControlChart *plot(const double *values, gsize n, guint subgroup_size, Statistic statistic)
{
    ControlChart *chart = g_new0(ControlChart, 1);
    chart->subgroup_size = subgroup_size;
    chart->n_points = n / subgroup_size;
    chart->points = g_new(double, chart->n_points);
    for (gsize i = 0; i < chart->n_points; i++)
        chart->points[i] = statistic(values + i * subgroup_size, subgroup_size);
    chart->centre = mean_of(chart->points, chart->n_points);
    return chart;
}

/* No point can lie outside `least` to `most`, so no limit does. */
static ControlChart *with_limits(ControlChart *chart, double sigma, double least, double most)
{
    if (chart->n_points < CHART_FEWEST_POINTS || sigma == 0) {
        chart->state = chart->n_points < CHART_FEWEST_POINTS ? CHART_TOO_FEW : CHART_NO_SPREAD;
        chart->centre = chart->sigma = chart->lower = chart->upper = NAN;
        chart->has_zones = FALSE;
        return chart;
    }
    chart->state = chart->n_points < CHART_SETTLED_POINTS ? CHART_PROVISIONAL : CHART_SETTLED;
    chart->sigma = sigma;
    chart->lower = MAX(chart->centre - 3 * sigma, least);
    chart->upper = MIN(chart->centre + 3 * sigma, most);
    return chart;
}

ControlChart *control_chart_individuals(const double *values, gsize n)
{
    ControlChart *chart = plot(values, n, 1, mean_of);
    chart->has_zones = TRUE;
    return with_limits(chart, summary_of(values, n).sigma_within, -INFINITY, INFINITY);
}

ControlChart *control_chart_means(const double *values, gsize n, guint subgroup_size)
{
    g_autoptr(ControlChart) ranges = plot(values, n, subgroup_size, range_of);
    double sigma_of_values = ranges->centre / range_factors(subgroup_size).d2;
    ControlChart *chart = plot(values, n, subgroup_size, mean_of);
    chart->has_zones = TRUE;
    return with_limits(chart, sigma_of_values / sqrt(subgroup_size), -INFINITY, INFINITY);
}

ControlChart *control_chart_ranges(const double *values, gsize n, guint subgroup_size)
{
    RangeFactors factors = range_factors(subgroup_size);
    ControlChart *chart = plot(values, n, subgroup_size, range_of);
    return with_limits(chart, chart->centre / factors.d2 * factors.d3, 0, INFINITY);
}

ControlChart *control_chart_proportions(const double *values, gsize n, guint subgroup_size)
{
    ControlChart *chart = plot(values, n, subgroup_size, share_of);
    double p = chart->centre;
    chart->has_zones = subgroup_size * MIN(p, 1 - p) >= FEWEST_EXPECTED_FOR_ZONES;
    return with_limits(chart, sqrt(p * (1 - p) / subgroup_size), 0, 1);
}

void control_chart_free(ControlChart *chart)
{
    g_free(chart->points);
    g_free(chart);
}

RunRules control_chart_signals(const ControlChart *chart, gsize point)
{
    if (isnan(chart->sigma))
        return 0;
    RunRules broken = run_rules_at(chart->points, point, chart->centre, chart->sigma);
    return chart->has_zones ? broken : broken & RUN_RULE_BIT(1);
}

const char *chart_state_name(ChartState state)
{
    static const char *const NAMES[] = {
        [CHART_SETTLED] = "settled",
        [CHART_PROVISIONAL] = "provisional",
        [CHART_TOO_FEW] = "too-few",
        [CHART_NO_SPREAD] = "no-spread",
    };
    return NAMES[state];
}
