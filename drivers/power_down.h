/* The one way in which a fixture is switched off: after a run, at start-up and on command. */
#pragma once

#include "drivers/controllers/controller.h"
#include "drivers/fixture.h"

/* Takes the lights, the display, VO, the signals and VDD away in that order, and then confirms by
 * measurement. Tries every stage whatever happens to the others, and cannot be aborted; the error
 * names each one that failed. `controller` is NULL when none was made, and `started` tells whether
 * it takes commands. */
gboolean power_down(Fixture *fixture, Controller *controller, gboolean started, GError **error);
