/* The module's socket: its pins, VDD and VO, and the order in which they may come and go.
 *
 * The rules judge what the fixture was told to do, not the voltages that came of it, so a shorted
 * or dead module cannot put the station in the wrong. */
#include "drivers/bus/pin_bus.h"
#include "drivers/sim/sim_private.h"

#include <math.h>

/* The bias ladder between VDD and VO. */
#define LADDER_OHMS 50e3
/* No pin may be further above VDD than this. */
#define INPUT_MARGIN_VOLTS 0.3
#define LEAST_DRIVE_VOLTS 0.1

static void breach(const SimFixture *sim, const char *rule)
{
    sim_log_breach(sim->log, sim->now_ns, rule);
}

static gboolean is_working_voltage(const SimFixture *sim, double volts)
{
    return volts > 0 && volts >= sim->module.vdd_min_volts;
}

static void review_drive(const SimFixture *sim)
{
    if (!sim->vo.on || !sim->supplied)
        return;
    double vop_volts = sim->vdd.setting.volts - sim->vo.setting.volts;
    sim_source_check_rating(&sim->vo, "Vop over its maximum", vop_volts, sim->module.vop_max_volts,
                            "V");
    sim_source_check_rating(&sim->vo, "VO above VDD", -vop_volts, INPUT_MARGIN_VOLTS, "V");

    const SimChip *chip = sim->chip;
    if (vop_volts < LEAST_DRIVE_VOLTS || !chip->powered)
        return;
    /* With the level shifters off, the adapter pulls /RST low. */
    gboolean has_reset = chip->ops == &sim_t6963_ops;
    if (has_reset && !(sim->connected && sim->control & PIN_RESET))
        breach(sim, "drive voltage during reset");
    else if (!chip->initialised && !sim_chip_is_garbled(chip))
        breach(sim, "drive voltage before initialisation");
}

static SourceLevel vdd_settle(const SimSource *vdd)
{
    return sim_source_into_sink(vdd, vdd->sim->module.idd_amps);
}

static void review_removal(const SimFixture *sim)
{
    if (sim->vo.on)
        breach(sim, "VDD removed while VO is on");
    if (sim->connected)
        breach(sim, "VDD removed while the bus is connected");
    if (sim_lights_any_on(sim))
        breach(sim, "VDD removed while the backlight or an indicator is on");
}

static void vdd_review(SimSource *vdd)
{
    SimFixture *sim = vdd->sim;
    sim_source_check_rating(vdd, "VDD over its maximum", vdd->setting.volts,
                            sim->module.vdd_max_volts, "V");
    gboolean supplied = vdd->on && is_working_voltage(sim, vdd->setting.volts);
    if (sim->supplied && !supplied)
        review_removal(sim);
    sim->supplied = supplied;
    sim_chip_set_power(sim->chip, sim->now_ns,
                       !sim->dead && is_working_voltage(sim, vdd_settle(vdd).volts));
    review_drive(sim);
}

static SourceLevel vo_settle(const SimSource *vo)
{
    double vdd_volts = vdd_settle(&vo->sim->vdd).volts;
    if (!vo->on)
        return (SourceLevel){vdd_volts, 0};
    double across_volts = vdd_volts - vo->setting.volts;
    double amps = fabs(across_volts) / LADDER_OHMS;
    if (amps <= vo->setting.amps)
        return (SourceLevel){vo->setting.volts, copysign(amps, vo->setting.volts)};
    double volts = vdd_volts - copysign(vo->setting.amps * LADDER_OHMS, across_volts);
    return (SourceLevel){volts, copysign(vo->setting.amps, volts)};
}

static void vo_review(SimSource *vo)
{
    if (vo->on && !vo->sim->supplied)
        breach(vo->sim, "VO driven on an unpowered module");
    review_drive(vo->sim);
}

double sim_socket_vop_volts(const SimFixture *sim)
{
    if (sim->fixture.vo == NULL)
        return sim->chip->vlcd_volts;
    return vdd_settle(&sim->vdd).volts - vo_settle(&sim->vo).volts;
}

static gboolean pins_enable(Pins *pins, gboolean on, G_GNUC_UNUSED GError **error)
{
    SimFixture *sim = SIM_OF(pins, pins);
    if (on && !sim->supplied)
        breach(sim, "signals on an unpowered module");
    if (on)
        sim_chip_set_control(sim->chip, sim->now_ns, sim->control);
    else
        sim_chip_release_data(sim->chip, sim->now_ns);
    sim->connected = on;
    review_drive(sim);
    return TRUE;
}

static gboolean pins_set_control(Pins *pins, guint levels, G_GNUC_UNUSED GError **error)
{
    SimFixture *sim = SIM_OF(pins, pins);
    guint moved = levels ^ sim->control;
    sim->control = levels;
    if (G_UNLIKELY(moved & PIN_RESET))
        review_drive(sim);
    if (sim->connected)
        sim_chip_set_control(sim->chip, sim->now_ns, levels);
    return TRUE;
}

static gboolean pins_drive_data(Pins *pins, guint8 levels, G_GNUC_UNUSED GError **error)
{
    SimFixture *sim = SIM_OF(pins, pins);
    if (sim->connected)
        sim_chip_drive_data(sim->chip, sim->now_ns, levels);
    return TRUE;
}

static gboolean pins_release_data(Pins *pins, G_GNUC_UNUSED GError **error)
{
    SimFixture *sim = SIM_OF(pins, pins);
    sim_chip_release_data(sim->chip, sim->now_ns);
    return TRUE;
}

static gboolean pins_sample_data(Pins *pins, guint8 *levels, G_GNUC_UNUSED GError **error)
{
    SimFixture *sim = SIM_OF(pins, pins);
    *levels = sim->connected ? sim_chip_sample_data(sim->chip, sim->now_ns) : 0;
    return TRUE;
}

void sim_fixture_trace(SimFixture *sim, Trace *trace)
{
    if (sim->chip == NULL)
        return;
    Pins *traced = trace_attach(trace, &sim->pins, &sim->clock,
                                "SIMULATED: these are the pins of a model, on a virtual clock.");
    bus_free(sim->fixture.bus);
    sim->fixture.bus = pin_bus_new(&sim->module.config, traced, &sim->clock);
}

Pins *sim_fixture_pins(SimFixture *sim)
{
    return &sim->pins;
}

gboolean sim_fixture_module_drives_data(const SimFixture *sim)
{
    const SimPort *port = &sim->chip->port;
    return port->chip_drives || sim->now_ns - port->floated_ns < port->limits.float_ns;
}

void sim_socket_fit(SimFixture *sim)
{
    static const SimLoad logic = {vdd_settle, vdd_review};
    static const SimLoad ladder = {vo_settle, vo_review};
    static const PinsOps pins_ops = {
        .enable = pins_enable,
        .set_control = pins_set_control,
        .drive_data = pins_drive_data,
        .release_data = pins_release_data,
        .sample_data = pins_sample_data,
    };
    const SimModule *module = &sim->module;
    sim->chip = sim_chip_new(&module->config, sim->log);
    sim->glass = sim_glass_new(module, sim->chip);
    sim->pins.ops = &pins_ops;
    sim->fixture.bus = pin_bus_new(&module->config, &sim->pins, &sim->clock);
    sim_source_init(&sim->vdd, sim, &logic, "simulated VDD supply");
    sim->fixture.vdd = &sim->vdd.source;

    if (module->config.chip == CHIP_UC1604C) {
        if (sim_exceeds(sim->chip->vlcd_max_volts, module->vop_max_volts))
            sim->chip->vlcd_max_volts = module->vop_max_volts;
        return;
    }
    sim_source_init(&sim->vo, sim, &ladder, "simulated VO source");
    sim->vo.source.can_reverse = TRUE;
    sim->fixture.vo = &sim->vo.source;
}
