/* Linux hwmon: current monitors such as the INA219 and INA226, and board sensors. The kernel
 * gives whole millivolts, milliamps and thousandths of a degree or percent. */
#pragma once

#include "drivers/instruments/meter.h"
#include "drivers/instruments/sysfs.h"

Instrument *hwmon_new(const InstrumentConfig *config, const SysfsConfig *sysfs);

/* Any measurand but lux. `shunt_ohms` is for amps, and is 0 otherwise: the driver is told of it
 * before a reading, as it would assume 10 mΩ. */
Meter *hwmon_meter_new(Instrument *instrument, Measurand measurand, guint channel,
                       double shunt_ohms);
