/* How well a spread of readings fits between its limits. */
#pragma once

#include "reports/statistics/summary.h"

#define CAPABILITY_FEWEST_READINGS 30

typedef enum {
    CAPABILITY_KNOWN,
    CAPABILITY_NO_LIMIT,
    CAPABILITY_NO_ROOM, /* the lower limit is not below the upper */
    CAPABILITY_TOO_FEW,
    CAPABILITY_NO_SPREAD,
} CapabilityState;

/* The indices are NaN unless the state is CAPABILITY_KNOWN. Cp and Pp also need both limits. */
typedef struct {
    CapabilityState state;
    double cp;
    double cpk;
    double pp;
    double ppk;
} Capability;

/* A limit that is not given is NaN. */
Capability capability_of(const Summary *summary, double min, double max);

const char *capability_state_name(CapabilityState state);
