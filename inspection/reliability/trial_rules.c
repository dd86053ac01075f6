#include "inspection/reliability/trial_rules.h"

#include "inspection/input_error.h"

static gboolean refuse_for_now(const TrialStanding *standing, const char *what, GError **error)
{
    g_autofree char *why = trial_standing_explain(standing);
    return input_refuse(error, "test %s is not ready for %s: %s", standing->trial->number, what,
                        why);
}

static gboolean check_unexposed(const TrialStanding *standing, GError **error)
{
    return standing->stays->len == 0 ||
           input_refuse(error,
                        "the units of test %s have been in the chamber, so they and their "
                        "baselines are fixed",
                        standing->trial->number);
}

static gboolean check_in_chamber(const TrialStanding *standing, GError **error)
{
    return trial_standing_is_in_chamber(standing) ||
           input_refuse(error, "the units of test %s are not in the chamber",
                        standing->trial->number);
}

static gboolean check_at_rest(const TrialUnit *unit, GError **error)
{
    return !unit->under_way ||
           input_refuse(error,
                        "a run of %s is under way: end it, or if it was killed, switch its "
                        "fixture off with `lcdqc fixture off`",
                        unit->serial);
}

static gboolean check_all_at_rest(const TrialStanding *standing, GError **error)
{
    for (guint i = 0; i < standing->units->len; i++) {
        if (!check_at_rest(standing->units->pdata[i], error))
            return FALSE;
    }
    return TRUE;
}

static gboolean admit_in(const TrialStanding *standing, GError **error)
{
    const char *number = standing->trial->number;
    if (standing->stage == STAGE_IN_CHAMBER)
        return input_refuse(error, "the units of test %s are in the chamber already", number);
    if (standing->finals_begun && standing->exposure_complete)
        return input_refuse(error, "the final runs of test %s have begun", number);
    return check_all_at_rest(standing, error) &&
           (standing->stage != STAGE_BASELINE || refuse_for_now(standing, "the chamber", error));
}

static gboolean admit_out(const TrialStanding *standing, const TrialEvent *event, GError **error)
{
    if (!check_in_chamber(standing, error) || !check_all_at_rest(standing, error))
        return FALSE;
    const ReliabilityTest *condition = standing->trial->condition;
    gint64 stay_s = trial_standing_last_stay(standing)->elapsed.seconds;
    if (event->seconds > stay_s)
        return input_refuse(error, "more time cannot be lost than the %s that this stay lasted",
                            duration_text(stay_s).text);
    if (event->cycles > 0 && condition->cycles == 0)
        return input_refuse(error, "%s has no cycles", condition->name);
    gint64 counted_s = stay_s - event->seconds;
    return event->cycles <= counted_s / trial_cycle_seconds(condition) ||
           input_refuse(error, "%u cycles of %s do not fit into the %s of this stay", event->cycles,
                        duration_text(trial_cycle_seconds(condition)).text,
                        duration_text(counted_s).text);
}

static gboolean admit_void(const TrialStanding *standing, const TrialEvent *event, GError **error)
{
    const Trial *trial = standing->trial;
    for (guint i = 0; i < trial->events->len; i++) {
        const TrialEvent *run = trial->events->pdata[i];
        if (run->record == NULL || g_strcmp0(run->run_uuid, event->run_uuid) != 0)
            continue;
        if (trial_find_void(trial, run->record) != NULL)
            return input_refuse(error, "that record is void already");
        if (run->kind == TRIAL_DRIVE && run->record->verdict != VERDICT_FAIL)
            return input_refuse(error, "that drive did not fail, so it has no result to void");
        return run->kind != TRIAL_BASELINE || check_unexposed(standing, error);
    }
    return input_refuse(error, "that record is not of test %s", trial->number);
}

static gboolean admit_final(const TrialStanding *standing, const TrialUnit *unit, GError **error)
{
    if (standing->stage != STAGE_FINAL && standing->stage != STAGE_FINISHED)
        return refuse_for_now(standing, "its final runs", error);
    return unit->final == NULL ||
           (unit->final->verdict != VERDICT_FAIL && unit->result != TRIAL_RESULT_PASS) ||
           input_refuse(error,
                        "%s has had its final run, record %" G_GINT64_FORMAT
                        ": only a supervisor's void allows another",
                        unit->serial, unit->final->id);
}

static gboolean admit_drive(const TrialStanding *standing, const TrialUnit *unit, GError **error)
{
    const ReliabilityTest *condition = standing->trial->condition;
    if (!condition->operating)
        return input_refuse(error, "%s is no operating test, so its units stay unpowered",
                            condition->name);
    return check_in_chamber(standing, error) &&
           (unit->driven_s < trial_required_seconds(condition) ||
            input_refuse(error, "%s has been driven for all of its time", unit->serial));
}

static gboolean admit_for_unit(const TrialStanding *standing, const TrialEvent *event,
                               GError **error)
{
    const TrialUnit *unit = trial_standing_find(standing, event->serial);
    if (unit == NULL)
        return input_refuse(error, "%s is not enrolled in test %s", event->serial,
                            standing->trial->number);
    if (event->kind == TRIAL_DRIVEN)
        return g_strcmp0(unit->drive_uuid, event->run_uuid) == 0 ||
               input_refuse(error, "%s has left the chamber, or is driven by another run",
                            unit->serial);
    if ((event->kind == TRIAL_DROP || event->run_uuid != NULL) && !check_at_rest(unit, error))
        return FALSE;
    if (event->kind == TRIAL_DRIVE)
        return admit_drive(standing, unit, error);
    return event->kind == TRIAL_FINAL ? admit_final(standing, unit, error)
                                      : check_unexposed(standing, error);
}

gboolean trial_rules_admit(const TrialStanding *standing, const TrialEvent *event, GError **error)
{
    const Trial *trial = standing->trial;
    if (standing->abandoned != NULL)
        return input_refuse(error, "test %s was abandoned", trial->number);
    switch (event->kind) {
    case TRIAL_ENROL:
        if (trial_standing_find(standing, event->serial) != NULL)
            return input_refuse(error, "%s is enrolled already", event->serial);
        return check_unexposed(standing, error) &&
               product_check_serial(trial->product, event->serial, error);
    case TRIAL_IN:
        return admit_in(standing, error);
    case TRIAL_OUT:
        return admit_out(standing, event, error);
    case TRIAL_VOUCH:
        return trial_standing_needs_vouching(standing) ||
               refuse_for_now(standing, "vouching", error);
    case TRIAL_VOID:
        return admit_void(standing, event, error);
    case TRIAL_ABANDON:
        return check_all_at_rest(standing, error) &&
               (standing->stage != STAGE_FINISHED ||
                input_refuse(error, "test %s is finished", trial->number));
    default:
        return admit_for_unit(standing, event, error);
    }
}
