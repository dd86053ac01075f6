/* All that the station knows of one serial. */
#pragma once

#include "db/store.h"
#include "reports/document.h"
#include "reports/json_value.h"

typedef struct SerialHistory SerialHistory;

/* A serial that the station has never seen has an empty history. */
SerialHistory *serial_history_load(Store *store, const char *serial, GError **error);
void serial_history_free(SerialHistory *history);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SerialHistory, serial_history_free)

json_t *serial_history_json(const SerialHistory *history);
Document *serial_history_sheet(const SerialHistory *history);
