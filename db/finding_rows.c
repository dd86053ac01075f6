#include "db/finding_rows.h"

G_STATIC_ASSERT(FINDING_N_FIELDS == 14);

void finding_rows_bind(Query *query, const Finding *finding)
{
    query_bind_text(query, finding->step);
    for (FindingField field = 0; field < FINDING_N_FIELDS; field++) {
        g_autofree char *value = finding_get(finding, field);
        query_bind_text(query, value);
    }
    query_bind_decimal(query, finding->x_mm);
    query_bind_decimal(query, finding->y_mm);
    query_bind_int(query, finding->gap_derived);
    query_bind_text(query, finding->photo);
}

Finding *finding_rows_take(Query *query)
{
    Finding *finding = finding_new();
    finding->step = query_take_string(query);
    for (FindingField field = 0; field < FINDING_N_FIELDS; field++) {
        const char *value = query_take_text(query);
        g_autoptr(GError) cause = NULL;
        if (value != NULL && !finding_set(finding, field, value, &cause))
            query_reject_row(query, cause->message);
    }
    finding->x_mm = query_take_decimal(query);
    finding->y_mm = query_take_decimal(query);
    finding->gap_derived = query_take_boolean(query);
    finding->photo = query_take_string(query);
    return finding;
}

static gboolean insert_finding(Store *store, const Record *record, guint finding_no, GError **error)
{
    g_auto(Query) query =
        query_start(store, "INSERT INTO finding (record_id, finding_no, " FINDING_ROWS_COLUMNS ") "
                           "VALUES (?, ?, " FINDING_ROWS_VALUES ")");
    query_bind_int(&query, record->id);
    query_bind_int(&query, finding_no);
    finding_rows_bind(&query, record->findings->pdata[finding_no]);
    return query_run(&query, error);
}

static gboolean insert_ruling(Store *store, const Record *record, guint ruling_no, GError **error)
{
    const Ruling *ruling = record->rulings->pdata[ruling_no];
    g_auto(Query) query = query_start(store, "INSERT INTO ruling VALUES (?, ?, ?, ?, ?, ?)");
    query_bind_int(&query, record->id);
    query_bind_int(&query, ruling_no);
    query_bind_text(&query, ruling->item);
    query_bind_text(&query, ruling_outcome_name(ruling->outcome));
    query_bind_text(&query, defect_class_name(ruling->defect_class));
    query_bind_text(&query, ruling->reason);
    return query_run(&query, error);
}

gboolean finding_rows_insert(Store *store, const Record *record, GError **error)
{
    for (guint i = 0; i < record->findings->len; i++) {
        if (!insert_finding(store, record, i, error))
            return FALSE;
    }
    for (guint i = 0; i < record->rulings->len; i++) {
        if (!insert_ruling(store, record, i, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean load_findings(Store *store, Record *record, GError **error)
{
    g_auto(Query) query =
        query_start(store, "SELECT " FINDING_ROWS_COLUMNS
                           " FROM finding WHERE record_id = ? ORDER BY finding_no");
    query_bind_int(&query, record->id);
    while (query_next(&query))
        g_ptr_array_add(record->findings, finding_rows_take(&query));
    return query_finish(&query, error);
}

static gboolean load_rulings(Store *store, Record *record, GError **error)
{
    g_auto(Query) query = query_start(
        store,
        "SELECT item, outcome, class, reason FROM ruling WHERE record_id = ? ORDER BY ruling_no");
    query_bind_int(&query, record->id);
    while (query_next(&query)) {
        const char *item = query_take_text(&query);
        RulingOutcome outcome = query_take_enum(&query, ruling_outcome_name, RULING_HOLD + 1);
        DefectClass defect_class = query_take_enum(&query, defect_class_name, DEFECT_CLASS_COUNT);
        g_ptr_array_add(record->rulings,
                        ruling_new(item, outcome, defect_class, query_take_text(&query)));
    }
    return query_finish(&query, error);
}

gboolean finding_rows_load(Store *store, Record *record, GError **error)
{
    return load_findings(store, record, error) && load_rulings(store, record, error);
}
