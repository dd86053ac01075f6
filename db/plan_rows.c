#include "db/plan_rows.h"

#include "db/query.h"

/* Starts a query whose first two parameters are a plan's key. */
static Query start_for_plan(Store *store, const char *sql, const Lot *lot, DefectClass defect_class)
{
    Query query = query_start(store, sql);
    query_bind_id(&query, lot->id);
    query_bind_text(&query, defect_class_name(defect_class));
    return query;
}

static gboolean insert_plan(Store *store, const Lot *lot, DefectClass defect_class, GError **error)
{
    const Plan *plan = &lot->plans[defect_class];
    g_auto(Query) query = start_for_plan(
        store, "INSERT INTO lot_plan VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", lot, defect_class);
    query_bind_text(&query, level_name(plan->terms.level));
    query_bind_text(&query, aql_name(plan->terms.aql));
    query_bind_text(&query, severity_name(plan->terms.severity));
    query_bind_text(&query, plan_type_name(plan->terms.type));
    query_bind_text(&query, plan_type_name(plan->type));
    query_bind_text(&query, code_letter_name(plan->letter));
    query_bind_text(&query, code_letter_name(plan->plan_letter));
    query_bind_text(&query, lot->severity_reasons[defect_class]);
    if (!query_run(&query, error))
        return FALSE;

    for (guint i = 0; i < plan->n_stages; i++) {
        g_auto(Query) stage = start_for_plan(
            store, "INSERT INTO lot_stage VALUES (?, ?, ?, ?, ?, ?)", lot, defect_class);
        query_bind_int(&stage, i);
        query_bind_int(&stage, plan->stages[i].n);
        query_bind_int(&stage, plan->stages[i].ac);
        query_bind_int(&stage, plan->stages[i].re);
        if (!query_run(&stage, error))
            return FALSE;
    }
    return TRUE;
}

gboolean plan_rows_insert(Store *store, const Lot *lot, GError **error)
{
    for (DefectClass c = lot_worst_class(lot); c < DEFECT_CLASS_COUNT; c++) {
        if (!insert_plan(store, lot, c, error))
            return FALSE;
    }
    for (guint i = 0; i < lot->serials->len; i++) {
        g_auto(Query) query = query_start(store, "INSERT INTO lot_serial VALUES (?, ?, ?)");
        query_bind_id(&query, lot->id);
        query_bind_int(&query, i);
        query_bind_text(&query, lot->serials->pdata[i]);
        if (!query_run(&query, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean load_stages(Store *store, Lot *lot, DefectClass defect_class, GError **error)
{
    Plan *plan = &lot->plans[defect_class];
    g_auto(Query) query = start_for_plan(
        store, "SELECT n, ac, re FROM lot_stage WHERE lot_id = ? AND class = ? ORDER BY stage_no",
        lot, defect_class);
    while (plan->n_stages < PLAN_STAGES_MAX && query_next(&query)) {
        PlanStage *stage = &plan->stages[plan->n_stages++];
        stage->n = query_take_uint(&query);
        stage->ac = (int)query_take_int(&query);
        stage->re = query_take_uint(&query);
        if (stage->n == 0 || stage->n > LOT_SIZE_MAX)
            query_reject_row(&query, "a plan has a sample size that cannot be");
    }
    if (plan->n_stages == 0)
        query_reject_row(&query, "a lot lacks one of its plans");
    return query_finish(&query, error);
}

static gboolean load_plan(Store *store, Lot *lot, DefectClass defect_class, GError **error)
{
    g_auto(Query) query = start_for_plan(
        store,
        "SELECT level, aql, severity, type_asked, type, letter, plan_letter, severity_reason "
        "FROM lot_plan WHERE lot_id = ? AND class = ?",
        lot, defect_class);
    if (query_next(&query)) {
        Plan *plan = &lot->plans[defect_class];
        plan->terms.lot_size = lot->size;
        plan->terms.level = query_take_enum(&query, level_name, LEVEL_COUNT);
        plan->terms.aql = query_take_enum(&query, aql_name, AQL_COUNT);
        plan->terms.severity = query_take_enum(&query, severity_name, SEVERITY_COUNT);
        plan->terms.type = query_take_enum(&query, plan_type_name, PLAN_TYPE_COUNT);
        plan->type = query_take_enum(&query, plan_type_name, PLAN_TYPE_COUNT);
        plan->letter = query_take_enum(&query, code_letter_name, CODE_LETTER_COUNT);
        plan->plan_letter = query_take_enum(&query, code_letter_name, CODE_LETTER_COUNT);
        lot->severity_reasons[defect_class] = query_take_string(&query);
    } else {
        query_reject_row(&query, "a lot lacks one of its plans");
    }
    return query_finish(&query, error) && load_stages(store, lot, defect_class, error);
}

gboolean plan_rows_load(Store *store, Lot *lot, GError **error)
{
    for (DefectClass c = lot_worst_class(lot); c < DEFECT_CLASS_COUNT; c++) {
        if (!load_plan(store, lot, c, error))
            return FALSE;
    }
    g_auto(Query) query =
        query_start(store, "SELECT serial FROM lot_serial WHERE lot_id = ? ORDER BY serial_no");
    query_bind_id(&query, lot->id);
    while (query_next(&query))
        g_ptr_array_add(lot->serials, query_take_string(&query));
    if (lot->serials->len > 0 && lot->serials->len != lot->size)
        query_reject_row(&query, "a lot's list of serials is not as long as the lot");
    return query_finish(&query, error);
}
