/* The instruments that a record names. */
#pragma once

#include "db/store.h"
#include "inspection/record.h"

gboolean instrument_rows_insert(Store *store, const Record *record, GError **error);
gboolean instrument_rows_load(Store *store, Record *record, GError **error);
