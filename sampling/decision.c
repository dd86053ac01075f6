#include "sampling/decision.h"

const char *decision_name(Decision decision)
{
    static const char *const NAMES[DECISION_COUNT] = {"open", "accept", "reject"};
    return NAMES[decision];
}

Tally decision_tally(const Plan *plan, const SampleUnit *units, gsize n_units)
{
    guint sample_size = plan_sample_size(plan);
    Tally tally = {.decision = DECISION_OPEN};
    for (gsize i = 0; i < MIN(n_units, sample_size); i++) {
        tally.inspected += units[i].inspected ? 1 : 0;
        tally.nonconforming += units[i].nonconforming ? 1 : 0;
    }
    /* Under reduced inspection Re is above Ac + 1, and a count between them accepts. */
    if (tally.nonconforming >= plan->re)
        tally.decision = DECISION_REJECT;
    else if (tally.inspected == sample_size)
        tally.decision = DECISION_ACCEPT;
    return tally;
}

Decision decision_combine(Decision a, Decision b)
{
    if (a == DECISION_REJECT || b == DECISION_REJECT)
        return DECISION_REJECT;
    return a == DECISION_ACCEPT && b == DECISION_ACCEPT ? DECISION_ACCEPT : DECISION_OPEN;
}
