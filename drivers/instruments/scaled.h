/* The wiring between an instrument and the module: a divider, a shunt, an amplifier, or a supply
 * whose leads are swapped. The results belong to `instrument`. */
#pragma once

#include "drivers/instruments/instrument.h"
#include "drivers/instruments/meter.h"
#include "drivers/instruments/source.h"

/* At the module = at the instrument × scale + offset. The scale is not 0. */
typedef struct {
    double scale;
    double offset;
} Scaling;

Meter *scaled_meter_new(Instrument *instrument, Meter *meter, Scaling scaling);
/* Only the volts are scaled. */
Source *scaled_source_new(Instrument *instrument, Source *source, Scaling scaling);

/* What the instrument must give for `volts` at the module. */
double scaled_to_instrument(Scaling scaling, double volts);
