/* A run in progress, as its steps see it.
 *
 * A step reports on the unit through the run_*() calls, and returns TRUE even when the unit has
 * failed. It returns FALSE only when it was cut short: by the station, by an abort, or by a
 * controller that stopped answering. */
#pragma once

#include "station/sequence/sequence.h"

/* What later steps depend on. */
typedef enum {
    PROOF_CONTROLLER, /* powered, answering, and showing what it is sent */
    PROOF_LIGHT,      /* the backlight is lit */
    PROOF_VOP,        /* the glass is at its best drive voltage */
    PROOF_COUNT,
} Proof;

typedef enum {
    PROOF_LACKING, /* nothing is known: steps that need it stay unchecked */
    PROOF_GIVEN,
    PROOF_REFUTED, /* the unit has failed on it: steps that need it are skipped */
} ProofState;

typedef struct {
    const Product *product;
    Fixture *fixture;
    Inspector *inspector;
    GCancellable *cancellable;
    Onlooker onlooker;
    PatternCycle *cycle;
    Record *record;
    RecordStep *step;
    ProofState proofs[PROOF_COUNT];

    Controller *controller;
    gboolean controller_started;
    double vop_volts;      /* as last set; 0 before any drive */
    Decimal celsius;       /* that the optical limits are taken at; DECIMAL_NONE until read */
    SourceLevel led_drive; /* the backlight's steady setting */
    gboolean lamp_on;
    guint64 lamp_struck_ns;
} Run;

/* How a reading is recorded. */
typedef struct {
    const char *name;
    const char *unit;
    guint places;
    FailureKind failure; /* what it is, when outside its limit */
} Quantity;

/* Rounds a reading to its resolution, records it, and fails the unit if it is outside `limit`.
 * A value that cannot be a reading is an error of the station. */
gboolean run_measure(Run *run, const Quantity *quantity, double value, Limit limit, GError **error);

/* Fails the step, and records a finding under the item that the product maps `failure` to. */
void run_fail(Run *run, FailureKind failure, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* Notes that a check without a reading was made and held. */
void run_pass(Run *run);
/* Notes a reading that `limit` admits: a pass, unless there is nothing to judge by. */
void run_note_reading(Run *run, Limit limit);
/* Notes something odd that no limit forbids. */
void run_flag(Run *run, const char *note);
/* Leaves the step unfinished, and the unit incomplete. Returns TRUE, for the step to return. */
gboolean run_leave_unchecked(Run *run, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* The same, for want of an instrument. */
gboolean run_lacks(Run *run, const char *role);
/* The same, for want of a person. */
gboolean run_lacks_inspector(Run *run);

gboolean run_step_has_failed(const Run *run);

void run_show_onlooker(const Run *run);

/* Waits, and meanwhile watches for an abort, and for the lid while a lamp is on. */
gboolean run_wait_ms(Run *run, guint ms, GError **error);

/* Has the inspector look, and gives the step the verdict of what was found. */
gboolean run_examine(Run *run, const Sight *sight, GError **error);

/* A finding under the item that the product maps `failure` to. */
Finding *failure_finding_new(const Product *product, FailureKind failure, const char *note);
