#include "drivers/instruments/hwmon.h"

#include <math.h>

#define UNIT 1e-3
#define SHUNT "shunt_resistor"

typedef struct {
    Meter meter;
    Instrument *instrument;
    const char *attribute;
    gint64 shunt_microohms;
} HwmonMeter;

Instrument *hwmon_new(const InstrumentConfig *config, const SysfsConfig *sysfs)
{
    return sysfs_new(config, sysfs, "class/hwmon");
}

/* Writing takes root, so a shunt that the device tree or udev has set is left alone. */
static gboolean declare_shunt(const HwmonMeter *self, GError **error)
{
    double held = 0;
    if (self->shunt_microohms == 0)
        return TRUE;
    return sysfs_read(self->instrument, SHUNT, &held, error) &&
           (held == (double)self->shunt_microohms ||
            sysfs_write(self->instrument, SHUNT, self->shunt_microohms, error));
}

static gboolean hwmon_read(Meter *meter, double *value, GError **error)
{
    const HwmonMeter *self = (HwmonMeter *)meter;
    if (!sysfs_find(self->instrument, error) || !declare_shunt(self, error) ||
        !sysfs_read(self->instrument, self->attribute, value, error))
        return FALSE;
    *value *= UNIT;
    return TRUE;
}

Meter *hwmon_meter_new(Instrument *instrument, Measurand measurand, guint channel,
                       double shunt_ohms)
{
    static const MeterOps ops = {hwmon_read};
    static const char *const TYPES[] = {[MEASURAND_VOLTS] = "in",
                                        [MEASURAND_AMPS] = "curr",
                                        [MEASURAND_CELSIUS] = "temp",
                                        [MEASURAND_HUMIDITY] = "humidity"};
    HwmonMeter *self = instrument_keep(instrument, g_new(HwmonMeter, 1));
    *self = (HwmonMeter){
        {.ops = &ops, .identity = instrument->label, .resolution = UNIT},
        instrument,
        instrument_keep(instrument, g_strdup_printf("%s%u_input", TYPES[measurand], channel)),
        llround(shunt_ohms * 1e6),
    };
    return &self->meter;
}
