#include "drivers/instruments/meter.h"

#include "drivers/instruments/reading.h"

gboolean meter_read(Meter *meter, double *value, GError **error)
{
    return meter->ops->read(meter, value, error) && reading_check(meter->identity, *value, error);
}
