/* Which lines each kind of module has, and what its datasheet calls them. */
#pragma once

#include "drivers/bus/pins.h"
#include "drivers/module_config.h"

#define PIN_NAMES_CONTROL 6U
#define PIN_NAMES_DATA 8U

/* By bit. NULL for a line that the module does not have. */
typedef struct {
    const char *control[PIN_NAMES_CONTROL];
    const char *data[PIN_NAMES_DATA];
} PinNames;

const PinNames *pin_names_for(const ModuleConfig *config);
