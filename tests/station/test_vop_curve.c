#include "station/sequence/vop_curve.h"
#include "tests/support/suite.h"

#include <math.h>

/* Points from 4 V up, 0.1 V apart. */
static CurveShape analyse(const double *contrasts, gsize n, double *volts)
{
    g_autoptr(GArray) curve = g_array_new(FALSE, FALSE, sizeof(CurvePoint));
    for (gsize i = 0; i < n; i++) {
        CurvePoint point = {decimal_round(4 + 0.1 * (double)i, 3), decimal_round(contrasts[i], 6)};
        g_array_append_val(curve, point);
    }
    return vop_curve_analyse(curve, volts);
}

#define ANALYSE(volts, ...) \
    analyse((double[]){__VA_ARGS__}, sizeof((double[]){__VA_ARGS__}) / sizeof(double), volts)

static void finds_a_peak_between_two_points(void)
{
    double contrasts[11];
    for (gsize i = 0; i < G_N_ELEMENTS(contrasts); i++)
        contrasts[i] = 8 - 10 * pow(4 + 0.1 * (double)i - 4.537, 2);
    double volts;
    CHECK_INT(analyse(contrasts, G_N_ELEMENTS(contrasts), &volts), CURVE_PEAKED);
    CHECK_NEAR(volts, 4.537, 1e-6);
}

static void does_not_follow_noise_on_a_broad_top(void)
{
    g_autoptr(GRand) noise = g_rand_new_with_seed(7);
    for (guint trial = 0; trial < 200; trial++) {
        double contrasts[61];
        for (gsize i = 0; i < G_N_ELEMENTS(contrasts); i++)
            contrasts[i] = 1 + 5 * exp(-pow(0.1 * (double)i - 3, 2) / 4) +
                           g_rand_double_range(noise, -0.05, 0.05);
        double volts;
        CHECK_INT(analyse(contrasts, G_N_ELEMENTS(contrasts), &volts), CURVE_PEAKED);
        CHECK_NEAR(volts, 7.0, 0.06);
    }
}

static void invents_no_optimum(void)
{
    double volts;
    CHECK_INT(analyse(NULL, 0, &volts), CURVE_EMPTY);
    CHECK_INT(ANALYSE(&volts, 1, 5), CURVE_EMPTY);
    CHECK_INT(ANALYSE(&volts, 3, 3, 3, 3), CURVE_FLAT);
    CHECK_INT(ANALYSE(&volts, 3, 3.02, 3.05, 3.01, 3), CURVE_FLAT);
    CHECK_INT(ANALYSE(&volts, 5, 4, 3, 2), CURVE_RISES_TO_START);
    CHECK_INT(ANALYSE(&volts, 2, 3, 4, 5), CURVE_RISES_TO_END);
    CHECK_INT(ANALYSE(&volts, 2, 3, 5, 5, 5), CURVE_RISES_TO_END);
    /* Still climbing, but for one high reading. */
    CHECK_INT(ANALYSE(&volts, 1, 3, 5.6, 5.7, 5.75, 5.8, 5.85, 5.96, 5.95), CURVE_RISES_TO_END);
}

SUITE_MAIN(TEST(finds_a_peak_between_two_points), TEST(does_not_follow_noise_on_a_broad_top),
           TEST(invents_no_optimum))
