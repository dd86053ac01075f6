#include "station/sequence/vop_curve.h"

/* A curve whose top is less than 5 % above its bottom is no more than a photometer's drift. */
#define FLAT_RATIO 1.05
/* The peak is fitted to the points in the top tenth of the curve's height. The top is broad, so
 * the single highest reading would follow the noise. */
#define CREST_SHARE 0.1

static double volts_at(const GArray *curve, guint i)
{
    return decimal_to_double(g_array_index(curve, CurvePoint, i).vop_v);
}

static double contrast_at(const GArray *curve, guint i)
{
    return decimal_to_double(g_array_index(curve, CurvePoint, i).contrast);
}

/* The top of the least-squares parabola through points `first` to `last`, if it has one there. */
static gboolean fit_vertex(const GArray *curve, guint first, guint last, double *volts)
{
    double n = last - first + 1;
    double mean = 0;
    for (guint i = first; i <= last; i++)
        mean += volts_at(curve, i) / n;

    double x2 = 0, x3 = 0, x4 = 0, y = 0, xy = 0, x2y = 0;
    for (guint i = first; i <= last; i++) {
        double x = volts_at(curve, i) - mean;
        x2 += x * x;
        x3 += x * x * x;
        x4 += x * x * x * x;
        y += contrast_at(curve, i);
        xy += x * contrast_at(curve, i);
        x2y += x * x * contrast_at(curve, i);
    }
    /* The normal equations of y = ax² + bx + c, solved but for their common, positive divisor. */
    double a = (x2y - x2 * y / n) * x2 - xy * x3;
    double b = xy * (x4 - x2 * x2 / n) - (x2y - x2 * y / n) * x3;
    if (a >= 0)
        return FALSE;
    *volts = mean - b / (2 * a);
    return *volts > volts_at(curve, first) && *volts < volts_at(curve, last);
}

CurveShape vop_curve_analyse(const GArray *curve, double *volts)
{
    if (curve->len < 3)
        return CURVE_EMPTY;
    guint end = curve->len - 1;
    guint top = 0;
    double bottom = contrast_at(curve, 0);
    for (guint i = 1; i <= end; i++) {
        if (contrast_at(curve, i) > contrast_at(curve, top))
            top = i;
        bottom = MIN(bottom, contrast_at(curve, i));
    }
    double height = contrast_at(curve, top);
    *volts = volts_at(curve, top);
    if (height <= bottom * FLAT_RATIO)
        return CURVE_FLAT;
    if (top == 0)
        return CURVE_RISES_TO_START;
    if (contrast_at(curve, end) >= height)
        return CURVE_RISES_TO_END;

    double crest = height - (height - bottom) * CREST_SHARE;
    guint first = top - 1;
    guint last = top + 1;
    while (first > 0 && contrast_at(curve, first - 1) >= crest)
        first--;
    while (last < end && contrast_at(curve, last + 1) >= crest)
        last++;
    double vertex;
    if (fit_vertex(curve, first, last, &vertex))
        *volts = vertex;
    else if (last == end)
        return CURVE_RISES_TO_END;
    else if (first == 0)
        return CURVE_RISES_TO_START;
    return CURVE_PEAKED;
}

const char *vop_curve_complaint(CurveShape shape)
{
    static const char *const COMPLAINTS[] = {
        [CURVE_EMPTY] = "no optimum: the sweep has too few points",
        [CURVE_FLAT] = "no optimum: the contrast curve is flat",
        [CURVE_RISES_TO_START] = "no optimum: the contrast is best at the lowest Vop of the sweep",
        [CURVE_RISES_TO_END] = "no optimum: the contrast is best at the highest Vop of the sweep",
    };
    return COMPLAINTS[shape];
}
