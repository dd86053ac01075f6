/* A lot's closing: its decision, and the counts that it rested on. Call inside a transaction. */
#pragma once

#include "db/query.h"
#include "inspection/lot/lot.h"

/* Stores `closed_as`, `closing_tallies`, `closed_at` and `closed_by`. */
gboolean closing_rows_insert(Store *store, const Lot *lot, const char *reason, GError **error);

/* Fills them in, with `closing_hash`, if the lot is closed. */
gboolean closing_rows_load(Store *store, Lot *lot, GError **error);

/* The columns of closing_tally that closing_rows_take_tally() reads. */
#define CLOSING_TALLY_COLUMNS                                                          \
    "closing_tally.decision, in_gap, closing_tally.stage_no, sample_size, inspected, " \
    "nonconforming"
Tally closing_rows_take_tally(Query *query);
