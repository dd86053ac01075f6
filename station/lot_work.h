/* A lot's way after its opening. Each call but lot_work_find() is one transaction: a refusal, which
 * is an INPUT_ERROR, changes nothing. */
#pragma once

#include "db/lot_rows.h"
#include "inspection/lot/lot_standing.h"

typedef struct {
    guint new_units;
    guint inspected_again; /* known serials with other findings than before */
    guint unchanged;       /* serials that the lot held with these very findings */
} ImportCounts;

/* Loads a lot by its number as typed, inside the caller's transaction. */
Lot *lot_work_find(Store *store, const char *number, Detail detail, GError **error);

Lot *lot_work_load(Store *store, const char *number, Detail detail, GError **error);

/* As lot_rows_load_for_run(). */
Lot *lot_work_load_for_run(Store *store, const char *number, const char *serial, GError **error);

/* Takes bench records, judged by the lot's own product, into the lot: all of them or none.
 * Returns the lot as it then is. */
Lot *lot_work_import(Store *store, const char *number, const GPtrArray *records,
                     ImportCounts *counts, GError **error);

/* Whether the lot would take a run of this unit. Ask before the fixture is switched on. */
gboolean lot_work_admit_run(const Lot *lot, const char *serial, gboolean simulated, GError **error);

/* Stores a run, in the lot `number` (optional) or under its own work order, if that still takes it.
 * A run that has been made is never lost: if the lot or order was closed or filled meanwhile, the
 * run is stored outside it, and `turned_away` says why. */
gboolean lot_work_store_run(Store *store, const char *number, Record *record, GError **turned_away,
                            GError **error);

/* Closes the lot if it can be decided, and returns it either way. */
Lot *lot_work_close(Store *store, const char *number, GError **error);

/* Stores an event, if the lot allows it. Returns the lot as it then is. */
Lot *lot_work_add_event(Store *store, const char *number, LotEvent *event, GError **error);
