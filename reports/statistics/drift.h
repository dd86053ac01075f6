/* Whether readings are moving toward a limit that they have not crossed yet.
 *
 * The run rules alone would cry wolf: on a dozen measurements, one of them fires every few units.
 * So a drift must also be large enough to matter. */
#pragma once

#include "reports/statistics/run_rules.h"

#define DRIFT_RECENT RUN_RULES_REACH
#define DRIFT_FEWEST_READINGS (20 + DRIFT_RECENT)

typedef struct {
    RunRules rules;    /* 0: no drift, and the rest means nothing */
    gsize n_baseline;  /* the oldest readings, which the recent ones are set against */
    double share_used; /* of the room that those had */
} Drift;

/* `margins` are the readings' distances from one of their limits, oldest first, and positive
 * inside it. So a limit that follows the temperature is no drift. */
Drift drift_find(const double *margins, gsize n, double resolution);
