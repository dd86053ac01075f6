/* An instrument that reads one quantity. */
#pragma once

#include "drivers/errors.h"

typedef enum {
    MEASURAND_VOLTS,
    MEASURAND_AMPS,
    MEASURAND_CELSIUS,
    MEASURAND_HUMIDITY, /* relative, in percent */
    MEASURAND_LUX,
    N_MEASURANDS,
} Measurand;

typedef struct Meter Meter;

typedef struct {
    gboolean (*read)(Meter *meter, double *value, GError **error);
} MeterOps;

struct Meter {
    const MeterOps *ops;
    const char *identity;
    double resolution; /* the step of its readings, in their unit; 0 where that is not known */
};

/* An overload or a reply that is not a number is a FIXTURE_ERROR_BAD_READING. */
gboolean meter_read(Meter *meter, double *value, GError **error);
