/* The module's backlight and indicators, as loads and as light. */
#include "drivers/sim/sim_private.h"

#include <math.h>

/* An LED's voltage rises by this share of Vf each time that its current grows e-fold. */
#define LED_SLOPE 0.04
#define LED_PULSE_MS 100U
#define LED_VISIBLE_SHARE 0.05

#define INVERTER_VOLTS 12.0
#define INVERTER_LIMIT_AMPS 0.5
#define INVERTER_IDLE_AMPS 0.03
#define INVERTER_EFFICIENCY 0.8
#define INVERTER_LEAST_VOLTS (0.8 * INVERTER_VOLTS)
/* The station cannot learn of a lifted lid in no time. */
#define LID_REACTION_NS (100 * NS_PER_MS)
#define STRIKE_NS (300 * NS_PER_MS)

/* The fixture's own lamp, for a reflective module. */
#define FRONT_LIGHT_CD_M2 100.0

/* From the centre to a corner spot at 0.1 or 0.9 of each side, squared. */
#define CORNER_DISTANCE_SQUARED (2 * 0.4 * 0.4)

static SourceLevel led_settle(const SimSource *source)
{
    const SimLed *led = source->led;
    SourceLevel setting = source->setting;
    if (!source->on || source->wiring != SIM_WIRING_SOUND || setting.volts <= 0)
        return sim_source_into_sink(source, led->leakage_amps);

    double slope_volts = LED_SLOPE * led->vf_volts;
    double volts = led->vf_volts + slope_volts * log(setting.amps / led->rated_amps);
    if (volts <= setting.volts)
        return (SourceLevel){MAX(volts, 0), setting.amps};
    return (SourceLevel){setting.volts,
                         led->rated_amps * exp((setting.volts - led->vf_volts) / slope_volts)};
}

static void led_review_setting(const SimSource *source)
{
    const SimLed *led = source->led;
    SourceLevel setting = source->setting;
    if (setting.volts < 0)
        sim_source_check_rating(source, "LED reverse voltage over its maximum", -setting.volts,
                                led->max_reverse_volts, "V");
    else
        sim_source_check_rating(source, "LED current over its maximum", setting.amps, led->max_amps,
                                "A");
}

/* Reports the spell of overheating so far, if it is too long for a pulse. */
static void led_review_heat(SimSource *source)
{
    guint64 hot_ms = sim_source_timer_ns(source) / NS_PER_MS;
    if (hot_ms > LED_PULSE_MS) {
        sim_log_breach_with(source->sim->log, source->sim->now_ns, "LED power over its maximum",
                            "over %g W for %" G_GUINT64_FORMAT " ms", source->led->max_watts,
                            hot_ms);
        sim_source_run_timer(source, FALSE);
    }
    SourceLevel level = led_settle(source);
    sim_source_run_timer(source, sim_exceeds(level.volts * level.amps, source->led->max_watts));
}

static void led_review(SimSource *source)
{
    led_review_setting(source);
    led_review_heat(source);
}

/* Against its brightness at the rated current. */
static double led_brightness(const SimSource *source)
{
    if (source->wiring != SIM_WIRING_SOUND)
        return 0;
    return fmax(led_settle(source).amps, 0) / source->led->rated_amps;
}

static gboolean lamp_has_struck(const SimSource *inverter)
{
    return inverter->wiring == SIM_WIRING_SOUND && sim_source_timer_ns(inverter) >= STRIKE_NS;
}

static SourceLevel inverter_settle(const SimSource *inverter)
{
    SimSource input = *inverter;
    /* An open lamp leaves the inverter idling. An open lid cuts its input. */
    if (input.wiring == SIM_WIRING_OPEN)
        input.wiring = SIM_WIRING_SOUND;
    if (!sim_lid_is_shut(inverter->sim))
        input.wiring = SIM_WIRING_OPEN;
    double amps = INVERTER_IDLE_AMPS;
    if (lamp_has_struck(inverter))
        amps += inverter->sim->module.lamp_watts / INVERTER_EFFICIENCY / input.setting.volts;
    return sim_source_into_sink(&input, amps);
}

static void inverter_review(SimSource *inverter)
{
    SimFixture *sim = inverter->sim;
    gboolean exposed = inverter->on && !sim_lid_is_shut(sim);
    if (sim->lamp_exposed ? sim->now_ns - sim->lamp_exposed_ns > LID_REACTION_NS : exposed)
        sim_log_breach(sim->log, sim->now_ns, "inverter on with the lid open");
    sim->lamp_exposed &= exposed;
    sim_source_run_timer(inverter, inverter->on && sim_lid_is_shut(sim) &&
                                       inverter->setting.volts >= INVERTER_LEAST_VOLTS);
}

static Source *fit_led(SimFixture *sim, SimSource *source, const SimLed *led, const char *identity)
{
    static const SimLoad load = {led_settle, led_review};
    sim_source_init(source, sim, &load, identity);
    source->source.can_reverse = TRUE;
    source->led = led;
    return &source->source;
}

static void fit_inverter(SimFixture *sim)
{
    static const SimLoad load = {inverter_settle, inverter_review};
    Fixture *fixture = &sim->fixture;
    sim_source_init(&sim->backlight, sim, &load, "simulated inverter supply");
    fixture->inverter = &sim->backlight.source;
    fixture->inverter_supply = (SourceLevel){INVERTER_VOLTS, INVERTER_LIMIT_AMPS};
    fixture->inverter_idle_amps = INVERTER_IDLE_AMPS;
    fixture->inverter_efficiency = INVERTER_EFFICIENCY;
}

void sim_lights_fit(SimFixture *sim)
{
    const SimModule *module = &sim->module;
    if (module->backlight == SIM_BACKLIGHT_CCFL)
        fit_inverter(sim);
    if (module->backlight == SIM_BACKLIGHT_LED)
        sim->fixture.backlight =
            fit_led(sim, &sim->backlight, &module->led, "simulated backlight source");
    for (guint i = 0; i < module->n_indicators; i++) {
        if (module->indicators[i].has_pin)
            sim->fixture.indicators[i] = fit_led(sim, &sim->indicators[i], &module->indicators[i],
                                                 "simulated indicator source");
    }
}

gboolean sim_lights_any_on(const SimFixture *sim)
{
    gboolean on = sim->backlight.on;
    for (guint i = 0; i < sim->module.n_indicators; i++)
        on |= sim->indicators[i].on;
    return on;
}

void sim_lights_review(SimFixture *sim)
{
    if (sim->lamp_exposed)
        inverter_review(&sim->backlight);
    if (sim->backlight.led != NULL)
        led_review_heat(&sim->backlight);
    for (guint i = 0; i < sim->module.n_indicators; i++) {
        if (sim->indicators[i].led != NULL)
            led_review_heat(&sim->indicators[i]);
    }
}

Light sim_lights_backlight(const SimFixture *sim)
{
    const SimModule *module = &sim->module;
    if (module->backlight == SIM_BACKLIGHT_NONE)
        return (Light){FRONT_LIGHT_CD_M2, NAN, NAN, NAN};

    double brightness = module->backlight == SIM_BACKLIGHT_LED ? led_brightness(&sim->backlight)
                                                               : lamp_has_struck(&sim->backlight);
    double dx = sim->probe_x - 0.5;
    double dy = sim->probe_y - 0.5;
    double outward = fmin((dx * dx + dy * dy) / CORNER_DISTANCE_SQUARED, 1);
    Light light = module->light;
    light.luminance_cd_m2 *= brightness * (1 - (1 - module->uniformity) * outward);
    return light.luminance_cd_m2 > 0 ? light : (Light){0, NAN, NAN, NAN};
}

gboolean sim_lights_indicator_is_lit(const SimFixture *sim, guint indicator)
{
    const SimSource *source = &sim->indicators[indicator];
    if (source->led != NULL)
        return led_brightness(source) >= LED_VISIBLE_SHARE;
    return source->wiring == SIM_WIRING_SOUND && sim->supplied &&
           sim->vdd.wiring == SIM_WIRING_SOUND;
}
