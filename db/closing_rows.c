#include "db/closing_rows.h"

#include "db/audit.h"

static gboolean insert_tally(Store *store, gint64 closing_id, DefectClass defect_class,
                             const Tally *tally, GError **error)
{
    g_auto(Query) query =
        query_start(store, "INSERT INTO closing_tally VALUES (?, ?, ?, ?, ?, ?, ?, ?)");
    query_bind_id(&query, closing_id);
    query_bind_text(&query, defect_class_name(defect_class));
    query_bind_text(&query, decision_name(tally->decision));
    query_bind_int(&query, tally->in_gap);
    query_bind_int(&query, tally->stage);
    query_bind_int(&query, tally->sample_size);
    query_bind_int(&query, tally->inspected);
    query_bind_int(&query, tally->nonconforming);
    return query_run(&query, error);
}

gboolean closing_rows_insert(Store *store, const Lot *lot, const char *reason, GError **error)
{
    g_auto(Query) query = query_start(store, "INSERT INTO lot_closing VALUES (NULL, ?, ?, ?, ?)");
    query_bind_id(&query, lot->id);
    query_bind_text(&query, decision_name(lot->closed_as));
    query_bind_text(&query, lot->closed_at);
    query_bind_text(&query, lot->closed_by);
    g_autofree char *what =
        g_strdup_printf("lot %s: close, %s", lot->number, decision_name(lot->closed_as));
    Change change = {.subject = SUBJECT_LOT_CLOSING,
                     .lot_id = lot->id,
                     .what = what,
                     .simulated = lot->simulated};
    if (!query_insert(&query, &change.id, error))
        return FALSE;
    for (DefectClass c = lot_worst_class(lot); c < DEFECT_CLASS_COUNT; c++) {
        if (!insert_tally(store, change.id, c, &lot->closing_tallies[c], error))
            return FALSE;
    }
    return audit_append_routine(store, &change, reason, error);
}

Tally closing_rows_take_tally(Query *query)
{
    Tally tally;
    tally.decision = query_take_enum(query, decision_name, DECISION_COUNT);
    tally.in_gap = query_take_boolean(query);
    tally.stage = query_take_uint(query);
    tally.sample_size = query_take_uint(query);
    tally.inspected = query_take_uint(query);
    tally.nonconforming = query_take_uint(query);
    return tally;
}

gboolean closing_rows_load(Store *store, Lot *lot, GError **error)
{
    g_auto(Query) query = query_start(
        store, "SELECT lot_closing.id, decision, closed_at, closed_by, hash FROM lot_closing "
               "LEFT JOIN audit ON subject = 'lot_closing' AND subject_id = lot_closing.id "
               "WHERE lot_closing.lot_id = ?");
    query_bind_id(&query, lot->id);
    if (!query_next(&query))
        return query_finish(&query, error);
    g_auto(Query) tallies = query_start(store, "SELECT class, " CLOSING_TALLY_COLUMNS
                                               " FROM closing_tally WHERE closing_id = ?");
    query_bind_int(&tallies, query_take_int(&query));
    lot->closed_as = query_take_enum(&query, decision_name, DECISION_COUNT);
    lot->closed_at = query_take_string(&query);
    lot->closed_by = query_take_string(&query);
    lot->closing_hash = query_take_string(&query);

    while (query_next(&tallies)) {
        DefectClass defect_class = query_take_enum(&tallies, defect_class_name, DEFECT_CLASS_COUNT);
        lot->closing_tallies[defect_class] = closing_rows_take_tally(&tallies);
    }
    return query_finish(&query, error) && query_finish(&tallies, error);
}
