/* The simulated inspector. It compares the simulated glass with what should be on it, and
 * presses the keys. Like a person, it does not know which faults were injected. */
#pragma once

#include "drivers/sim/sim_fixture.h"
#include "station/sequence/inspector.h"

/* Good for one unit. Both arguments must outlive it. */
Inspector *sim_inspector_new(SimFixture *sim, const Product *product);
