/* The operator, asked at the terminal. */
#pragma once

#include "drivers/sim/sim_fixture.h"
#include "inspection/samples/waivers.h"
#include "station/cli/terminal.h"
#include "station/sequence/inspector.h"

/* With `sim` (optional) the terminal also stands for the bench: it draws the simulated glass,
 * and works the keys and the probe. The arguments must outlive the inspector. */
Inspector *terminal_inspector_new(Terminal terminal, const Product *product, const Waivers *waivers,
                                  SimFixture *sim);
