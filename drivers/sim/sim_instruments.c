/* The simulated meters, photometer and contacts. They are exact, and have no noise. */
#include "drivers/sim/sim_private.h"

#define TIMEOUT_MS 2000U
#define SCPI_OVERLOAD 9.9e37
#define ROOM_CELSIUS 25.0

gboolean sim_instruments_time_out(SimFixture *sim, const char *identity, GError **error)
{
    clock_delay_ns(&sim->clock, TIMEOUT_MS * NS_PER_MS);
    g_set_error(error, FIXTURE_ERROR, FIXTURE_ERROR_TIMEOUT, "%s did not answer in %u ms", identity,
                TIMEOUT_MS);
    return FALSE;
}

/* Puts a true reading through the meters' fault, if they have one. */
static gboolean deliver(SimFixture *sim, const char *identity, double *value, GError **error)
{
    if (sim->meters == SIM_METERS_TIME_OUT)
        return sim_instruments_time_out(sim, identity, error);
    if (sim->meters == SIM_METERS_OVERLOAD)
        *value = SCPI_OVERLOAD;
    return TRUE;
}

static gboolean read_voltmeter(Meter *meter, double *volts, GError **error)
{
    SimFixture *sim = SIM_OF(meter, voltmeter);
    clock_delay_ns(&sim->clock, SIM_READING_NS);
    *volts = sim_socket_vop_volts(sim);
    return deliver(sim, meter->identity, volts, error);
}

static gboolean read_ammeter(Meter *meter, double *amps, GError **error)
{
    SimFixture *sim = SIM_OF(meter, ammeter);
    clock_delay_ns(&sim->clock, SIM_READING_NS);
    *amps = sim->vdd.load->settle(&sim->vdd).amps;
    return deliver(sim, meter->identity, amps, error);
}

static gboolean read_thermometer(G_GNUC_UNUSED Meter *meter, double *celsius,
                                 G_GNUC_UNUSED GError **error)
{
    *celsius = ROOM_CELSIUS;
    return TRUE;
}

static gboolean read_photometer(Photometer *photometer, Light *light, GError **error)
{
    SimFixture *sim = SIM_OF(photometer, photometer);
    clock_delay_ns(&sim->clock, SIM_READING_NS);
    *light = sim_lights_backlight(sim);
    /* A bare backlight has no other meter for a meter's fault to hit. */
    if (sim->glass == NULL)
        return deliver(sim, photometer->identity, &light->luminance_cd_m2, error);
    light->luminance_cd_m2 *=
        sim_glass_transmittance(sim->glass, sim->now_ns, sim_socket_vop_volts(sim));
    return TRUE;
}

static gboolean read_lid(Contacts *contacts, gboolean *shut, G_GNUC_UNUSED GError **error)
{
    *shut = sim_lid_is_shut(SIM_OF(contacts, contacts));
    return TRUE;
}

static gboolean scan(Contacts *contacts, guint line, guint *joined, G_GNUC_UNUSED GError **error)
{
    const SimFixture *sim = SIM_OF(contacts, contacts);
    guint closed = (sim->keys_down | sim->keys_stuck) & ~sim->keys_open;
    guint low = 1U << line;
    /* The low level spreads through one closed key after another. */
    for (guint before = 0; before != low;) {
        before = low;
        for (guint i = 0; i < sim->module.n_keys; i++) {
            const SimKey *key = &sim->module.keys[i];
            guint ends = 1U << key->lines[0] | 1U << key->lines[1];
            if (closed >> i & 1 && low & ends)
                low |= ends;
        }
    }
    *joined = low & ~(1U << line);
    return TRUE;
}

void sim_instruments_fit(SimFixture *sim)
{
    static const MeterOps voltmeter_ops = {read_voltmeter};
    static const MeterOps ammeter_ops = {read_ammeter};
    static const MeterOps thermometer_ops = {read_thermometer};
    static const PhotometerOps photometer_ops = {read_photometer};
    static const ContactsOps contacts_ops = {read_lid, scan};
    sim->voltmeter = (Meter){.ops = &voltmeter_ops, .identity = "simulated voltmeter"};
    sim->ammeter = (Meter){.ops = &ammeter_ops, .identity = "simulated ammeter"};
    sim->thermometer = (Meter){.ops = &thermometer_ops, .identity = "simulated thermometer"};
    sim->photometer =
        (Photometer){&photometer_ops, "simulated photometer", SIM_READING_NS / NS_PER_US, 0};
    sim->contacts = (Contacts){
        .ops = &contacts_ops,
        .has_lid = sim->module.backlight == SIM_BACKLIGHT_CCFL,
        .n_scan_lines = sim->module.n_scan_lines,
    };

    Fixture *fixture = &sim->fixture;
    fixture->thermometer = &sim->thermometer;
    fixture->photometer = &sim->photometer;
    fixture->contacts = &sim->contacts;
    if (sim->module.bare_backlight)
        return;
    fixture->voltmeter = &sim->voltmeter;
    fixture->ammeter = &sim->ammeter;
}
