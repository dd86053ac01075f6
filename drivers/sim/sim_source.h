/* A simulated supply. What is wired to it decides the current, and which settings do harm. */
#pragma once

#include "drivers/sim/sim_fixture.h"

typedef struct SimSource SimSource;

typedef struct {
    /* The volts and amps at the terminals. */
    SourceLevel (*settle)(const SimSource *source);
    /* Called after every change, to report what the new state breaks. */
    void (*review)(SimSource *source);
} SimLoad;

typedef enum {
    SIM_WIRING_SOUND,
    SIM_WIRING_OPEN,
    SIM_WIRING_SHORT,
} SimWiring;

struct SimSource {
    Source source;
    SimFixture *sim;
    const SimLoad *load;
    const SimLed *led; /* when that is the load */
    SourceLevel setting;
    gboolean on;

    /* When the load began to do what takes time: to strike a lamp, or to overheat an LED. */
    gboolean timing;
    guint64 timing_since_ns;

    SimWiring wiring;
    gboolean sticks_on;
};

void sim_source_init(SimSource *source, SimFixture *sim, const SimLoad *load, const char *identity);

/* The terminals of a source into a load that draws `amps` at any voltage it can get. */
SourceLevel sim_source_into_sink(const SimSource *source, double amps);

/* Starts the source's timer if `running` is new, and stops it if not `running`. */
void sim_source_run_timer(SimSource *source, gboolean running);
/* 0 while it is stopped. */
guint64 sim_source_timer_ns(const SimSource *source);

/* Reports `value` if it is over `max`. A `max` of 0 is a rating that the datasheet lacks. */
void sim_source_check_rating(const SimSource *source, const char *rule, double value, double max,
                             const char *unit);
