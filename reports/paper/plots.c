#include "reports/paper/plots.h"

#include "reports/figure/chart.h"
#include "sampling/oc.h"

#include <math.h>

#define CURVE_SEGMENTS 60
#define CONSUMER_S_RISK 0.10
#define CURVE_END 0.01

static const Pen CURVE = {.stroke = COLOUR_DATA, .width = 1.4};
static const Pen LIMIT = {.stroke = COLOUR_BAD, .width = 0.8, .dashed = TRUE};
static const Pen GUIDE = {.stroke = COLOUR_INK, .width = 0.6, .dashed = TRUE};

static DecimalText rounded(double value, guint places)
{
    return decimal_text_padded(decimal_round(value, places), places);
}

static char *describe_risks(Phrasebook *book, const Plan *plan, DefectClass defect_class)
{
    OcModel model = oc_model_default(plan->terms.aql);
    double at_aql = oc_point(plan, model, aql_percent(plan->terms.aql)).pa;
    return g_strdup_printf(
        say(book, "The %s class: lots at the AQL of %s %% are accepted %s %% of the time, and "
                  "lots that are %s %% nonconforming 10 %% of the time (binomial)."),
        say_code(book, "class", defect_class_name(defect_class)), aql_name(plan->terms.aql),
        rounded(100 * at_aql, 1).text,
        rounded(oc_quality_at(plan, model, CONSUMER_S_RISK), 2).text);
}

static Sketch *draw_oc_curve(Phrasebook *book, const Plan *plan)
{
    OcModel model = oc_model_default(plan->terms.aql);
    double worst = fmin(oc_quality_at(plan, model, CURVE_END), 100);
    Chart chart = chart_new(250, 150, (Axis){0, worst, say(book, "Nonconforming, %"), FALSE},
                            (Axis){0, 100, say(book, "Chance of acceptance, %"), FALSE});
    double aql = aql_percent(plan->terms.aql);
    Point top = chart_point(&chart, aql, 0);
    chart_add_upright(&chart, aql, GUIDE);
    sketch_add_text(chart.sketch, (Point){top.x + 3, top.y - 4}, ANCHOR_START, COLOUR_INK, "AQL");
    Mark *curve = sketch_add(chart.sketch, MARK_LINE, CURVE);
    for (int i = 0; i <= CURVE_SEGMENTS; i++) {
        double p = fmin(chart.x.high * i / CURVE_SEGMENTS, 100);
        mark_add_point(curve, chart_point(&chart, p, 100 * oc_point(plan, model, p).pa));
    }
    return chart.sketch;
}

void plots_add_oc_curves(Document *document, const Lot *lot)
{
    Phrasebook *book = document->book;
    document_add_heading(document, say(book, "Operating characteristic of the plans"));
    Block *figures = document_add_figures(document, 2);
    for (DefectClass c = DEFECT_CLASS_MAJOR; c < DEFECT_CLASS_COUNT; c++) {
        const Plan *plan = &lot->plans[c];
        /* A lot too small to reach Re has no curve: it is accepted whatever is found. */
        if (isnan(oc_quality_at(plan, oc_model_default(plan->terms.aql), CONSUMER_S_RISK)))
            continue;
        block_take_figure(
            figures, (Figure){draw_oc_curve(book, plan), .caption = describe_risks(book, plan, c)});
    }
}

const char *plots_name_quantity(Phrasebook *book, const Measurement *measurement)
{
    const char *name = say_name(book, "measurement", measurement->name);
    return name != measurement->name ? name : say_part(book, "measurement", name);
}

/* A limit can change from one reading to the next, with the temperature. */
static void add_limit(const Chart *chart, const GPtrArray *readings, gboolean upper)
{
    Mark *line = NULL;
    Decimal before = DECIMAL_NONE;
    for (guint i = 0; i < readings->len; i++) {
        Limit limit = ((const Measurement *)readings->pdata[i])->limit;
        Decimal bound = upper ? limit.max : limit.min;
        if (bound == DECIMAL_NONE) {
            before = bound;
            continue;
        }
        double y = decimal_to_double(bound);
        if (bound != before) {
            line = before == DECIMAL_NONE ? sketch_add(chart->sketch, MARK_LINE, LIMIT) : line;
            mark_add_point(line, chart_point(chart, i > 0 ? i + 0.5 : chart->x.low, y));
        } else {
            g_array_set_size(line->points, line->points->len - 1);
        }
        mark_add_point(line,
                       chart_point(chart, i + 1 < readings->len ? i + 1.5 : chart->x.high, y));
        before = bound;
    }
}

static Sketch *draw_readings(Phrasebook *book, const GPtrArray *readings)
{
    Axis y = AXIS_EMPTY(((const Measurement *)readings->pdata[0])->unit);
    for (guint i = 0; i < readings->len; i++) {
        const Measurement *reading = readings->pdata[i];
        axis_include(&y, decimal_to_double(reading->value));
        axis_include(&y, decimal_to_double(reading->limit.min));
        axis_include(&y, decimal_to_double(reading->limit.max));
    }
    double room = (y.high - y.low) / 20;
    y = (Axis){y.low >= 0 ? fmax(y.low - room, 0) : y.low - room, y.high + room, y.title, FALSE};
    Chart chart = chart_new(164, 112, (Axis){0, readings->len, say(book, "Reading"), TRUE}, y);
    add_limit(&chart, readings, FALSE);
    add_limit(&chart, readings, TRUE);
    Mark *inside = sketch_add_discs(chart.sketch, (Pen){.fill = COLOUR_DATA}, 0.9);
    Mark *outside = sketch_add_discs(chart.sketch, (Pen){.fill = COLOUR_BAD}, 2);
    for (guint i = 0; i < readings->len; i++) {
        const Measurement *reading = readings->pdata[i];
        mark_add_point(limit_admits(reading->limit, reading->value) ? inside : outside,
                       chart_point(&chart, i + 1, decimal_to_double(reading->value)));
    }
    return chart.sketch;
}

static gboolean holds_quantity(gconstpointer readings, gconstpointer name)
{
    return g_str_equal(((const Measurement *)((const GPtrArray *)readings)->pdata[0])->name, name);
}

static void sort_readings(GPtrArray *quantities, const RecordStep *step)
{
    for (guint i = 0; i < step->measurements->len; i++) {
        Measurement *reading = step->measurements->pdata[i];
        guint index = quantities->len;
        if (!limit_is_bounded(reading->limit) || reading->value == DECIMAL_NONE)
            continue;
        if (!g_ptr_array_find_with_equal_func(quantities, reading->name, holds_quantity, &index))
            g_ptr_array_add(quantities, g_ptr_array_new());
        g_ptr_array_add(quantities->pdata[index], reading);
    }
}

void plots_add_readings(Document *document, const GPtrArray *records)
{
    Phrasebook *book = document->book;
    g_autoptr(GPtrArray) quantities =
        g_ptr_array_new_with_free_func((GDestroyNotify)g_ptr_array_unref);
    for (guint r = 0; r < records->len; r++) {
        const GPtrArray *steps = ((const Record *)records->pdata[r])->steps;
        for (guint i = 0; i < steps->len; i++)
            sort_readings(quantities, steps->pdata[i]);
    }
    if (quantities->len == 0)
        return;
    document_add_paragraph(document, "%s",
                           say(book, "Each reading, in draw order. Dashed lines are its limits."));
    Block *figures = document_add_figures(document, 3);
    for (guint i = 0; i < quantities->len; i++) {
        const GPtrArray *readings = quantities->pdata[i];
        char *caption = g_strdup(plots_name_quantity(book, readings->pdata[0]));
        block_take_figure(figures, (Figure){draw_readings(book, readings), .caption = caption});
    }
}

static const Measurement *find_optimum(const RecordStep *sweep)
{
    for (guint i = 0; i < sweep->measurements->len; i++) {
        const Measurement *measurement = sweep->measurements->pdata[i];
        if (g_str_equal(measurement->name, "vop_optimum"))
            return measurement;
    }
    return NULL;
}

static gint compare_volts(gconstpointer a, gconstpointer b)
{
    Decimal of_a = ((const CurvePoint *)a)->vop_v;
    Decimal of_b = ((const CurvePoint *)b)->vop_v;
    return (of_a > of_b) - (of_a < of_b);
}

static Sketch *draw_vop_curve(Phrasebook *book, const RecordStep *sweep, const Measurement *optimum)
{
    g_autoptr(GArray) points = g_array_copy(sweep->curve);
    g_array_sort(points, compare_volts);
    Limit limit = optimum != NULL ? optimum->limit : LIMIT_NONE;
    const Decimal uprights[] = {limit.min, limit.max, optimum ? optimum->value : DECIMAL_NONE};
    Axis x = AXIS_EMPTY("Vop, V");
    Axis y = {0, 1, say(book, "Contrast"), FALSE};
    for (guint i = 0; i < points->len; i++) {
        axis_include(&x, decimal_to_double(g_array_index(points, CurvePoint, i).vop_v));
        axis_include(&y, decimal_to_double(g_array_index(points, CurvePoint, i).contrast));
    }
    for (gsize i = 0; i < G_N_ELEMENTS(uprights); i++)
        axis_include(&x, decimal_to_double(uprights[i]));

    Chart chart = chart_new(515, 170, x, y);
    const Pen pens[] = {LIMIT, LIMIT, {.stroke = COLOUR_INK, .width = 0.8}};
    for (gsize i = 0; i < G_N_ELEMENTS(uprights); i++) {
        if (uprights[i] != DECIMAL_NONE)
            chart_add_upright(&chart, decimal_to_double(uprights[i]), pens[i]);
    }
    Mark *line = sketch_add(chart.sketch, MARK_LINE, CURVE);
    Mark *dots = sketch_add_discs(chart.sketch, (Pen){.fill = COLOUR_DATA}, 2.2);
    for (guint i = 0; i < points->len; i++) {
        const CurvePoint *point = &g_array_index(points, CurvePoint, i);
        Point at = chart_point(&chart, decimal_to_double(point->vop_v),
                               decimal_to_double(point->contrast));
        mark_add_point(line, at);
        mark_add_point(dots, at);
    }
    return chart.sketch;
}

static char *describe_optimum(Phrasebook *book, const Measurement *optimum)
{
    if (optimum == NULL)
        return g_strdup(say(book, "The sweep found no optimum."));
    g_autofree char *value = measurement_describe(optimum);
    g_autofree char *limit = limit_describe(optimum->limit, optimum->unit);
    return g_strdup_printf(say(book, "Optimum (solid line): %s. Limit (dashed): %s."), value,
                           say_part(book, "limit", limit));
}

void plots_add_vop_curve(Document *document, const Record *record)
{
    Phrasebook *book = document->book;
    for (guint i = 0; i < record->steps->len; i++) {
        const RecordStep *step = record->steps->pdata[i];
        if (step->curve->len == 0)
            continue;
        const Measurement *optimum = find_optimum(step);
        document_add_heading(document, say(book, "Vop curve"));
        block_take_figure(document_add_figures(document, 1),
                          (Figure){draw_vop_curve(book, step, optimum),
                                   .caption = describe_optimum(book, optimum)});
    }
}
