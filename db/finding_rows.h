/* A record's findings, and the rulings that were made on them. */
#pragma once

#include "db/store.h"
#include "inspection/record.h"

gboolean finding_rows_insert(Store *store, const Record *record, GError **error);
gboolean finding_rows_load(Store *store, Record *record, GError **error);
