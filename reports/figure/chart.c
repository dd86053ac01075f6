#include "reports/figure/chart.h"

#include "inspection/decimal.h"

#include <math.h>

#define MOST_INTERVALS 6
#define LEFT_MARGIN 28.0
#define RIGHT_MARGIN 12.0
#define TOP_MARGIN 17.0
#define BOTTOM_MARGIN 23.0
/* Keeps a value on a tick from being pushed past it by binary rounding. */
#define SLACK 1e-9

void axis_include(Axis *axis, double value)
{
    axis->low = fmin(axis->low, value);
    axis->high = fmax(axis->high, value);
}

/* Returns the step between its ticks: 1, 2 or 5 times a power of ten. */
static double round_axis(Axis *axis)
{
    if (axis->high <= axis->low) {
        double room = axis->whole || axis->low == 0 ? 1 : fabs(axis->low) / 10;
        axis->low -= room;
        axis->high += room;
    }
    double least = fmax((axis->high - axis->low) / MOST_INTERVALS, axis->whole ? 1 : 1e-6);
    double power = pow(10, floor(log10(least)));
    double digit = least / power - SLACK;
    double step = power * (digit <= 1 ? 1 : digit <= 2 ? 2 : digit <= 5 ? 5 : 10);
    axis->low = floor(axis->low / step + SLACK) * step;
    axis->high = fmax(ceil(axis->high / step - SLACK) * step, axis->low + step);
    return step;
}

Point chart_point(const Chart *chart, double x, double y)
{
    double across = (x - chart->x.low) / (chart->x.high - chart->x.low);
    double up = (y - chart->y.low) / (chart->y.high - chart->y.low);
    return (Point){chart->top_left.x + across * (chart->bottom_right.x - chart->top_left.x),
                   chart->bottom_right.y - up * (chart->bottom_right.y - chart->top_left.y)};
}

void chart_add_upright(const Chart *chart, double x, Pen pen)
{
    sketch_add_span(chart->sketch, MARK_LINE, pen, chart_point(chart, x, chart->y.low),
                    chart_point(chart, x, chart->y.high));
}

static void add_tick_label(const Chart *chart, Point at, Anchor anchor, double value, double step)
{
    guint places = (guint)fmax(0, -floor(log10(step) + SLACK));
    sketch_add_text(chart->sketch, at, anchor, COLOUR_FAINT,
                    decimal_text_padded(decimal_round(value, places), places).text);
}

static void add_grid(const Chart *chart, double x_step, double y_step)
{
    const Pen grid = {.stroke = COLOUR_RULE, .width = 0.4};
    for (int i = 0; i <= lround((chart->x.high - chart->x.low) / x_step); i++) {
        double x = chart->x.low + i * x_step;
        Point foot = chart_point(chart, x, chart->y.low);
        chart_add_upright(chart, x, grid);
        add_tick_label(chart, (Point){foot.x, foot.y + 10}, ANCHOR_MIDDLE, x, x_step);
    }
    for (int i = 0; i <= lround((chart->y.high - chart->y.low) / y_step); i++) {
        double y = chart->y.low + i * y_step;
        Point left = chart_point(chart, chart->x.low, y);
        sketch_add_span(chart->sketch, MARK_LINE, grid, left, chart_point(chart, chart->x.high, y));
        add_tick_label(chart, (Point){left.x - 4, left.y + 2.5}, ANCHOR_END, y, y_step);
    }
}

Chart chart_new(double width, double height, Axis x, Axis y)
{
    double x_step = round_axis(&x);
    double y_step = round_axis(&y);
    Chart chart = {sketch_new(width, height),
                   x,
                   y,
                   {LEFT_MARGIN, TOP_MARGIN},
                   {width - RIGHT_MARGIN, height - BOTTOM_MARGIN}};
    add_grid(&chart, x_step, y_step);
    sketch_add_text(chart.sketch, (Point){0, 8}, ANCHOR_START, COLOUR_INK, y.title);
    sketch_add_text(chart.sketch, (Point){chart.bottom_right.x, height - 3}, ANCHOR_END, COLOUR_INK,
                    x.title);
    return chart;
}
