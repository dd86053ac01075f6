/* Where a reliability test stands at some moment. It is derived from the events, and borrows from
 * its Trial. */
#pragma once

#include "inspection/reliability/trial.h"

typedef enum {
    STAGE_BASELINE,
    STAGE_READY,
    STAGE_IN_CHAMBER,
    STAGE_INTERRUPTED,
    STAGE_RECOVERING,
    STAGE_FINAL,
    STAGE_FINISHED,
    STAGE_ABANDONED,
} TrialStage;

typedef enum {
    TRIAL_RESULT_OPEN,
    TRIAL_RESULT_PASS,
    TRIAL_RESULT_FAIL,
    TRIAL_RESULT_INCOMPLETE, /* nothing failed, but an aspect was not checked before or after */
} TrialResult;

typedef struct {
    const char *serial;
    const Record *baseline; /* these three are NULL until there is one that counts */
    const Record *final;
    const Record *failed_driven;
    gint64 recovered_s; /* when its final run began */
    gint64 driven_s;
    gint64 driven_in_stay_s;
    const char *drive_uuid; /* of the only run whose time may still be credited */
    gboolean under_way;
    TrialResult result;
} TrialUnit;

/* One time in the chamber. */
typedef struct {
    const TrialEvent *in;
    const TrialEvent *out; /* NULL while it lasts */
    Elapsed elapsed;
    gint64 counted_s;
} Stay;

typedef struct {
    const Trial *trial;
    Moment now;
    GPtrArray *units; /* TrialUnit, without those that were dropped */
    GArray *stays;    /* Stay */
    gint64 exposed_s;
    guint cycles;
    gboolean exposure_complete;

    Elapsed recovery; /* since the last stay; up to the first final run once there is one */
    gint64 recovery_required_s;
    gboolean recovered;
    gboolean finals_begun;
    const TrialEvent *vouched;
    const TrialEvent *abandoned;

    TrialStage stage;
    TrialResult result;
} TrialStanding;

const char *trial_stage_name(TrialStage stage);
const char *trial_result_name(TrialResult result);

TrialStanding *trial_standing_new(const Trial *trial, const Moment *now);
void trial_standing_free(TrialStanding *standing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrialStanding, trial_standing_free)

/* Each is NULL when there is none. */
TrialUnit *trial_standing_find(const TrialStanding *standing, const char *serial);
Stay *trial_standing_last_stay(const TrialStanding *standing);

static inline gboolean trial_standing_has_ended(const TrialStanding *standing)
{
    return standing->stage == STAGE_FINISHED || standing->stage == STAGE_ABANDONED;
}

gboolean trial_standing_is_in_chamber(const TrialStanding *standing);
/* The calendar says that the recovery is over, but the computer was restarted meanwhile. */
gboolean trial_standing_needs_vouching(const TrialStanding *standing);

/* What the test is waiting for, or how it ended. */
char *trial_standing_explain(const TrialStanding *standing);
