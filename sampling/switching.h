/* The switching rules, as a fold over the history of one class of one product and customer. */
#pragma once

#include "sampling/decision.h"
#include "sampling/limit_number.h"

typedef enum {
    SWITCHING_NORMAL,
    SWITCHING_TIGHTENED,
    SWITCHING_REDUCED,
    SWITCHING_DISCONTINUED,
    SWITCHING_STATE_COUNT,
} SwitchingState;

typedef enum {
    SWITCHING_EVENT_LOT,
    SWITCHING_EVENT_APPROVE_REDUCED,
    SWITCHING_EVENT_APPROVE_REDUCED_WAIVED, /* with Table VIII waived */
    SWITCHING_EVENT_RETURN_TO_NORMAL,
    SWITCHING_EVENT_CORRECTIVE_ACTION,
    SWITCHING_EVENT_COUNT,
} SwitchingEventKind;

/* A lot's first inspection, never a resubmission.
 *
 * If it was opened under another severity than the one in force when it closes, only bad news
 * counts: a rejection counts as any other, and a count in the gap breaks a run of acceptances. */
typedef struct {
    gint64 id;         /* the caller's own */
    Severity severity; /* as opened */
    Aql aql;
    Tally tally; /* decision, in_gap, inspected, nonconforming. An open one is passed over */
} SwitchingLot;

typedef struct {
    SwitchingEventKind kind;
    SwitchingLot lot; /* for SWITCHING_EVENT_LOT */
} SwitchingEvent;

/* Whether a supervisor may approve reduced inspection. */
typedef struct {
    gboolean offered;
    gboolean offered_if_waived; /* the run of lots is there, whatever Table VIII says */
    gboolean unconfirmed;       /* the approver must check Table VIII in the standard itself */
    char *reason;               /* why, or why not */
    /* What was held against Table VIII. Empty and 0 unless offered_if_waived. */
    GArray *lot_ids;
    guint64 units;
    guint64 nonconforming;
    LimitNumber limit;
} ReducedOffer;

/* Texts are whole sentences. Arrays of ids hold gint64, oldest first. */
typedef struct {
    SwitchingState state;
    char *reason;    /* why this is the state */
    GArray *lot_ids; /* the lots that caused it */

    char *progress;           /* how far the next switch is */
    GArray *progress_lot_ids; /* the lots that count toward it */
    guint accepted_in_a_row;  /* since the last switch */
    guint rejections;         /* normal: among the last 4 lots; tightened: in this spell */

    ReducedOffer reduced;
} Switching;

/* `events` are in the order in which lots were closed and actions signed. A history starts on
 * normal. An action that switching_check_action() would have refused changes nothing. */
Switching *switching_new(const SwitchingEvent *events, gsize n_events);
void switching_free(Switching *switching);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Switching, switching_free)

/* The indexes (guint, rising) of the few events that bear on what comes next. Whatever follows
 * them, they give the same state, reason, lots behind it and offer as all of `events` do. Only the
 * progress may differ, since a long run of acceptances is cut short. */
GArray *switching_condense(const SwitchingEvent *events, guint n_events);

/* Refuses, with the cause, an action that does not apply now. To be asked before storing one. */
gboolean switching_check_action(const Switching *switching, SwitchingEventKind action,
                                GError **error);

/* The table for the next lot. A discontinued class takes no lot, and resumes on tightened. */
Severity switching_severity(const Switching *switching);

const char *switching_state_name(SwitchingState state);
/* Such as "approve-reduced". */
const char *switching_event_name(SwitchingEventKind kind);
