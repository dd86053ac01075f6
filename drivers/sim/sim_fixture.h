/* The simulated fixture. Drivers and steps see only its Fixture. The other calls here stand for
 * a person's eyes and hands, and give away nothing that a person could not see. */
#pragma once

#include "drivers/bitmap.h"
#include "drivers/bus/trace.h"
#include "drivers/controllers/controller.h"
#include "drivers/sim/sim_module.h"

typedef struct SimFixture SimFixture;

/* `faults` is a NULL-terminated list such as "open-row:3", or NULL. An unknown fault, or one
 * that this module cannot have, is a FIXTURE_ERROR_REFUSED. */
SimFixture *sim_fixture_new(const SimModule *module, const char *const *faults, GError **error);

/* The same object. Free it with fixture_free(). */
Fixture *sim_fixture_as_fixture(SimFixture *sim);

/* Records the bus in `trace`, which must outlive the fixture. Call it before anything takes hold of
 * the fixture's bus. A bare backlight has no bus, and nothing to record. */
void sim_fixture_trace(SimFixture *sim, Trace *trace);

/* The socket's pins, for a test rig that wires them itself instead of using the fixture's bus. */
Pins *sim_fixture_pins(SimFixture *sim);
/* Whether the module drives the data lines, or may not have let go of them yet. */
gboolean sim_fixture_module_drives_data(const SimFixture *sim);

/* One line for each kind of fault, for --help. */
char *sim_fixture_fault_help(void);

/* The dots that the glass shows now. */
Bitmap *sim_fixture_look(SimFixture *sim);
/* How well the dots stand out to the eye: 1 when they do not. */
double sim_fixture_look_at_contrast(SimFixture *sim);
gboolean sim_fixture_look_at_indicator(SimFixture *sim, guint indicator);
/* What a good module shows for `page`: the reference card that an inspector holds beside it. */
Bitmap *sim_fixture_reference_card(const SimFixture *sim, const CharacterPage *page);

void sim_fixture_press_key(SimFixture *sim, guint key, gboolean down);
/* Across the active area from the top left, each 0 to 1. It starts at the centre. */
void sim_fixture_aim_probe(SimFixture *sim, double x, double y);
/* It starts shut. */
void sim_fixture_set_lid(SimFixture *sim, gboolean shut);

/* Strings: each breach of timing, power order or a rating so far, with its time. */
const GPtrArray *sim_fixture_violations(SimFixture *sim);
/* Whether any source is on, or any signal reaches the module. */
gboolean sim_fixture_is_live(const SimFixture *sim);
