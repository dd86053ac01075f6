/* Lots in the store. Call each of these inside a transaction. */
#pragma once

#include "db/record_rows.h"
#include "inspection/lot.h"

/* Stores a new lot and sets its id. A number used before is an INPUT_ERROR. */
gboolean lot_rows_insert(Store *store, Lot *lot, GError **error);

/* Stores the lot's `closed_as`, `closed_at` and `closed_by`. */
gboolean lot_rows_insert_closing(Store *store, const Lot *lot, GError **error);

/* The lot with its records. An unknown number is an INPUT_ERROR. */
Lot *lot_rows_load(Store *store, const char *number, Detail detail, GError **error);

/* The numbers of all lots, oldest first. */
GStrv lot_rows_numbers(Store *store, GError **error);
