/* What a lot is sampled by: its plans, and the list of serials that it is drawn from. */
#pragma once

#include "db/store.h"
#include "inspection/lot/lot.h"

gboolean plan_rows_insert(Store *store, const Lot *lot, GError **error);
gboolean plan_rows_load(Store *store, Lot *lot, GError **error);
