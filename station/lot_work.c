#include "station/lot_work.h"

#include "db/closing_rows.h"
#include "db/event_rows.h"
#include "inspection/finding_merge.h"
#include "inspection/identifier.h"
#include "inspection/input_error.h"
#include "inspection/lot/lot_rules.h"
#include "inspection/timestamp.h"
#include "station/production_work.h"

Lot *lot_work_find(Store *store, const char *number, Detail detail, GError **error)
{
    g_autofree char *plain = identifier_parse("lot number", number, error);
    return plain != NULL ? lot_rows_load(store, plain, detail, error) : NULL;
}

Lot *lot_work_load(Store *store, const char *number, Detail detail, GError **error)
{
    g_autoptr(Transaction) transaction = store_begin_read(store, error);
    return transaction != NULL ? lot_work_find(store, number, detail, error) : NULL;
}

static Lot *find_for_run(Store *store, const char *number, const char *serial, GError **error)
{
    g_autofree char *plain = identifier_parse("lot number", number, error);
    return plain != NULL ? lot_rows_load_for_run(store, plain, serial, error) : NULL;
}

Lot *lot_work_load_for_run(Store *store, const char *number, const char *serial, GError **error)
{
    g_autoptr(Transaction) transaction = store_begin_read(store, error);
    return transaction != NULL ? find_for_run(store, number, serial, error) : NULL;
}

/* Commits, and returns the lot with what was just stored. */
static Lot *commit_and_reload(Store *store, Transaction *transaction, const Lot *lot,
                              GError **error)
{
    g_autoptr(Lot) updated = lot_rows_load(store, lot->number, DETAIL_VERDICTS, error);
    if (updated == NULL || !transaction_commit(transaction, error))
        return NULL;
    return g_steal_pointer(&updated);
}

static gboolean insert_into_lot(Store *store, const Lot *lot, Record *record, GError **error)
{
    record_make_critical(record, (const char *const *)lot->critical_items);
    return record_rows_insert(store, record, lot->id, error);
}

static void merge_earlier_findings(const LotStanding *standing, Record *record)
{
    const UnitStanding *unit =
        record->serial != NULL ? lot_standing_find(standing, record->serial) : NULL;
    if (unit != NULL)
        finding_merge_earlier(record, unit);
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
        /* The same findings do say something new if their inspection was cut short. */
        gboolean cut_short = !other->complete && other->verdict != VERDICT_REVIEW;
        if (other->origin == ORIGIN_BENCH && !cut_short &&
            g_strcmp0(other->serial, record->serial) == 0 &&
            lot_find_void(standing->lot, other) == NULL && record_same_findings(other, record))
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
        merge_earlier_findings(standing, record);
        repeated |= is_imported(standing, record);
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

/* A pause stops new work, but not the result of a run that was under way. */
static gboolean check_not_paused(const Lot *lot, GError **error)
{
    return !lot_is_paused(lot) ||
           input_refuse(error, "the inspection of lot %s is paused: resume it first", lot->number);
}

static gboolean check_import(const LotStanding *standing, const GPtrArray *records, GError **error)
{
    g_autoptr(GPtrArray) serials = g_ptr_array_new();
    for (guint i = 0; i < records->len; i++) {
        const Record *record = records->pdata[i];
        if (record->serial != NULL)
            g_ptr_array_add(serials, record->serial);
    }
    return check_not_paused(standing->lot, error) &&
           lot_rules_check_results(standing, (const char *const *)serials->pdata, serials->len,
                                   error);
}

Lot *lot_work_import(Store *store, const char *number, const GPtrArray *records,
                     ImportCounts *counts, GError **error)
{
    g_autoptr(Transaction) transaction = store_begin_write(store, error);
    g_autoptr(Lot) lot =
        transaction != NULL ? lot_work_find(store, number, DETAIL_VERDICTS, error) : NULL;
    if (lot == NULL)
        return NULL;
    g_autoptr(LotStanding) standing = lot_standing_new(lot);
    g_autoptr(GPtrArray) fresh = sift(standing, records, counts);
    if (!check_import(standing, fresh, error))
        return NULL;

    for (guint i = 0; i < fresh->len; i++) {
        Record *record = fresh->pdata[i];
        record->simulated = lot->simulated;
        if (!insert_into_lot(store, lot, record, error))
            return NULL;
    }
    return commit_and_reload(store, transaction, lot, error);
}

static gboolean admit_run(const LotStanding *standing, const char *serial, gboolean simulated,
                          GError **error)
{
    const Lot *lot = standing->lot;
    if (simulated && !lot->simulated)
        return input_refuse(error,
                            "lot %s is a real lot, and takes no simulated run: the simulator's "
                            "runs go only into a lot opened with --simulated",
                            lot->number);
    if (!simulated && lot->simulated)
        return input_refuse(error, "lot %s is simulated, and takes no run on a real fixture",
                            lot->number);
    return lot_rules_check_results(standing, &serial, 1, error);
}

gboolean lot_work_admit_run(const Lot *lot, const char *serial, gboolean simulated, GError **error)
{
    g_autoptr(LotStanding) standing = lot_standing_new(lot);
    return check_not_paused(lot, error) && admit_run(standing, serial, simulated, error);
}

gboolean lot_work_store_run(Store *store, const char *number, Record *record, GError **turned_away,
                            GError **error)
{
    g_autoptr(Transaction) transaction = store_begin_write(store, error);
    if (transaction == NULL ||
        (record->work_order != NULL && !production_work_readmit(store, record, turned_away, error)))
        return FALSE;
    g_autoptr(Lot) lot = NULL;
    if (number != NULL && (lot = find_for_run(store, number, record->serial, error)) == NULL)
        return FALSE;
    g_autoptr(LotStanding) standing = lot != NULL ? lot_standing_new(lot) : NULL;
    if (lot == NULL || !admit_run(standing, record->serial, record->simulated, turned_away))
        return record_rows_insert(store, record, 0, error) &&
               transaction_commit(transaction, error);
    merge_earlier_findings(standing, record);
    return insert_into_lot(store, lot, record, error) && transaction_commit(transaction, error);
}

Lot *lot_work_close(Store *store, const char *number, GError **error)
{
    g_autoptr(Transaction) transaction = store_begin_write(store, error);
    g_autoptr(Lot) lot =
        transaction != NULL ? lot_work_find(store, number, DETAIL_VERDICTS, error) : NULL;
    if (lot == NULL)
        return NULL;
    g_autoptr(LotStanding) standing = lot_standing_new(lot);
    if (lot_is_closed(lot) || standing->outcome == DECISION_OPEN)
        return g_steal_pointer(&lot);

    lot->closed_as = standing->outcome;
    memcpy(lot->closing_tallies, standing->tallies, sizeof lot->closing_tallies);
    lot->closed_at = timestamp_now();
    lot->closed_by = signature_login();
    g_autofree char *reason = lot_standing_explain(standing);
    if (!closing_rows_insert(store, lot, reason, error))
        return NULL;
    return commit_and_reload(store, transaction, lot, error);
}

Lot *lot_work_add_event(Store *store, const char *number, LotEvent *event, GError **error)
{
    g_autoptr(Transaction) transaction = store_begin_write(store, error);
    g_autoptr(Lot) lot =
        transaction != NULL ? lot_work_find(store, number, DETAIL_VERDICTS, error) : NULL;
    if (lot == NULL)
        return NULL;
    g_autoptr(LotStanding) standing = lot_standing_new(lot);
    if (!lot_rules_admit_event(standing, event, error) ||
        !event_rows_insert(store, lot, event, error))
        return NULL;
    return commit_and_reload(store, transaction, lot, error);
}
