/* Records in the store. */
#pragma once

#include "db/store.h"
#include "inspection/record.h"

typedef enum {
    DETAIL_VERDICTS, /* findings and rulings: enough to decide a lot */
    DETAIL_STEPS,    /* and the steps, with every reading, and the instruments */
} Detail;

/* Stores a concluded record and sets its id. A `lot_id` of 0 is no lot. Call inside a write
 * transaction. */
gboolean record_rows_insert(Store *store, Record *record, gint64 lot_id, GError **error);

/* Appends the lot's records to `records`, oldest first. */
gboolean record_rows_load_lot(Store *store, gint64 lot_id, Detail detail, GPtrArray *records,
                              GError **error);

/* The same for one of its units, without their steps. */
gboolean record_rows_load_unit(Store *store, gint64 lot_id, const char *serial, GPtrArray *records,
                               GError **error);

/* The same for a serial, with their steps, whatever their lot or product. */
gboolean record_rows_load_serial(Store *store, const char *serial, GPtrArray *records,
                                 GError **error);

/* The same for the record with this id, which must exist. */
gboolean record_rows_load_one(Store *store, gint64 id, GPtrArray *records, GError **error);

/* The same for the next few records that are in no lot. */
gboolean record_rows_load_loose(Store *store, gint64 after_id, guint most, GPtrArray *records,
                                GError **error);
