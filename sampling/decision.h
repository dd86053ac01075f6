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
    guint nonconformities; /* up to AQL 10, any number of them is one nonconforming unit */
} SampleUnit;

typedef struct {
    guint stage;         /* from 0: the one that decided, or else the one to be completed */
    guint sample_size;   /* through that stage: the class's sample is the first so many units */
    guint inspected;     /* within that sample */
    guint nonconforming; /* likewise; above AQL 10, nonconformities */
    Decision decision;
    gboolean in_gap; /* accepted above Ac, which ends reduced inspection */
} Tally;

const char *decision_name(Decision decision);

/* Takes the units, given in draw order, through the plan's stages. A count that reaches Re rejects
 * at once. Acceptance needs every unit up to the end of the stage inspected. Units beyond the
 * deciding stage count for nothing.
 *
 * An uninspected unit holds up its stage. Later stages are looked at only to reject, and only if
 * no result of that unit could accept the lot before them. */
Tally decision_tally(const Plan *plan, const SampleUnit *units, gsize n_units);

/* A lot is rejected with any of its classes, and accepted only with all of them. */
Decision decision_combine(Decision a, Decision b);
