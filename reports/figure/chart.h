/* A sketch with two scales on it. */
#pragma once

#include "reports/figure/sketch.h"

typedef struct {
    double low;
    double high;
    const char *title;
    gboolean whole; /* its ticks are whole numbers */
} Axis;

#define AXIS_EMPTY(name) ((Axis){G_MAXDOUBLE, -G_MAXDOUBLE, name, FALSE})

/* Widens the axis to hold a value. NaN is none. */
void axis_include(Axis *axis, double value);

typedef struct {
    Sketch *sketch; /* the caller's to free */
    Axis x;
    Axis y;
    Point top_left;
    Point bottom_right;
} Chart;

/* Widens the axes, which must not be empty, to round numbers, and draws them. */
Chart chart_new(double width, double height, Axis x, Axis y);

Point chart_point(const Chart *chart, double x, double y);
/* A line from the bottom to the top. */
void chart_add_upright(const Chart *chart, double x, Pen pen);
