#include "station/sequence/glass.h"
#include "station/sequence/led.h"
#include "station/sequence/steps.h"

#include <math.h>

/* The longest that a backlight is held above its power rating for one reading. */
#define LONGEST_PULSE_US 50000

static const ProbeSpot CENTRE = {"centre", 0.5, 0.5};
static const ProbeSpot CORNERS[] = {
    {"top left corner", 0.1, 0.1},
    {"top right corner", 0.9, 0.1},
    {"bottom right corner", 0.9, 0.9},
    {"bottom left corner", 0.1, 0.9},
};

static gboolean is_bare(const Run *run)
{
    return run->record->sequence == SEQUENCE_BACKLIGHT;
}

/* The datasheets' figures are for the bare backlight. Through the glass they judge nothing,
 * unless the product says how the two relate. */
static gboolean is_judged(const Run *run)
{
    return is_bare(run) || run->product->backlight.glass_factor != DECIMAL_NONE;
}

static Limit limit_in_force(const Run *run, Limit limit)
{
    return is_judged(run) ? limit : LIMIT_NONE;
}

static gboolean runs_below_test_current(const Run *run)
{
    const ProductBacklight *backlight = &run->product->backlight;
    return backlight->kind == BACKLIGHT_LED &&
           run->led_drive.amps < led_test_level(&backlight->led).amps;
}

/* The figures hold at the test current, so a backlight that cannot stay there is pulsed. */
static gboolean read_light(Run *run, Light *light, GError **error)
{
    Fixture *fixture = run->fixture;
    if (!runs_below_test_current(run))
        return photometer_read(fixture->photometer, light, error);
    return source_set(fixture->backlight, led_test_level(&run->product->backlight.led), error) &&
           photometer_read(fixture->photometer, light, error) &&
           source_set(fixture->backlight, run->led_drive, error) &&
           run_wait_ms(run, 10 * LONGEST_PULSE_US / 1000, error);
}

static gboolean prepare(Run *run, GError **error)
{
    const Product *product = run->product;
    PatternKind brightest = product->glass.negative ? PATTERN_ALL_ON : PATTERN_ALL_OFF;
    if (!is_bare(run) && (!glass_show(run, brightest, NULL, error) ||
                          !run_wait_ms(run, product->optics.settle_ms, error)))
        return FALSE;
    /* A lamp's warm-up takes minutes, which only a verdict is worth. */
    if (!run->lamp_on || !is_judged(run))
        return TRUE;
    guint64 lit_ms = (clock_now_ns(run->fixture->clock) - run->lamp_struck_ns) / NS_PER_MS;
    guint warm_up_ms = product->backlight.ccfl.warm_up_ms;
    return lit_ms >= warm_up_ms || run_wait_ms(run, warm_up_ms - (guint)lit_ms, error);
}

static gboolean measure_luminance(Run *run, double cd_m2, GError **error)
{
    static const Quantity BARE = {"luminance", "cd/m²", 1, FAILURE_LUMINANCE};
    static const Quantity THROUGH_GLASS = {"luminance_through_glass", "cd/m²", 1,
                                           FAILURE_LUMINANCE};
    const ProductBacklight *backlight = &run->product->backlight;
    if (is_bare(run))
        return run_measure(run, &BARE, cd_m2, backlight->luminance_cd_m2, error);
    if (!run_measure(run, &THROUGH_GLASS, cd_m2, LIMIT_NONE, error))
        return FALSE;
    return !is_judged(run) ||
           run_measure(run, &BARE, cd_m2 / decimal_to_double(backlight->glass_factor),
                       backlight->luminance_cd_m2, error);
}

static gboolean measure_colour(Run *run, const Light *light, GError **error)
{
    const ProductBacklight *backlight = &run->product->backlight;
    const struct {
        Quantity quantity;
        double value;
        Limit limit;
    } colours[] = {
        {{"chromaticity_x", "", 3, FAILURE_COLOUR}, light->x, backlight->chromaticity_x},
        {{"chromaticity_y", "", 3, FAILURE_COLOUR}, light->y, backlight->chromaticity_y},
        {{"peak_wavelength", "nm", 1, FAILURE_COLOUR}, light->peak_nm, backlight->peak_nm},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(colours); i++) {
        const Quantity *quantity = &colours[i].quantity;
        Limit limit = limit_in_force(run, colours[i].limit);
        if (!isnan(colours[i].value)) {
            if (!run_measure(run, quantity, colours[i].value, limit, error))
                return FALSE;
        } else if (limit_is_bounded(limit)) {
            run_leave_unchecked(run, "not checked: the photometer gives no %s", quantity->name);
        }
    }
    return TRUE;
}

static gboolean measure_uniformity(Run *run, double centre_cd_m2, GError **error)
{
    static const Quantity UNIFORMITY = {"uniformity", "%", 1, FAILURE_UNIFORMITY};
    Limit limit = limit_in_force(run, run->product->backlight.uniformity_percent);
    Inspector *inspector = run->inspector;
    if (inspector == NULL)
        return !limit_is_bounded(limit) ||
               run_leave_unchecked(run, "not checked: uniformity needs someone to move the probe");

    double dimmest = centre_cd_m2;
    double brightest = centre_cd_m2;
    for (gsize i = 0; i < G_N_ELEMENTS(CORNERS); i++) {
        Light light;
        if (!inspector->ops->aim_probe(inspector, &CORNERS[i], error) ||
            !read_light(run, &light, error))
            return FALSE;
        dimmest = MIN(dimmest, light.luminance_cd_m2);
        brightest = MAX(brightest, light.luminance_cd_m2);
    }
    return run_measure(run, &UNIFORMITY, brightest > 0 ? 100 * dimmest / brightest : 0, limit,
                       error) &&
           inspector->ops->aim_probe(inspector, &CENTRE, error);
}

gboolean step_backlight_optics(Run *run, GError **error)
{
    const Photometer *photometer = run->fixture->photometer;
    if (photometer == NULL)
        return run_lacks(run, "photometer");
    if (runs_below_test_current(run) && photometer->reading_us > LONGEST_PULSE_US)
        return run_lacks(run, "photometer fast enough to read a pulse");
    if (runs_below_test_current(run) &&
        photometer->reading_us + run->fixture->backlight->pulse_us > LED_LONGEST_PULSE_MS * 1000)
        return run_lacks(run, "backlight source fast enough for a pulse");
    if (!is_judged(run))
        record_step_add_note(run->step, "read through the glass, and the datasheet's limits are "
                                        "for the bare backlight");
    Light light;
    return prepare(run, error) && read_light(run, &light, error) &&
           measure_luminance(run, light.luminance_cd_m2, error) &&
           measure_colour(run, &light, error) &&
           measure_uniformity(run, light.luminance_cd_m2, error);
}
