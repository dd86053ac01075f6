#include "drivers/sim/sim_private.h"
#include "drivers/sim/sim_rom.h"

#define MAX_SCAN_LINES 32U

static guint64 virtual_now_ns(Clock *clock)
{
    return SIM_OF(clock, clock)->now_ns;
}

static void virtual_delay_ns(Clock *clock, guint64 ns)
{
    SimFixture *sim = SIM_OF(clock, clock);
    sim->now_ns += ns;
    /* What the chip shows only between two bus cycles is too brief for the crystal. */
    if (G_UNLIKELY(ns >= NS_PER_MS) && sim->glass != NULL)
        sim_glass_follow(sim->glass);
}

static gboolean sim_fixture_audit(Fixture *fixture, GError **error)
{
    SimFixture *sim = SIM_OF(fixture, fixture);
    const GPtrArray *violations = sim_fixture_violations(sim);
    if (violations->len == 0)
        return TRUE;
    g_set_error(error, FIXTURE_ERROR, FIXTURE_ERROR_FAILED,
                "the fixture broke the module's limits (%" G_GUINT64_FORMAT " in all), first %s",
                sim_log_count(sim->log), (const char *)violations->pdata[0]);
    return FALSE;
}

static void sim_fixture_free(Fixture *fixture)
{
    SimFixture *sim = SIM_OF(fixture, fixture);
    bus_free(fixture->bus);
    sim_glass_free(sim->glass);
    sim_chip_free(sim->chip);
    sim_log_free(sim->log);
    g_free(sim);
}

static gboolean check_led(const SimLed *led, GError **error)
{
    return (led->rated_amps > 0 && led->vf_volts > 0) ||
           fixture_error_refuse(error, "an LED needs a rated current and a forward voltage");
}

static gboolean check_keys(const SimModule *module, GError **error)
{
    if (module->n_keys > SIM_MAX_KEYS || module->n_scan_lines > MAX_SCAN_LINES)
        return fixture_error_refuse(error, "there is room for %u keys on %u scan lines",
                                    SIM_MAX_KEYS, MAX_SCAN_LINES);
    for (guint i = 0; i < module->n_keys; i++) {
        const SimKey *key = &module->keys[i];
        if (MAX(key->lines[0], key->lines[1]) >= module->n_scan_lines)
            return fixture_error_refuse(error, "key %s is on a scan line that is not there",
                                        key->name);
    }
    return TRUE;
}

static gboolean check_module(const SimModule *module, GError **error)
{
    if (module->backlight == SIM_BACKLIGHT_LED && !check_led(&module->led, error))
        return FALSE;
    if (module->bare_backlight)
        return module->backlight != SIM_BACKLIGHT_NONE ||
               fixture_error_refuse(error, "it has no backlight");
    if (!(module->vop_volts > 0 && module->contrast >= 1))
        return fixture_error_refuse(error, "its glass needs a Vop, and a contrast of 1 or more");
    if (module->n_indicators > FIXTURE_MAX_INDICATORS)
        return fixture_error_refuse(error, "there is room for %u indicators",
                                    FIXTURE_MAX_INDICATORS);
    for (guint i = 0; i < module->n_indicators; i++) {
        if (module->indicators[i].has_pin && !check_led(&module->indicators[i], error))
            return FALSE;
    }
    return check_keys(module, error) && module_config_check(&module->config, error);
}

static SimFixture *build(const SimModule *module)
{
    static const FixtureOps fixture_ops = {.audit = sim_fixture_audit, .free = sim_fixture_free};
    static const ClockOps clock_ops = {virtual_now_ns, virtual_delay_ns};
    SimFixture *sim = g_new0(SimFixture, 1);
    sim->fixture =
        (Fixture){.ops = &fixture_ops, .name = "sim", .simulated = TRUE, .clock = &sim->clock};
    sim->clock.ops = &clock_ops;
    sim->log = sim_log_new();
    sim->module = *module;
    if (module->bare_backlight)
        sim->module.n_keys = sim->module.n_scan_lines = sim->module.n_indicators = 0;
    else
        sim_socket_fit(sim);
    sim_lights_fit(sim);
    sim_instruments_fit(sim);
    sim_fixture_aim_probe(sim, 0.5, 0.5);
    return sim;
}

SimFixture *sim_fixture_new(const SimModule *module, const char *const *faults, GError **error)
{
    if (!check_module(module, error)) {
        g_prefix_error(error, "cannot simulate this module: ");
        return NULL;
    }
    SimFixture *sim = build(module);
    for (; faults != NULL && *faults != NULL; faults++) {
        if (!sim_faults_inject(sim, *faults, error)) {
            fixture_free(&sim->fixture);
            return NULL;
        }
    }
    return sim;
}

Fixture *sim_fixture_as_fixture(SimFixture *sim)
{
    return &sim->fixture;
}

Bitmap *sim_fixture_look(SimFixture *sim)
{
    if (sim->glass == NULL)
        return bitmap_new(0, 0);
    return sim_glass_look(sim->glass, sim_socket_vop_volts(sim));
}

double sim_fixture_look_at_contrast(SimFixture *sim)
{
    return sim->glass != NULL ? sim_glass_contrast(sim->glass, sim_socket_vop_volts(sim)) : 1;
}

gboolean sim_fixture_look_at_indicator(SimFixture *sim, guint indicator)
{
    g_return_val_if_fail(indicator < sim->module.n_indicators, FALSE);
    return sim_lights_indicator_is_lit(sim, indicator);
}

Bitmap *sim_fixture_reference_card(const SimFixture *sim, const CharacterPage *page)
{
    return sim_rom_draw_page(&sim->module.config, page);
}

void sim_fixture_press_key(SimFixture *sim, guint key, gboolean down)
{
    g_return_if_fail(key < sim->module.n_keys);
    sim->keys_down = down ? sim->keys_down | 1U << key : sim->keys_down & ~(1U << key);
}

void sim_fixture_aim_probe(SimFixture *sim, double x, double y)
{
    sim->probe_x = x;
    sim->probe_y = y;
    if (sim->glass != NULL)
        sim_glass_aim(sim->glass, x, y);
}

void sim_fixture_set_lid(SimFixture *sim, gboolean shut)
{
    gboolean has_lamp = sim->fixture.inverter != NULL;
    if (has_lamp && !shut && sim_lid_is_shut(sim) && sim->backlight.on) {
        sim->lamp_exposed = TRUE;
        sim->lamp_exposed_ns = sim->now_ns;
    }
    sim->lid_lifted = !shut;
    if (has_lamp)
        sim->backlight.load->review(&sim->backlight);
}

const GPtrArray *sim_fixture_violations(SimFixture *sim)
{
    sim_lights_review(sim);
    return sim_log_entries(sim->log);
}

gboolean sim_fixture_is_live(const SimFixture *sim)
{
    return sim->vdd.on || sim->vo.on || sim->connected || sim_lights_any_on(sim);
}
