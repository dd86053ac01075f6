#include "db/instrument_rows.h"

#include "db/query.h"

gboolean instrument_rows_insert(Store *store, const Record *record, GError **error)
{
    for (guint i = 0; i < record->instruments->len; i++) {
        const RecordInstrument *instrument = record->instruments->pdata[i];
        g_auto(Query) query =
            query_start(store, "INSERT INTO instrument VALUES (?, ?, ?, ?, ?, ?, ?)");
        query_bind_int(&query, record->id);
        query_bind_int(&query, i);
        query_bind_text(&query, instrument->role);
        query_bind_text(&query, instrument->identity);
        query_bind_text(&query, instrument->calibrated);
        query_bind_text(&query, instrument->calibration_due);
        query_bind_int(&query, instrument->overdue);
        if (!query_run(&query, error))
            return FALSE;
    }
    return TRUE;
}

gboolean instrument_rows_load(Store *store, Record *record, GError **error)
{
    g_auto(Query) query =
        query_start(store, "SELECT role, identity, calibrated, calibration_due, overdue "
                           "FROM instrument WHERE record_id = ? ORDER BY instrument_no");
    query_bind_int(&query, record->id);
    while (query_next(&query)) {
        const char *role = query_take_text(&query);
        const char *identity = query_take_text(&query);
        const char *calibrated = query_take_text(&query);
        const char *due = query_take_text(&query);
        gboolean overdue = query_take_boolean(&query);
        g_ptr_array_add(record->instruments,
                        record_instrument_new(role, identity, calibrated, due, overdue));
    }
    return query_finish(&query, error);
}
