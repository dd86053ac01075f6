/* Everything around one module's socket, by role. A role that the fixture lacks is NULL.
 * The fixture owns all of its parts. One thread at a time. */
#pragma once

#include "drivers/bus/bus.h"
#include "drivers/instruments/contacts.h"
#include "drivers/instruments/meter.h"
#include "drivers/instruments/photometer.h"
#include "drivers/instruments/source.h"

#define FIXTURE_MAX_INDICATORS 8

typedef struct Fixture Fixture;

typedef struct {
    /* Optional. Whether the fixture kept the module's timing, power order and ratings, where it
     * is able to tell. If not, a FIXTURE_ERROR_FAILED says what it broke. */
    gboolean (*audit)(Fixture *fixture, GError **error);
    void (*free)(Fixture *fixture);
    /* Optional. Feeds the watchdog and looks at the lid. Once it has failed, it always does. */
    gboolean (*attend)(Fixture *fixture, GError **error);
} FixtureOps;

struct Fixture {
    const FixtureOps *ops;
    const char *name;
    gboolean simulated;

    Clock *clock;
    Bus *bus;
    Source *vdd;
    Source *vo;        /* the VO pin against ground. Switched off, it follows VDD: no drive */
    Source *backlight; /* an LED backlight */
    Source *inverter;  /* the DC input of a CCFL's inverter; no meter ever touches the lamp */
    Source *indicators[FIXTURE_MAX_INDICATORS]; /* in the product's order */
    Meter *voltmeter;                           /* Vop: VDD − VO, or VLCD */
    Meter *ammeter;                             /* in series with VDD */
    Meter *thermometer;                         /* these three read the room */
    Meter *hygrometer;
    Meter *luxmeter;
    Photometer *photometer;
    Contacts *contacts;

    SourceLevel inverter_supply; /* what the inverter is fed with */
    double inverter_idle_amps;   /* what it draws with no lamp struck */
    double inverter_efficiency;  /* lamp power over input power beyond the idle draw */
};

gboolean fixture_audit(Fixture *fixture, GError **error);
/* Call it every few tens of milliseconds from any loop that waits on something but the clock. */
gboolean fixture_attend(Fixture *fixture, GError **error);
void fixture_free(Fixture *fixture);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Fixture, fixture_free)
