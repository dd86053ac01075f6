/* A record's steps, with their measurements and curves. */
#pragma once

#include "db/store.h"
#include "inspection/record.h"

gboolean step_rows_insert(Store *store, const Record *record, GError **error);
gboolean step_rows_load(Store *store, Record *record, GError **error);
