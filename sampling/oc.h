/* The operating characteristic: how a plan, as applied to its lot, treats a given quality.
 * Qualities are in percent nonconforming, or above AQL 10 in nonconformities per hundred units. */
#pragma once

#include "sampling/oc_model.h"

typedef struct {
    double p_percent;
    double pa;           /* the chance of acceptance, the reduced gap included */
    double pa_within_ac; /* the same without the gap */
    double asn;          /* the average sample number, with every stage inspected whole */
    double aoq_percent;  /* if rejected lots are screened, and all that is found is replaced */
} OcPoint;

/* `model` and `p_percent` have passed oc_model_check() and oc_model_check_quality(). */
OcPoint oc_point(const Plan *plan, OcModel model, double p_percent);

/* The quality that is accepted with chance `pa`, or NaN if even the worst is accepted more often.
 * The hypergeometric moves in whole units, and gives the nearest quality on the safe side: one
 * accepted at least that often for a `pa` from 0.5 up, and less often for a lower one. */
double oc_quality_at(const Plan *plan, OcModel model, double pa);

/* The point at which the AOQ is highest, which is the AOQL. */
OcPoint oc_worst_outgoing(const Plan *plan, OcModel model);
/* The highest p x Pa, in percent: the AOQL of a lot so large that its sample is no part of it. */
double oc_aoql_factor(const Plan *plan, OcModel model);
