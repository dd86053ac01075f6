/* An instrument that reads one quantity: volts, amps or degrees Celsius. */
#pragma once

#include "drivers/errors.h"

typedef struct Meter Meter;

typedef struct {
    gboolean (*read)(Meter *meter, double *value, GError **error);
} MeterOps;

struct Meter {
    const MeterOps *ops;
    const char *identity;
};

/* An overload or a reply that is not a number is a FIXTURE_ERROR_BAD_READING. */
gboolean meter_read(Meter *meter, double *value, GError **error);
