/* How a lot's records add up to a decision. Pure, and derived afresh whenever it is needed. */
#pragma once

#include "inspection/lot.h"
#include "inspection/unit_standing.h"

typedef struct {
    const Lot *lot;   /* borrowed */
    GPtrArray *units; /* UnitStanding, in draw order: the order of their first records */
    GHashTable *units_by_serial;
    Tally tallies[DEFECT_CLASS_COUNT];

    /* What closing the lot would decide, or did. DECISION_OPEN: it cannot be closed yet. */
    Decision outcome;
    /* What may be told to others. A rejection is final at once, but an acceptance only at the
     * closing, because an open lot still takes results. */
    Decision decision;

    GPtrArray *missing; /* strings: what stands in the way of a decision */
    GPtrArray *holds;   /* strings: what a supervisor must sign for before release */
} LotStanding;

LotStanding *lot_standing_new(const Lot *lot);
void lot_standing_free(LotStanding *standing);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LotStanding, lot_standing_free)

/* NULL for a serial that the lot has no record of. */
const UnitStanding *lot_standing_find(const LotStanding *standing, const char *serial);

/* One sentence on why the lot stands as it does. */
char *lot_standing_explain(const LotStanding *standing);
