/* A lot's events. Call these inside a transaction. */
#pragma once

#include "db/store.h"
#include "inspection/lot/lot.h"

gboolean event_rows_insert(Store *store, const Lot *lot, const LotEvent *event, GError **error);

/* Fills in the lot's events, and the room conditions that were typed. */
gboolean event_rows_load(Store *store, Lot *lot, GError **error);
/* Widens `lot->room` by what the fixtures' sensors read during its runs. */
gboolean event_rows_load_sensed_room(Store *store, Lot *lot, GError **error);
