/* An instrument behind a program of the plant's own. docs/instruments.md gives the protocol. */
#pragma once

#include "drivers/instruments/instrument.h"
#include "drivers/instruments/meter.h"
#include "drivers/instruments/photometer.h"
#include "drivers/instruments/source.h"

/* `identify` is a whole command that prints the identity, and may be empty. All lists end with
 * NULL, and are copied. */
Instrument *external_new(const InstrumentConfig *config, const char *const *command,
                         const char *const *identify);

/* `args` follow the command. `pattern` is a regular expression whose named groups pick the numbers
 * out of the output: `value`, or `luminance` and perhaps `x`, `y` and `peak_nm`. Without one, the
 * output holds only numbers, in that order. */
Meter *external_meter_new(Instrument *instrument, const char *const *args, const char *pattern);
Photometer *external_photometer_new(Instrument *instrument, const char *const *args,
                                    const char *pattern);
Source *external_source_new(Instrument *instrument, const char *const *args);
