/* Pins on GPIO, behind optional level shifters. */
#pragma once

#include "drivers/bus/wiring.h"

/* Takes every GPIO line that `wiring` names, with the shifters off and the module's lines as
 * inputs.
 */
Pins *gpio_pins_new(const Wiring *wiring, GError **error);
/* Switches the shifters off first. */
void gpio_pins_free(Pins *pins);
