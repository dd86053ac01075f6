/* One class of defects against its plan. */
#pragma once

#include "sampling/plan.h"

typedef enum {
    DECISION_OPEN,
    DECISION_ACCEPT,
    DECISION_REJECT,
    DECISION_COUNT,
} Decision;

/* A unit can be known to be nonconforming before its inspection is finished. */
typedef struct {
    gboolean inspected;
    gboolean nonconforming;
} SampleUnit;

typedef struct {
    guint inspected;
    guint nonconforming;
    Decision decision;
} Tally;

const char *decision_name(Decision decision);

/* Counts the units, given in draw order, that the plan's sample holds. */
Tally decision_tally(const Plan *plan, const SampleUnit *units, gsize n_units);

/* A lot is rejected with any of its classes, and accepted only with all of them. */
Decision decision_combine(Decision a, Decision b);
