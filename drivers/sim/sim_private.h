/* The parts of the simulated fixture, for the files that make it up. */
#pragma once

#include "drivers/sim/sim_fixture.h"
#include "drivers/sim/sim_glass.h"
#include "drivers/sim/sim_source.h"

#define SIM_READING_NS NS_PER_MS

/* The fixture that `part` is the field `member` of. */
#define SIM_OF(part, member) ((SimFixture *)(void *)((char *)(part)-offsetof(SimFixture, member)))

typedef enum {
    SIM_METERS_WORK,
    SIM_METERS_TIME_OUT,
    SIM_METERS_OVERLOAD,
} SimMeterState;

struct SimFixture {
    Fixture fixture;
    SimModule module; /* as its faults have changed it */
    SimLog *log;
    Clock clock;
    guint64 now_ns;

    /* The socket. A bare backlight has no chip and no glass. */
    SimChip *chip;
    SimGlass *glass;
    Pins pins;
    guint control;
    gboolean connected;
    gboolean supplied; /* VDD is set to a working voltage and on, whatever the module makes of it */
    gboolean dead;
    SimSource vdd;
    SimSource vo;

    SimSource backlight; /* or the inverter */
    SimSource indicators[FIXTURE_MAX_INDICATORS];

    Meter voltmeter;
    Meter ammeter;
    Meter thermometer;
    Photometer photometer;
    SimMeterState meters;
    double probe_x;
    double probe_y;

    Contacts contacts;
    gboolean lid_lifted;
    gboolean lid_jammed_open;
    gboolean lamp_exposed;   /* the lid was lifted with the inverter on, and both are still so */
    guint64 lamp_exposed_ns; /* since when */
    /* A bit for each key. */
    guint keys_down;
    guint keys_open;
    guint keys_stuck;
};

/* Whether `value` is over a rating, by more than rounding. A rating of 0 is not given. */
static inline gboolean sim_exceeds(double value, double rating)
{
    return rating > 0 && value > rating * (1 + 1e-9);
}

static inline gboolean sim_lid_is_shut(const SimFixture *sim)
{
    return !sim->lid_lifted && !sim->lid_jammed_open;
}

/* Each _fit() builds its parts, and gives them their roles in `sim->fixture`. */

void sim_socket_fit(SimFixture *sim);
/* What the glass is driven with. */
double sim_socket_vop_volts(const SimFixture *sim);

void sim_lights_fit(SimFixture *sim);
gboolean sim_lights_any_on(const SimFixture *sim);
/* Reports LEDs that are still overheating, and a lamp that is still exposed. */
void sim_lights_review(SimFixture *sim);
/* Behind the probe. */
Light sim_lights_backlight(const SimFixture *sim);
gboolean sim_lights_indicator_is_lit(const SimFixture *sim, guint indicator);

void sim_instruments_fit(SimFixture *sim);
/* Waits as long as a driver would, sets a FIXTURE_ERROR_TIMEOUT and returns FALSE. */
gboolean sim_instruments_time_out(SimFixture *sim, const char *identity, GError **error);

gboolean sim_faults_inject(SimFixture *sim, const char *fault, GError **error);
