/* Shewhart charts, with limits from their own points. A subgroup is a run of consecutive values,
 * and the newest wait off the chart until theirs is full. */
#pragma once

#include "reports/statistics/run_rules.h"

#define CHART_FEWEST_POINTS 10
/* With fewer, the limits are still likely to move. */
#define CHART_SETTLED_POINTS 25

typedef enum {
    CHART_SETTLED,
    CHART_PROVISIONAL,
    CHART_TOO_FEW, /* these two have points, and neither limits nor signals */
    CHART_NO_SPREAD,
} ChartState;

typedef struct {
    ChartState state;
    guint subgroup_size;
    gsize n_points;
    double *points;
    double centre; /* these four are NaN without limits */
    double sigma;  /* of a point */
    double lower;
    double upper;
    gboolean has_zones; /* rules 2 to 4 apply: they need points that scatter evenly */
} ControlChart;

ControlChart *control_chart_individuals(const double *values, gsize n);
/* X-bar and R, for a size that range_factors.h has. */
ControlChart *control_chart_means(const double *values, gsize n, guint subgroup_size);
ControlChart *control_chart_ranges(const double *values, gsize n, guint subgroup_size);
/* The p chart. Each value is 1 for a nonconforming unit, and 0 for another. */
ControlChart *control_chart_proportions(const double *values, gsize n, guint subgroup_size);

void control_chart_free(ControlChart *chart);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(ControlChart, control_chart_free)

RunRules control_chart_signals(const ControlChart *chart, gsize point);

const char *chart_state_name(ChartState state);
