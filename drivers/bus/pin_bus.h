/* A Bus that makes every edge itself, on Pins. */
#pragma once

#include "drivers/bus/bus.h"
#include "drivers/bus/pins.h"
#include "drivers/module_config.h"

/* The bus that the module's chip speaks, keeping `config->timing`. A read is never faster than a
 * write. Touches no pin. `pins` and `clock` must outlive it. */
Bus *pin_bus_new(const ModuleConfig *config, Pins *pins, Clock *clock);
