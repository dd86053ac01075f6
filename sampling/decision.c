#include "sampling/decision.h"

const char *decision_name(Decision decision)
{
    static const char *const NAMES[DECISION_COUNT] = {"open", "accept", "reject"};
    return NAMES[decision];
}

/* Judges one stage by the units up to its end, as if no earlier stage had decided. */
static Tally tally_stage(const Plan *plan, guint stage, const SampleUnit *units, gsize n_units)
{
    guint most_per_unit = aql_counts_nonconformities(plan->terms.aql) ? G_MAXUINT : 1;
    Tally tally = {.stage = stage, .sample_size = plan_cumulative_size(plan, stage)};
    guint64 count = 0;
    for (gsize i = 0; i < MIN(n_units, tally.sample_size); i++) {
        tally.inspected += units[i].inspected ? 1 : 0;
        count += MIN(units[i].nonconformities, most_per_unit);
    }
    tally.nonconforming = (guint)MIN(count, G_MAXUINT);

    PlanStage numbers = plan_applied_stage(plan, stage);
    gboolean above_ac = (gint64)count > numbers.ac;
    if (count >= numbers.re) {
        tally.decision = DECISION_REJECT;
    } else if (!above_ac || stage + 1 == plan_applied_stages(plan)) {
        tally.decision = DECISION_ACCEPT;
        tally.in_gap = above_ac;
    }
    return tally;
}

Tally decision_tally(const Plan *plan, const SampleUnit *units, gsize n_units)
{
    /* Where the plan leads if every unit still to be inspected is good. More defects cannot undo
     * a rejection, so that one is certain. The last stage always decides. */
    Tally best_case = tally_stage(plan, 0, units, n_units);
    while (best_case.decision == DECISION_OPEN)
        best_case = tally_stage(plan, best_case.stage + 1, units, n_units);
    if (best_case.decision == DECISION_REJECT || best_case.inspected == best_case.sample_size)
        return best_case;

    Tally unfinished = tally_stage(plan, 0, units, n_units);
    while (unfinished.inspected == unfinished.sample_size)
        unfinished = tally_stage(plan, unfinished.stage + 1, units, n_units);
    unfinished.decision = DECISION_OPEN;
    unfinished.in_gap = FALSE;
    return unfinished;
}

Decision decision_combine(Decision a, Decision b)
{
    if (a == DECISION_REJECT || b == DECISION_REJECT)
        return DECISION_REJECT;
    return a == DECISION_ACCEPT && b == DECISION_ACCEPT ? DECISION_ACCEPT : DECISION_OPEN;
}
