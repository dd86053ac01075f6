#include "station/sequence/led.h"

#include <math.h>

/* A source within this share of a setting is regulating to it. */
#define REGULATING 0.98
/* No LED passes its test current below this. */
#define SHORT_VOLTS 1.0
/* Room above the measured Vf for the steady setting to stay a current source. */
#define STEADY_HEADROOM_VOLTS 0.05
#define REVERSE_LIMIT_AMPS 0.002

SourceLevel led_test_level(const ProductLed *ratings)
{
    return (SourceLevel){decimal_to_double(ratings->compliance_v),
                         decimal_to_double(ratings->test_ma) / 1000};
}

gboolean led_needs_pulse(const ProductLed *ratings)
{
    Decimal volts = ratings->vf_v.max != DECIMAL_NONE ? ratings->vf_v.max : ratings->compliance_v;
    return ratings->max_mw != DECIMAL_NONE &&
           decimal_to_double(volts) * decimal_to_double(ratings->test_ma) >
               decimal_to_double(ratings->max_mw);
}

static gboolean pulse(Run *run, Source *source, SourceLevel setting, SourceLevel *reading,
                      GError **error)
{
    return source_set(source, setting, error) && source_enable(source, TRUE, error) &&
           run_wait_ms(run, LED_SETTLE_MS, error) && source_measure(source, reading, error) &&
           source_enable(source, FALSE, error);
}

static gboolean measure(Run *run, const Led *led, Quantity quantity, double value, Limit limit,
                        GError **error)
{
    g_autofree char *name = g_strjoin("_", led->name, quantity.name, NULL);
    quantity.name = name;
    quantity.failure = led->failure;
    return run_measure(run, &quantity, value, limit, error);
}

static gboolean test_leakage(Run *run, const Led *led, GError **error)
{
    const ProductLed *ratings = led->ratings;
    if (ratings->reverse_test_v == DECIMAL_NONE)
        return TRUE;
    if (!led->source->can_reverse)
        return !limit_is_bounded(ratings->reverse_ua) ||
               run_lacks(run, "source that can reverse, for the leakage");

    /* The source's limit must lie above the datasheet's, or it would hide a leak. */
    SourceLevel setting = {-decimal_to_double(ratings->reverse_test_v), REVERSE_LIMIT_AMPS};
    if (ratings->reverse_ua.max != DECIMAL_NONE)
        setting.amps = MAX(setting.amps, 2 * decimal_to_double(ratings->reverse_ua.max) / 1e6);
    SourceLevel reading;
    return pulse(run, led->source, setting, &reading, error) &&
           measure(run, led, (Quantity){.name = "leakage", .unit = "µA", .places = 1},
                   fabs(reading.amps) * 1e6, ratings->reverse_ua, error);
}

static SourceLevel steady_level(const ProductLed *ratings, double vf_volts)
{
    SourceLevel level = led_test_level(ratings);
    level.volts = MIN(level.volts, vf_volts + STEADY_HEADROOM_VOLTS);
    if (ratings->max_mw != DECIMAL_NONE)
        level.amps = MIN(level.amps, decimal_to_double(ratings->max_mw) / 1000 / level.volts);
    return level;
}

gboolean led_test(Run *run, const Led *led, SourceLevel *steady, GError **error)
{
    const ProductLed *ratings = led->ratings;
    SourceLevel setting = led_test_level(ratings);
    SourceLevel reading;
    *steady = (SourceLevel){0};
    if (!pulse(run, led->source, setting, &reading, error) ||
        !measure(run, led, (Quantity){.name = "current", .unit = "mA", .places = 1},
                 reading.amps * 1000, limit_typical(ratings->test_ma), error))
        return FALSE;

    gboolean at_compliance = reading.volts >= setting.volts * REGULATING;
    gboolean starved = reading.amps < setting.amps * REGULATING;
    if ((starved && !at_compliance) || reading.amps * REGULATING > setting.amps) {
        g_set_error(error, FIXTURE_ERROR, FIXTURE_ERROR_FAILED,
                    "the %s source gives %.1f mA at %.2f V, when set to %.1f mA", led->name,
                    reading.amps * 1000, reading.volts, setting.amps * 1000);
        return FALSE;
    }
    if (starved) {
        run_fail(run, led->failure,
                 "%s is open, or its Vf is far too high: %.1f mA of %.1f mA flows at %.2f V",
                 led->name, reading.amps * 1000, setting.amps * 1000, reading.volts);
        return TRUE;
    }
    if (reading.volts < SHORT_VOLTS) {
        run_fail(run, led->failure, "%s is shorted: %.2f V at %.1f mA", led->name, reading.volts,
                 reading.amps * 1000);
        return TRUE;
    }
    *steady = steady_level(ratings, reading.volts);
    return measure(run, led, (Quantity){.name = "vf", .unit = "V", .places = 3}, reading.volts,
                   ratings->vf_v, error) &&
           test_leakage(run, led, error);
}
