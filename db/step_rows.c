#include "db/step_rows.h"

#include "db/query.h"

/* Starts a query whose first two parameters are a step's key. */
static Query start_for_step(Store *store, const char *sql, const Record *record, guint step_no)
{
    Query query = query_start(store, sql);
    query_bind_int(&query, record->id);
    query_bind_int(&query, step_no);
    return query;
}

static gboolean insert_measurements(Store *store, const Record *record, guint step_no,
                                    GError **error)
{
    const RecordStep *step = record->steps->pdata[step_no];
    for (guint i = 0; i < step->measurements->len; i++) {
        const Measurement *measurement = step->measurements->pdata[i];
        g_auto(Query) query =
            start_for_step(store, "INSERT INTO measurement VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                           record, step_no);
        query_bind_int(&query, i);
        query_bind_text(&query, measurement->name);
        query_bind_text(&query, measurement->unit);
        query_bind_decimal(&query, measurement->value);
        query_bind_int(&query, measurement->places);
        query_bind_decimal(&query, measurement->limit.min);
        query_bind_decimal(&query, measurement->limit.typ);
        query_bind_decimal(&query, measurement->limit.max);
        if (!query_run(&query, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean insert_curve(Store *store, const Record *record, guint step_no, GError **error)
{
    const RecordStep *step = record->steps->pdata[step_no];
    for (guint i = 0; i < step->curve->len; i++) {
        CurvePoint point = g_array_index(step->curve, CurvePoint, i);
        g_auto(Query) query = start_for_step(
            store, "INSERT INTO curve_point VALUES (?, ?, ?, ?, ?)", record, step_no);
        query_bind_int(&query, i);
        query_bind_decimal(&query, point.vop_v);
        query_bind_decimal(&query, point.contrast);
        if (!query_run(&query, error))
            return FALSE;
    }
    return TRUE;
}

gboolean step_rows_insert(Store *store, const Record *record, GError **error)
{
    for (guint i = 0; i < record->steps->len; i++) {
        const RecordStep *step = record->steps->pdata[i];
        g_auto(Query) query =
            start_for_step(store, "INSERT INTO step VALUES (?, ?, ?, ?, ?, ?)", record, i);
        query_bind_text(&query, step->name);
        query_bind_text(&query, step_verdict_name(step->verdict));
        query_bind_int(&query, step->finished);
        query_bind_text(&query, step->note);
        if (!query_run(&query, error) || !insert_measurements(store, record, i, error) ||
            !insert_curve(store, record, i, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean load_measurements(Store *store, Record *record, guint step_no, GError **error)
{
    g_auto(Query) query = start_for_step(
        store,
        "SELECT name, unit, value_nano, places, min_nano, typ_nano, max_nano FROM measurement "
        "WHERE record_id = ? AND step_no = ? ORDER BY measurement_no",
        record, step_no);
    while (query_next(&query)) {
        const char *name = query_take_text(&query);
        const char *unit = query_take_text(&query);
        Decimal value = query_take_decimal(&query);
        guint places = query_take_uint(&query);
        Limit limit;
        limit.min = query_take_decimal(&query);
        limit.typ = query_take_decimal(&query);
        limit.max = query_take_decimal(&query);
        record_step_add_measurement(record->steps->pdata[step_no], name, value, places, unit,
                                    limit);
    }
    return query_finish(&query, error);
}

static gboolean load_curve(Store *store, Record *record, guint step_no, GError **error)
{
    RecordStep *step = record->steps->pdata[step_no];
    g_auto(Query) query = start_for_step(store,
                                         "SELECT vop_v_nano, contrast_nano FROM curve_point "
                                         "WHERE record_id = ? AND step_no = ? ORDER BY point_no",
                                         record, step_no);
    while (query_next(&query)) {
        CurvePoint point;
        point.vop_v = query_take_decimal(&query);
        point.contrast = query_take_decimal(&query);
        g_array_append_val(step->curve, point);
    }
    return query_finish(&query, error);
}

gboolean step_rows_load(Store *store, Record *record, GError **error)
{
    g_auto(Query) query = query_start(
        store,
        "SELECT name, verdict, finished, note FROM step WHERE record_id = ? ORDER BY step_no");
    query_bind_int(&query, record->id);
    for (guint step_no = 0; query_next(&query); step_no++) {
        RecordStep *step = record_step_new(query_take_text(&query));
        step->verdict = query_take_enum(&query, step_verdict_name, STEP_VERDICT_COUNT);
        step->finished = query_take_boolean(&query);
        step->note = query_take_string(&query);
        g_ptr_array_add(record->steps, step);
        if (!load_measurements(store, record, step_no, error) ||
            !load_curve(store, record, step_no, error))
            return FALSE;
    }
    return query_finish(&query, error);
}
