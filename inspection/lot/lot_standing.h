/* How a lot's records add up to a decision. Pure, and derived afresh whenever it is needed. */
#pragma once

#include "inspection/lot/lot.h"
#include "inspection/lot/unit_standing.h"

typedef struct {
    const Lot *lot;   /* borrowed */
    GPtrArray *units; /* UnitStanding, in draw order */
    GHashTable *units_by_serial;
    Tally tallies[DEFECT_CLASS_COUNT]; /* from lot_worst_class() on */
    guint sample_size;                 /* the units that the stages reached so far ask for */

    /* What closing the lot would decide, or did. DECISION_OPEN: it cannot be closed yet. */
    Decision outcome;
    /* What may be told to others. A rejection is final at once, but an acceptance only at the
     * closing, because an open lot still takes results. */
    Decision decision;

    /* Strings. */
    GPtrArray *missing;  /* what stands in the way of a decision */
    GPtrArray *holds;    /* what a supervisor must sign for before release */
    GPtrArray *warnings; /* what whoever releases the lot must know */
} LotStanding;

LotStanding *lot_standing_new(const Lot *lot);
void lot_standing_free(LotStanding *standing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LotStanding, lot_standing_free)

/* NULL for a serial that the lot has no record of. */
const UnitStanding *lot_standing_find(const LotStanding *standing, const char *serial);

/* The Ac and Re that a class is held against at the stage that it has reached. */
PlanStage lot_standing_stage(const LotStanding *standing, DefectClass defect_class);

/* Whether the lot waits for a supervisor: for a hold that no disposition has settled yet, or
 * because that is its disposition. */
gboolean lot_standing_is_on_hold(const LotStanding *standing);

/* The units that may ship: all but those that failed, or were left undecided. */
guint lot_standing_count_shippable(const LotStanding *standing);

/* One sentence on why the lot stands as it does. */
char *lot_standing_explain(const LotStanding *standing);
