#include "reports/quality/chart_view.h"

#define MOST_POINTS_LISTED 150
#define MOST_SIGNALS_PRINTED 10

/* A subgroup goes by its last unit. */
static const RunLabel *label_of(const ChartView *view, gsize point)
{
    return &g_array_index(view->labels, RunLabel, (point + 1) * view->chart->subgroup_size - 1);
}

static guint count_signals(const ControlChart *chart)
{
    guint count = 0;
    for (gsize i = 0; i < chart->n_points; i++)
        count += control_chart_signals(chart, i) != 0 ? 1 : 0;
    return count;
}

json_t *chart_view_rules_json(RunRules rules)
{
    json_t *numbers = json_array();
    for (guint rule = 1; rule <= RUN_RULE_COUNT; rule++) {
        if ((rules & RUN_RULE_BIT(rule)) != 0)
            json_array_append_new(numbers, json_integer(rule));
    }
    return numbers;
}

char *chart_view_describe_rules(RunRules rules)
{
    GString *text = g_string_new(NULL);
    for (guint rule = 1; rule <= RUN_RULE_COUNT; rule++) {
        if ((rules & RUN_RULE_BIT(rule)) != 0)
            g_string_append_printf(text, "%s%s", text->len > 0 ? "; " : "",
                                   run_rule_describe(rule));
    }
    return g_string_free(text, FALSE);
}

static json_t *point_json(const ChartView *view, gsize point)
{
    const RunLabel *label = label_of(view, point);
    // clang-format off
    return json_pack("{s:f, s:o, s:I, s:o, s:o}",
                     "value", view->chart->points[point],
                     "rules", chart_view_rules_json(control_chart_signals(view->chart, point)),
                     "record", (json_int_t)label->record_id,
                     "serial", json_value_text(label->serial),
                     "at", json_value_text(label->finished_at));
    // clang-format on
}

json_t *chart_view_json(const ChartView *view)
{
    const ControlChart *chart = view->chart;
    json_t *points = json_array();
    for (gsize i = chart->n_points - MIN(chart->n_points, MOST_POINTS_LISTED); i < chart->n_points;
         i++)
        json_array_append_new(points, point_json(view, i));
    // clang-format off
    return json_pack("{s:s, s:i, s:I, s:i, s:i, s:o, s:o, s:o, s:o, s:b, s:i, s:o}",
                     "state", chart_state_name(chart->state),
                     "subgroup", (int)chart->subgroup_size,
                     "n", (json_int_t)chart->n_points,
                     "needed", CHART_FEWEST_POINTS,
                     "waiting", (int)(view->labels->len % chart->subgroup_size),
                     "centre", quality_json_real(chart->centre),
                     "sigma", quality_json_real(chart->sigma),
                     "lower", quality_json_real(chart->lower),
                     "upper", quality_json_real(chart->upper),
                     "zones", chart->has_zones,
                     "signals", (int)count_signals(chart),
                     "points", points);
    // clang-format on
}

static void add_latest_signals(Document *document, const ChartView *view)
{
    const ControlChart *chart = view->chart;
    Block *table = document_add_table(document, ">Point|Last unit|When|>Value|Latest signals");
    guint printed = 0;
    for (gsize i = chart->n_points; i-- > 0 && printed < MOST_SIGNALS_PRINTED;) {
        RunRules rules = control_chart_signals(chart, i);
        if (rules == 0)
            continue;
        Row *row = block_add_row(table, TONE_CAUTION);
        row_add_printf(row, "%zu", i + 1);
        row_add_text(row, label_of(view, i)->serial);
        row_add_text(row, label_of(view, i)->finished_at);
        row_add_printf(row, "%.*f", view->places, chart->points[i]);
        row_take_text(row, chart_view_describe_rules(rules));
        printed++;
    }
}

void chart_view_add(Document *document, const ChartView *view)
{
    const ControlChart *chart = view->chart;
    document_add_heading(document, view->title);
    Block *facts = document_add_facts(document);
    if (chart->subgroup_size == 1)
        block_add_fact(facts, "Points", "%zu", chart->n_points);
    else
        block_add_fact(facts, "Points", "%zu, of %u units each; left over: %u", chart->n_points,
                       chart->subgroup_size, view->labels->len % chart->subgroup_size);
    if (chart->state == CHART_TOO_FEW) {
        block_add_fact(facts, "Limits", "too little data: they need %d points",
                       CHART_FEWEST_POINTS);
        return;
    }
    if (chart->state == CHART_NO_SPREAD) {
        block_add_fact(facts, "Limits", "none: there is no spread to set them by");
        return;
    }
    block_add_fact(facts, "Centre", "%.*f", view->places, chart->centre);
    block_add_fact(facts, "Limits", "%.*f to %.*f%s", view->places, chart->lower, view->places,
                   chart->upper, chart->state == CHART_PROVISIONAL ? ", provisional" : "");
    guint signals = count_signals(chart);
    block_add_fact(facts, "Signals", "%u, by %s", signals,
                   chart->has_zones ? "all four rules" : "the limits alone");
    if (signals > 0)
        add_latest_signals(document, view);
}
