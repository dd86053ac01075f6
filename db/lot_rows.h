/* Lots in the store. Call each of these inside a transaction. */
#pragma once

#include "db/record_rows.h"
#include "inspection/lot/lot.h"

/* Stores a new lot and sets its id. A number used before is an INPUT_ERROR. `remark` (optional)
 * goes into its audit entry. */
gboolean lot_rows_insert(Store *store, Lot *lot, const char *remark, GError **error);

/* The lot with all that belongs to it. An unknown number is an INPUT_ERROR. */
Lot *lot_rows_load(Store *store, const char *number, Detail detail, GError **error);

/* Enough of the lot to admit and store a run of `serial` (optional), however many units it has had.
 * The records of other units are left out unless they could fill the lot, so its standing is true
 * only of that unit. */
Lot *lot_rows_load_for_run(Store *store, const char *number, const char *serial, GError **error);

/* The numbers of all lots, oldest first. */
GStrv lot_rows_numbers(Store *store, GError **error);
/* The same for the lots that have a record of this serial, or list it. */
GStrv lot_rows_numbers_holding(Store *store, const char *serial, GError **error);
