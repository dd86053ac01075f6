/* All that the station knows of one serial. */
#pragma once

#include "db/store.h"
#include "inspection/lot/lot.h"
#include "reports/document.h"
#include "reports/json_value.h"

typedef struct {
    char *serial;
    GPtrArray *records;
    GPtrArray *lots;    /* that have a record of it, or list it */
    GPtrArray *permits; /* sentences */
    char *hash;         /* the audit trail's, which covers its records; NULL without any */
} SerialHistory;

/* A serial that the station has never seen has an empty history. */
SerialHistory *serial_history_load(Store *store, const char *serial, GError **error);
void serial_history_free(SerialHistory *history);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SerialHistory, serial_history_free)

/* NULL for a record that is in no lot. */
const Lot *serial_history_find_lot(const SerialHistory *history, const Record *record);

json_t *serial_history_json(const SerialHistory *history);
Document *serial_history_sheet(const SerialHistory *history);
