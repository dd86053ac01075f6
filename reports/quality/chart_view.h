/* A control chart for programs and for people. Its limits and its count of signals are of all its
 * points, and only the latest points are listed. */
#pragma once

#include "db/quality_rows.h"
#include "reports/quality/page.h"
#include "reports/statistics/control_chart.h"

typedef struct {
    const char *title;
    const ControlChart *chart;
    const GArray *labels; /* RunLabel, for each value that the chart was made from */
    int places;           /* to print */
} ChartView;

json_t *chart_view_json(const ChartView *view);
void chart_view_add(Document *document, const ChartView *view);

json_t *chart_view_rules_json(RunRules rules);
char *chart_view_describe_rules(RunRules rules);
