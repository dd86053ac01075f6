/* Some units under one of their product's reliability conditions, and all that was logged of them.
 * Users know it as a reliability test. */
#pragma once

#include "inspection/record.h"
#include "inspection/reliability/moment.h"
#include "inspection/signature.h"

typedef enum {
    TRIAL_ENROL,
    TRIAL_DROP,
    TRIAL_BASELINE, /* this, TRIAL_DRIVE and TRIAL_FINAL: a run begins */
    TRIAL_IN,
    TRIAL_DRIVE,
    TRIAL_DRIVEN, /* some more of a drive's time is done */
    TRIAL_OUT,
    TRIAL_VOUCH, /* for a recovery that the station cannot prove */
    TRIAL_FINAL,
    TRIAL_VOID,
    TRIAL_ABANDON,
    TRIAL_EVENT_KIND_COUNT,
} TrialEventKind;

typedef struct {
    TrialEventKind kind;
    char *serial;   /* of the unit that it concerns, if only one */
    char *run_uuid; /* of the run that it begins, credits or voids */
    gint64 seconds; /* driven; or, on coming out, lost while the chamber was off its condition */
    guint cycles;   /* completed, on coming out */
    Moment moment;
    Signature signature;

    /* Of a run that began, once loaded. It has neither if nothing was switched on. */
    Record *record;
    gboolean under_way; /* or killed, and not yet stored */
} TrialEvent;

typedef struct {
    gint64 id;
    char *number;
    Product *product; /* as it was at the opening */
    const ReliabilityTest *condition;
    gboolean simulated;
    GPtrArray *events; /* TrialEvent, in order. A stored run has the place of its record */
    char *hash;        /* once loaded: of the last audit entry about it */
} Trial;

const char *trial_event_name(TrialEventKind kind);
TrialEvent *trial_event_new(TrialEventKind kind);
void trial_event_free(TrialEvent *event);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(TrialEvent, trial_event_free)

/* `condition` is a name in the product's file, or its place there from 1. */
Trial *trial_new(Product *product, const char *number, const char *condition, GError **error);
void trial_free(Trial *trial);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Trial, trial_free)

/* NULL unless the run has been voided. */
const TrialEvent *trial_find_void(const Trial *trial, const Record *record);

/* Of one cycle at both extremes; without cycles, of the whole exposure. */
gint64 trial_cycle_seconds(const ReliabilityTest *condition);
gint64 trial_required_seconds(const ReliabilityTest *condition);
/* "40 °C, 90 % RH, 120 h". */
char *trial_describe_condition(const ReliabilityTest *condition);
