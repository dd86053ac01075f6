/* Finding the best drive voltage on a contrast curve. Pure. */
#pragma once

#include "inspection/record_step.h"

typedef enum {
    CURVE_PEAKED,
    CURVE_EMPTY, /* too few points to show a peak */
    CURVE_FLAT,
    CURVE_RISES_TO_START,
    CURVE_RISES_TO_END,
} CurveShape;

/* `curve` holds CurvePoints in rising Vop. `volts` gets the optimum of a peaked curve, which may
 * lie between two points, and otherwise the Vop of the highest point, which is no optimum. */
CurveShape vop_curve_analyse(const GArray *curve, double *volts);

/* Why a curve of this shape has no optimum. */
const char *vop_curve_complaint(CurveShape shape);
