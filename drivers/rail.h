/* One switched output of a real fixture, seen as a Source: an instrument, an instrument behind an
 * enable line, or a fixed rail that has only the line and its meters. One thread at a time. */
#pragma once

#include "drivers/bus/gpio.h"
#include "drivers/clock.h"
#include "drivers/instruments/contacts.h"
#include "drivers/instruments/meter.h"
#include "drivers/instruments/source.h"

typedef struct {
    const char *role;
    SourceUse use;
    Source *supply;    /* NULL for a fixed rail */
    SourceLevel fixed; /* what a fixed rail gives: its volts, or an LED's amps */
    GpioLine enable;   /* may be unwired, if there is a supply */
    Meter *voltmeter;  /* each optional, and read instead of the supply */
    Meter *ammeter;
    /* The supply has its plus on VDD and its minus on VO, so that off is VO = VDD. */
    gboolean floating;
} RailConfig;

static inline gboolean rail_config_is_wired(const RailConfig *config)
{
    return config->supply != NULL || gpio_line_is_wired(&config->enable);
}

gboolean rail_config_reads_volts(const RailConfig *config);
gboolean rail_config_reads_amps(const RailConfig *config);
/* The step of the rail's readings; 0 where that is not known. */
SourceLevel rail_config_resolution(const RailConfig *config);

typedef struct Rail Rail;

/* Touches nothing: the enable line is taken when it is first switched, so that a fixture left on
 * can be switched off in order. `config` and `clock` must outlive the rail. */
Rail *rail_new(const RailConfig *config, Clock *clock);
void rail_free(Rail *rail);

/* Switching it off tries both the line and the supply, whatever happens to the other. */
Source *rail_as_source(Rail *rail);

/* A floating rail is set against ground like any other, and needs to know VDD for that. */
void rail_float_on(Rail *rail, const Rail *vdd);

/* From now on the rail is only switched on with the lid of `contacts` shut. */
void rail_interlock(Rail *rail, Contacts *contacts);
/* Fails if an interlocked rail is on with the lid open or unreadable, and then drops its enable
 * line. Talks to no instrument. */
gboolean rail_watch_lid(Rail *rail, GError **error);
