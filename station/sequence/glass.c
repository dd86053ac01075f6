#include "station/sequence/glass.h"

#include "station/sequence/patterns.h"

#include <math.h>

/* VO is ramped, so that the liquid crystal and the drivers see no large step. */
#define RAMP_STEP_VOLTS 0.5
#define RAMP_STEP_MS 2
#define VO_LIMIT_AMPS 0.02

static gboolean set_vo(Run *run, double vop_volts, GError **error)
{
    double vdd_volts = decimal_to_double(run->product->supply.vdd_v.typ);
    return source_set(run->fixture->vo, (SourceLevel){vdd_volts - vop_volts, VO_LIMIT_AMPS}, error);
}

static gboolean ramp_vo(Run *run, double volts, GError **error)
{
    if (run->vop_volts == 0 &&
        (!set_vo(run, 0, error) || !source_enable(run->fixture->vo, TRUE, error)))
        return FALSE;
    while (fabs(volts - run->vop_volts) > RAMP_STEP_VOLTS) {
        run->vop_volts += copysign(RAMP_STEP_VOLTS, volts - run->vop_volts);
        if (!set_vo(run, run->vop_volts, error) || !run_wait_ms(run, RAMP_STEP_MS, error))
            return FALSE;
    }
    return set_vo(run, volts, error);
}

gboolean glass_set_vop(Run *run, double volts, GError **error)
{
    double max_volts = decimal_to_double(run->product->optics.vop_max_v);
    if (volts > max_volts)
        return fixture_error_refuse(error, "a Vop of %g V is above the module's maximum of %g V",
                                    volts, max_volts);
    if (controller_generates_vop(run->controller)
            ? !controller_set_vop(run->controller, volts, max_volts, error)
            : !ramp_vo(run, volts, error))
        return FALSE;
    run->vop_volts = volts;
    return TRUE;
}

gboolean glass_start_drive(Run *run, GError **error)
{
    if (run->vop_volts > 0)
        return TRUE;
    double celsius = decimal_to_double(PRODUCT_ROOM_CELSIUS);
    Meter *thermometer = run->fixture->thermometer;
    if (run->celsius == DECIMAL_NONE) {
        if (thermometer != NULL && !meter_read(thermometer, &celsius, error))
            return FALSE;
        run->celsius = decimal_round(celsius, 1);
    }
    Limit window = product_limit_at(run->product->optics.vop_v, run->celsius);
    return glass_set_vop(run, decimal_to_double(window.typ), error);
}

gboolean glass_show(Run *run, PatternKind pattern, Bitmap **shown, GError **error)
{
    g_autoptr(Bitmap) picture = pattern_draw(pattern, &run->product->glass);
    if (!glass_start_drive(run, error) || !controller_show(run->controller, picture, error))
        return FALSE;
    if (shown != NULL)
        *shown = g_steal_pointer(&picture);
    return TRUE;
}

gboolean glass_read_luminance(Run *run, double *cd_m2, GError **error)
{
    Light light;
    if (!photometer_read(run->fixture->photometer, &light, error))
        return FALSE;
    *cd_m2 = light.luminance_cd_m2;
    return TRUE;
}

gboolean glass_read_vop(Run *run, double *volts, GError **error)
{
    if (!meter_read(run->fixture->voltmeter, volts, error))
        return FALSE;
    if (decimal_round(*volts, 3) != DECIMAL_NONE)
        return TRUE;
    g_set_error(error, FIXTURE_ERROR, FIXTURE_ERROR_BAD_READING, "Vop read as %g V", *volts);
    return FALSE;
}

/* Vop is steady long before the glass is, so the voltmeter works while that settles. */
static gboolean settle(Run *run, double *vop_volts, GError **error)
{
    Clock *clock = run->fixture->clock;
    guint settle_ms = run->product->optics.settle_ms;
    guint64 start_ns = clock_now_ns(clock);
    if (vop_volts != NULL &&
        (!run_wait_ms(run, settle_ms / 2, error) || !glass_read_vop(run, vop_volts, error)))
        return FALSE;
    guint64 spent_ms = (clock_now_ns(clock) - start_ns) / NS_PER_MS;
    return run_wait_ms(run, settle_ms - (guint)MIN(spent_ms, settle_ms), error);
}

static gboolean read_level(Run *run, gboolean blank, double *cd_m2, double *vop_volts,
                           GError **error)
{
    return controller_blank(run->controller, blank, error) && settle(run, vop_volts, error) &&
           glass_read_luminance(run, cd_m2, error);
}

gboolean glass_read_contrast(Run *run, double *contrast, double *vop_volts, GError **error)
{
    GlassLevels levels;
    if (!read_level(run, TRUE, &levels.off_cd_m2, NULL, error) ||
        !read_level(run, FALSE, &levels.on_cd_m2, vop_volts, error))
        return FALSE;
    gboolean negative = run->product->glass.negative;
    double bright = negative ? levels.on_cd_m2 : levels.off_cd_m2;
    double dark = negative ? levels.off_cd_m2 : levels.on_cd_m2;
    if (dark <= 0 || decimal_round(bright / dark, 0) == DECIMAL_NONE) {
        g_set_error(error, FIXTURE_ERROR, FIXTURE_ERROR_BAD_READING,
                    "the photometer reads %g cd/m² on a lit module: check that it faces the glass",
                    dark);
        return FALSE;
    }
    *contrast = bright / dark;
    return TRUE;
}
