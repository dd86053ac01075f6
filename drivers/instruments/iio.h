/* Linux IIO: converters and room sensors. */
#pragma once

#include "drivers/instruments/meter.h"
#include "drivers/instruments/source.h"
#include "drivers/instruments/sysfs.h"

Instrument *iio_new(const InstrumentConfig *config, const SysfsConfig *sysfs);

/* `channel` is what follows the type in the attributes' names: "", "0" or "0-voltage1". The
 * resolution is 0, since the scale is known only to the device. */
Meter *iio_meter_new(Instrument *instrument, Measurand measurand, const char *channel);

typedef struct {
    const char *channel;
    guint bits;
    double off_volts; /* a DAC has no switch, so this is what it gives when "off" */
} IioDacConfig;

/* It is blind, and leaves limiting the current to the circuit behind it. */
Source *iio_source_new(Instrument *instrument, const IioDacConfig *config);
