#include "station/lot_work.h"

#include "inspection/identifier.h"
#include "inspection/input_error.h"
#include "inspection/lot_standing.h"
#include "inspection/timestamp.h"

gboolean lot_work_open(Store *store, Lot *lot, GError **error)
{
    g_autoptr(Transaction) transaction = store_begin_write(store, error);
    return transaction != NULL && lot_rows_insert(store, lot, error) &&
           transaction_commit(transaction, error);
}

static Lot *load(Store *store, const char *typed_number, Detail detail, GError **error)
{
    g_autofree char *number = identifier_parse("lot number", typed_number, error);
    return number != NULL ? lot_rows_load(store, number, detail, error) : NULL;
}

Lot *lot_work_load(Store *store, const char *number, Detail detail, GError **error)
{
    g_autoptr(Transaction) transaction = store_begin_read(store, error);
    return transaction != NULL ? load(store, number, detail, error) : NULL;
}

static gboolean check_takes(const LotStanding *standing, guint new_units, GError **error)
{
    const Lot *lot = standing->lot;
    if (lot_is_closed(lot))
        return input_refuse(error, "lot %s was closed at %s, and takes no more results",
                            lot->number, lot->closed_at);
    if (standing->units->len + new_units > lot->size)
        return input_refuse(error, "lot %s has only %u units, and this would make %u serials",
                            lot->number, lot->size, standing->units->len + new_units);
    return TRUE;
}

static gboolean is_imported(const LotStanding *standing, const Record *record)
{
    const UnitStanding *unit =
        record->serial != NULL ? lot_standing_find(standing, record->serial) : NULL;
    if (record->serial != NULL && unit == NULL)
        return FALSE;
    const GPtrArray *earlier = unit != NULL ? unit->records : standing->lot->records;
    for (guint i = 0; i < earlier->len; i++) {
        const Record *other = earlier->pdata[i];
        if (other->origin == ORIGIN_BENCH && g_strcmp0(other->serial, record->serial) == 0 &&
            record_same_findings(other, record))
            return TRUE;
    }
    return FALSE;
}

/* The records that say something new, borrowed from `records`. */
static GPtrArray *sift(const LotStanding *standing, const GPtrArray *records, ImportCounts *counts)
{
    GPtrArray *fresh = g_ptr_array_new();
    *counts = (ImportCounts){0};
    for (guint i = 0; i < records->len; i++) {
        Record *record = records->pdata[i];
        gboolean repeated = is_imported(standing, record);
        if (!repeated)
            g_ptr_array_add(fresh, record);
        if (record->serial == NULL)
            continue;
        if (repeated)
            counts->unchanged++;
        else if (lot_standing_find(standing, record->serial) != NULL)
            counts->inspected_again++;
        else
            counts->new_units++;
    }
    return fresh;
}

Lot *lot_work_import(Store *store, const char *number, const GPtrArray *records,
                     ImportCounts *counts, GError **error)
{
    g_autoptr(Transaction) transaction = store_begin_write(store, error);
    g_autoptr(Lot) lot = transaction != NULL ? load(store, number, DETAIL_VERDICTS, error) : NULL;
    if (lot == NULL)
        return NULL;
    g_autoptr(LotStanding) standing = lot_standing_new(lot);
    g_autoptr(GPtrArray) fresh = sift(standing, records, counts);
    if (!check_takes(standing, counts->new_units, error))
        return NULL;

    for (guint i = 0; i < fresh->len; i++) {
        Record *record = fresh->pdata[i];
        record->simulated = lot->simulated;
        if (!record_rows_insert(store, record, lot->id, error))
            return NULL;
    }
    g_autoptr(Lot) updated = load(store, number, DETAIL_VERDICTS, error);
    if (updated == NULL || !transaction_commit(transaction, error))
        return NULL;
    return g_steal_pointer(&updated);
}

gboolean lot_work_admit_run(const Lot *lot, const char *serial, gboolean simulated, GError **error)
{
    if (simulated && !lot->simulated)
        return input_refuse(error,
                            "lot %s is a real lot, and takes no simulated run: the simulator's "
                            "runs go only into a lot opened with --simulated",
                            lot->number);
    if (!simulated && lot->simulated)
        return input_refuse(error, "lot %s is simulated, and takes no run on a real fixture",
                            lot->number);
    g_autoptr(LotStanding) standing = lot_standing_new(lot);
    return check_takes(standing, lot_standing_find(standing, serial) == NULL ? 1 : 0, error);
}

gboolean lot_work_store_run(Store *store, const char *number, Record *record, GError **turned_away,
                            GError **error)
{
    g_autoptr(Transaction) transaction = store_begin_write(store, error);
    if (transaction == NULL)
        return FALSE;
    gint64 lot_id = 0;
    if (number != NULL) {
        g_autoptr(Lot) lot = load(store, number, DETAIL_VERDICTS, error);
        if (lot == NULL)
            return FALSE;
        if (lot_work_admit_run(lot, record->serial, record->simulated, turned_away))
            lot_id = lot->id;
    }
    return record_rows_insert(store, record, lot_id, error) &&
           transaction_commit(transaction, error);
}

Lot *lot_work_close(Store *store, const char *number, GError **error)
{
    g_autoptr(Transaction) transaction = store_begin_write(store, error);
    g_autoptr(Lot) lot = transaction != NULL ? load(store, number, DETAIL_VERDICTS, error) : NULL;
    if (lot == NULL)
        return NULL;
    g_autoptr(LotStanding) standing = lot_standing_new(lot);
    if (lot_is_closed(lot) || standing->outcome == DECISION_OPEN)
        return g_steal_pointer(&lot);

    lot->closed_as = standing->outcome;
    lot->closed_at = timestamp_now();
    lot->closed_by = g_utf8_make_valid(g_get_user_name(), -1);
    if (!lot_rows_insert_closing(store, lot, error) || !transaction_commit(transaction, error))
        return NULL;
    return g_steal_pointer(&lot);
}
