/* A lot's events. Call these inside a transaction. */
#pragma once

#include "db/store.h"
#include "inspection/lot.h"

gboolean event_rows_insert(Store *store, const Lot *lot, const LotEvent *event, GError **error);

/* Fills in the lot's events, and its room conditions. */
gboolean event_rows_load(Store *store, Lot *lot, GError **error);
