#include "reports/statistics/capability.h"

#include <math.h>

static CapabilityState state_of(const Summary *summary, double min, double max)
{
    if (isnan(min) && isnan(max))
        return CAPABILITY_NO_LIMIT;
    if (min >= max)
        return CAPABILITY_NO_ROOM;
    if (summary->n < CAPABILITY_FEWEST_READINGS)
        return CAPABILITY_TOO_FEW;
    return summary->lowest < summary->highest ? CAPABILITY_KNOWN : CAPABILITY_NO_SPREAD;
}

Capability capability_of(const Summary *summary, double min, double max)
{
    CapabilityState state = state_of(summary, min, max);
    if (state != CAPABILITY_KNOWN)
        return (Capability){state, NAN, NAN, NAN, NAN};
    /* fmin() passes over a NaN, which leaves the one side that has a limit. */
    double room = fmin(summary->mean - min, max - summary->mean);
    return (Capability){
        .state = state,
        .cp = (max - min) / (6 * summary->sigma_within),
        .cpk = room / (3 * summary->sigma_within),
        .pp = (max - min) / (6 * summary->sigma_overall),
        .ppk = room / (3 * summary->sigma_overall),
    };
}

const char *capability_state_name(CapabilityState state)
{
    static const char *const NAMES[] = {
        [CAPABILITY_KNOWN] = "known",         [CAPABILITY_NO_LIMIT] = "no-limit",
        [CAPABILITY_NO_ROOM] = "no-room",     [CAPABILITY_TOO_FEW] = "too-few",
        [CAPABILITY_NO_SPREAD] = "no-spread",
    };
    return NAMES[state];
}
