#include "inspection/reliability/trial_standing.h"

#include "inspection/reliability/aspect.h"

const char *trial_stage_name(TrialStage stage)
{
    static const char *const NAMES[] = {
        [STAGE_BASELINE] = "baseline",     [STAGE_READY] = "ready",
        [STAGE_IN_CHAMBER] = "in-chamber", [STAGE_INTERRUPTED] = "interrupted",
        [STAGE_RECOVERING] = "recovering", [STAGE_FINAL] = "final",
        [STAGE_FINISHED] = "finished",     [STAGE_ABANDONED] = "abandoned",
    };
    return NAMES[stage];
}

const char *trial_result_name(TrialResult result)
{
    static const char *const NAMES[] = {
        [TRIAL_RESULT_OPEN] = "open",
        [TRIAL_RESULT_PASS] = "pass",
        [TRIAL_RESULT_FAIL] = "fail",
        [TRIAL_RESULT_INCOMPLETE] = "incomplete",
    };
    return NAMES[result];
}

TrialUnit *trial_standing_find(const TrialStanding *standing, const char *serial)
{
    for (guint i = 0; i < standing->units->len; i++) {
        TrialUnit *unit = standing->units->pdata[i];
        if (g_strcmp0(unit->serial, serial) == 0)
            return unit;
    }
    return NULL;
}

Stay *trial_standing_last_stay(const TrialStanding *standing)
{
    GArray *stays = standing->stays;
    return stays->len > 0 ? &g_array_index(stays, Stay, stays->len - 1) : NULL;
}

gboolean trial_standing_is_in_chamber(const TrialStanding *standing)
{
    const Stay *stay = trial_standing_last_stay(standing);
    return stay != NULL && stay->out == NULL;
}

gboolean trial_standing_needs_vouching(const TrialStanding *standing)
{
    return standing->stage == STAGE_RECOVERING &&
           standing->recovery.seconds >= standing->recovery_required_s;
}

static gboolean has_verdict(const Record *record, Verdict verdict)
{
    return record != NULL && record->verdict == verdict;
}

/* A run that decided nothing does not displace one that did. */
static gboolean displaces(const Record *newer, const Record *older)
{
    return newer->verdict == VERDICT_PASS || newer->verdict == VERDICT_FAIL ||
           (!has_verdict(older, VERDICT_PASS) && !has_verdict(older, VERDICT_FAIL));
}

static void take_run(TrialStanding *standing, TrialUnit *unit, const TrialEvent *event)
{
    const Record *record = event->record;
    const Stay *stay = trial_standing_last_stay(standing);
    unit->under_way |= event->under_way;
    if (event->kind == TRIAL_DRIVE && record == NULL)
        unit->drive_uuid = event->run_uuid;
    if (record == NULL || trial_find_void(standing->trial, record) != NULL)
        return;
    if (event->kind == TRIAL_BASELINE && stay == NULL && displaces(record, unit->baseline))
        unit->baseline = record;
    if (event->kind == TRIAL_DRIVE && record->verdict == VERDICT_FAIL)
        unit->failed_driven = record;
    if (event->kind == TRIAL_FINAL && !has_verdict(unit->final, VERDICT_FAIL) &&
        displaces(record, unit->final)) {
        unit->final = record;
        if (stay != NULL && stay->out != NULL)
            unit->recovered_s = moment_elapsed(&stay->out->moment, &event->moment).seconds;
    }
}

/* A new stay takes back the recovery, and every final run but a failed one. */
static void go_in(TrialStanding *standing, const TrialEvent *event)
{
    g_array_append_val(standing->stays, ((Stay){.in = event}));
    standing->finals_begun = FALSE;
    standing->vouched = NULL;
    standing->recovery = (Elapsed){0};
    for (guint i = 0; i < standing->units->len; i++) {
        TrialUnit *unit = standing->units->pdata[i];
        if (!has_verdict(unit->final, VERDICT_FAIL))
            unit->final = NULL;
    }
}

static void count_stay(TrialStanding *standing, const Moment *end, gint64 lost_s)
{
    Stay *stay = trial_standing_last_stay(standing);
    stay->elapsed = moment_elapsed(&stay->in->moment, end);
    stay->counted_s = MAX(stay->elapsed.seconds - lost_s, 0);
    standing->exposed_s += stay->counted_s;
    /* Nobody knows whether a unit was being driven in the time that was lost, so assume it was. */
    for (guint i = 0; i < standing->units->len; i++) {
        TrialUnit *unit = standing->units->pdata[i];
        unit->driven_s += MAX(unit->driven_in_stay_s - lost_s, 0);
        unit->driven_in_stay_s = 0;
    }
}

static void come_out(TrialStanding *standing, const TrialEvent *event)
{
    trial_standing_last_stay(standing)->out = event;
    count_stay(standing, &event->moment, event->seconds);
    standing->cycles += event->cycles;
    for (guint i = 0; i < standing->units->len; i++)
        ((TrialUnit *)standing->units->pdata[i])->drive_uuid = NULL;
}

static void measure_recovery(TrialStanding *standing, const Moment *end)
{
    const Stay *stay = trial_standing_last_stay(standing);
    if (!standing->finals_begun && stay != NULL && stay->out != NULL)
        standing->recovery = moment_elapsed(&stay->out->moment, end);
}

static void take_unit_event(TrialStanding *standing, TrialUnit *unit, const TrialEvent *event)
{
    if (event->kind == TRIAL_FINAL) {
        measure_recovery(standing, &event->moment);
        standing->finals_begun = TRUE;
    }
    if (event->kind == TRIAL_DROP)
        g_ptr_array_remove(standing->units, unit);
    else if (event->kind == TRIAL_DRIVEN)
        unit->driven_in_stay_s += event->seconds;
    else
        take_run(standing, unit, event);
}

static void take_event(TrialStanding *standing, const TrialEvent *event)
{
    TrialUnit *unit = trial_standing_find(standing, event->serial);
    if (unit != NULL) {
        take_unit_event(standing, unit, event);
    } else if (event->kind == TRIAL_ENROL) {
        unit = g_new0(TrialUnit, 1);
        unit->serial = event->serial;
        g_ptr_array_add(standing->units, unit);
    } else if (event->kind == TRIAL_IN) {
        go_in(standing, event);
    } else if (event->kind == TRIAL_OUT && trial_standing_is_in_chamber(standing)) {
        come_out(standing, event);
    } else if (event->kind == TRIAL_VOUCH) {
        standing->vouched = event;
    } else if (event->kind == TRIAL_ABANDON) {
        standing->abandoned = event;
    }
}

/* One that failed while it was driven holds nobody up. */
static const TrialUnit *find_underdriven(const TrialStanding *standing)
{
    const ReliabilityTest *condition = standing->trial->condition;
    for (guint i = 0; condition->operating && i < standing->units->len; i++) {
        const TrialUnit *unit = standing->units->pdata[i];
        if (unit->failed_driven == NULL && unit->driven_s < trial_required_seconds(condition))
            return unit;
    }
    return NULL;
}

static const TrialUnit *find_without_baseline(const TrialStanding *standing)
{
    for (guint i = 0; i < standing->units->len; i++) {
        const TrialUnit *unit = standing->units->pdata[i];
        if (!has_verdict(unit->baseline, VERDICT_PASS) || unit->under_way)
            return unit;
    }
    return NULL;
}

static const TrialUnit *find_without_final(const TrialStanding *standing)
{
    for (guint i = 0; i < standing->units->len; i++) {
        const TrialUnit *unit = standing->units->pdata[i];
        if (unit->result == TRIAL_RESULT_OPEN)
            return unit;
    }
    return NULL;
}

static TrialResult result_of(const TrialStanding *standing, const TrialUnit *unit)
{
    if (unit->failed_driven != NULL || has_verdict(unit->final, VERDICT_FAIL))
        return TRIAL_RESULT_FAIL;
    if (!has_verdict(unit->final, VERDICT_PASS) || unit->under_way ||
        !standing->exposure_complete || !standing->recovered)
        return TRIAL_RESULT_OPEN;
    return aspects_are_checked(unit->baseline) && aspects_are_checked(unit->final)
               ? TRIAL_RESULT_PASS
               : TRIAL_RESULT_INCOMPLETE;
}

static void decide(TrialStanding *standing)
{
    guint counts[TRIAL_RESULT_INCOMPLETE + 1] = {0};
    for (guint i = 0; i < standing->units->len; i++) {
        TrialUnit *unit = standing->units->pdata[i];
        unit->result = result_of(standing, unit);
        counts[unit->result]++;
    }
    if (counts[TRIAL_RESULT_FAIL] > 0)
        standing->result = TRIAL_RESULT_FAIL;
    else if (counts[TRIAL_RESULT_OPEN] > 0 || standing->units->len == 0)
        standing->result = TRIAL_RESULT_OPEN;
    else
        standing->result =
            counts[TRIAL_RESULT_INCOMPLETE] > 0 ? TRIAL_RESULT_INCOMPLETE : TRIAL_RESULT_PASS;
}

static TrialStage stage_of(const TrialStanding *standing)
{
    if (standing->abandoned != NULL)
        return STAGE_ABANDONED;
    if (standing->stays->len == 0)
        return standing->units->len == 0 || find_without_baseline(standing) != NULL ? STAGE_BASELINE
                                                                                    : STAGE_READY;
    if (trial_standing_is_in_chamber(standing))
        return STAGE_IN_CHAMBER;
    if (!standing->exposure_complete)
        return STAGE_INTERRUPTED;
    if (!standing->recovered)
        return STAGE_RECOVERING;
    return find_without_final(standing) != NULL ? STAGE_FINAL : STAGE_FINISHED;
}

TrialStanding *trial_standing_new(const Trial *trial, const Moment *now)
{
    TrialStanding *standing = g_new(TrialStanding, 1);
    *standing = (TrialStanding){
        .trial = trial,
        .now = *now,
        .units = g_ptr_array_new_with_free_func(g_free),
        .stays = g_array_new(FALSE, FALSE, sizeof(Stay)),
        .recovery_required_s = hours_to_seconds(trial->product->recovery_hours),
    };
    for (guint i = 0; i < trial->events->len; i++)
        take_event(standing, trial->events->pdata[i]);

    const Moment *end = standing->abandoned != NULL ? &standing->abandoned->moment : now;
    gboolean inside = trial_standing_is_in_chamber(standing);
    if (inside)
        count_stay(standing, end, 0);
    measure_recovery(standing, end);
    standing->exposure_complete = standing->exposed_s >= trial_required_seconds(trial->condition) &&
                                  standing->cycles >= trial->condition->cycles &&
                                  find_underdriven(standing) == NULL;
    standing->recovered = standing->stays->len > 0 && !inside &&
                          (standing->finals_begun || standing->vouched != NULL ||
                           standing->recovery.proven_s >= standing->recovery_required_s);
    decide(standing);
    standing->stage = stage_of(standing);
    return standing;
}

void trial_standing_free(TrialStanding *standing)
{
    g_ptr_array_unref(standing->units);
    g_array_unref(standing->stays);
    g_free(standing);
}

/* Rounded up to the minute. */
static TimeText time_left(gint64 seconds)
{
    return duration_text(seconds + 59);
}

static char *explain_exposure(const TrialStanding *standing)
{
    const ReliabilityTest *condition = standing->trial->condition;
    gint64 required_s = trial_required_seconds(condition);
    const TrialUnit *unit = find_underdriven(standing);
    if (unit != NULL)
        return g_strdup_printf("%s must be driven in the chamber for another %s", unit->serial,
                               time_left(required_s - unit->driven_s).text);
    if (standing->exposed_s < required_s)
        return g_strdup_printf("the units need another %s in the chamber",
                               time_left(required_s - standing->exposed_s).text);
    if (standing->cycles < condition->cycles)
        return g_strdup_printf("%u of the %u cycles have been logged", standing->cycles,
                               condition->cycles);
    return g_strdup("the exposure is complete, and the units are to be taken out");
}

static char *explain_ending(const TrialStanding *standing)
{
    if (standing->result == TRIAL_RESULT_PASS)
        return g_strdup("after its recovery, each unit is within the product's limits and has no "
                        "defect");
    return g_strdup(standing->result == TRIAL_RESULT_FAIL
                        ? "a unit has failed"
                        : "no unit has failed, but not everything was checked");
}

char *trial_standing_explain(const TrialStanding *standing)
{
    switch (standing->stage) {
    case STAGE_BASELINE:
        return standing->units->len == 0 ? g_strdup("no unit is enrolled")
                                         : g_strdup_printf("%s needs a baseline run that passes",
                                                           find_without_baseline(standing)->serial);
    case STAGE_READY:
        return g_strdup("the units are ready for the chamber");
    case STAGE_IN_CHAMBER:
    case STAGE_INTERRUPTED:
        return explain_exposure(standing);
    case STAGE_RECOVERING:
        if (trial_standing_needs_vouching(standing))
            return g_strdup_printf(
                "the computer was restarted, and only its calendar says that the recovery is "
                "over: have a supervisor vouch for it, or wait another %s",
                time_left(standing->recovery_required_s - standing->recovery.proven_s).text);
        return g_strdup_printf(
            "the units must recover for another %s",
            time_left(standing->recovery_required_s - standing->recovery.seconds).text);
    case STAGE_FINAL:
        return g_strdup_printf("%s needs its final run", find_without_final(standing)->serial);
    case STAGE_FINISHED:
        return explain_ending(standing);
    case STAGE_ABANDONED:
        break;
    }
    return g_strdup("it has been given up");
}
