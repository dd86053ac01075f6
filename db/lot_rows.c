#include "db/lot_rows.h"

#include "db/product_rows.h"
#include "inspection/input_error.h"

static gboolean check_number_is_new(Store *store, const char *number, GError **error)
{
    g_auto(Query) query = query_start(store, "SELECT opened_at FROM lot WHERE number = ?");
    query_bind_text(&query, number);
    if (query_next(&query))
        return input_refuse(error, "lot %s exists already: it was opened at %s", number,
                            query_take_text(&query));
    return query_finish(&query, error);
}

static gboolean insert_plan(Store *store, const Lot *lot, DefectClass defect_class, GError **error)
{
    const Plan *plan = &lot->plans[defect_class];
    g_auto(Query) query =
        query_start(store, "INSERT INTO lot_plan VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)");
    query_bind_id(&query, lot->id);
    query_bind_text(&query, defect_class_name(defect_class));
    query_bind_text(&query, level_name(plan->terms.level));
    query_bind_text(&query, aql_name(plan->terms.aql));
    query_bind_text(&query, severity_name(plan->terms.severity));
    query_bind_text(&query, code_letter_name(plan->letter));
    query_bind_text(&query, code_letter_name(plan->plan_letter));
    query_bind_int(&query, plan->stages[0].n);
    query_bind_int(&query, plan->stages[0].ac);
    query_bind_int(&query, plan->stages[0].re);
    return query_run(&query, error);
}

gboolean lot_rows_insert(Store *store, Lot *lot, GError **error)
{
    gint64 product_version_id;
    if (!check_number_is_new(store, lot->number, error) ||
        !product_rows_save(store, lot->product, &product_version_id, error))
        return FALSE;

    g_auto(Query) query =
        query_start(store, "INSERT INTO lot (number, product_version_id, size, customer, "
                           "simulated, opened_at, opened_by) VALUES (?, ?, ?, ?, ?, ?, ?)");
    query_bind_text(&query, lot->number);
    query_bind_id(&query, product_version_id);
    query_bind_int(&query, lot->size);
    query_bind_text(&query, lot->customer);
    query_bind_int(&query, lot->simulated);
    query_bind_text(&query, lot->opened_at);
    query_bind_text(&query, lot->opened_by);
    if (!query_insert(&query, &lot->id, error))
        return FALSE;
    for (DefectClass c = 0; c < DEFECT_CLASS_COUNT; c++) {
        if (!insert_plan(store, lot, c, error))
            return FALSE;
    }
    return TRUE;
}

gboolean lot_rows_insert_closing(Store *store, const Lot *lot, GError **error)
{
    g_auto(Query) query = query_start(
        store,
        "INSERT INTO lot_closing (lot_id, decision, closed_at, closed_by) VALUES (?, ?, ?, ?)");
    query_bind_id(&query, lot->id);
    query_bind_text(&query, decision_name(lot->closed_as));
    query_bind_text(&query, lot->closed_at);
    query_bind_text(&query, lot->closed_by);
    return query_run(&query, error);
}

static gboolean load_plan(Store *store, Lot *lot, DefectClass defect_class, GError **error)
{
    g_auto(Query) query =
        query_start(store, "SELECT level, aql, severity, letter, plan_letter, n, ac, re "
                           "FROM lot_plan WHERE lot_id = ? AND class = ?");
    query_bind_id(&query, lot->id);
    query_bind_text(&query, defect_class_name(defect_class));
    if (!query_next(&query)) {
        query_reject_row(&query, "a lot lacks one of its plans");
        return query_finish(&query, error);
    }
    Plan *plan = &lot->plans[defect_class];
    plan->terms.lot_size = lot->size;
    plan->terms.level = query_take_enum(&query, level_name, LEVEL_COUNT);
    plan->terms.aql = query_take_enum(&query, aql_name, AQL_COUNT);
    plan->terms.severity = query_take_enum(&query, severity_name, SEVERITY_COUNT);
    plan->letter = query_take_enum(&query, code_letter_name, CODE_LETTER_COUNT);
    plan->plan_letter = query_take_enum(&query, code_letter_name, CODE_LETTER_COUNT);
    plan->n_stages = 1;
    plan->stages[0].n = query_take_uint(&query);
    plan->stages[0].ac = (int)query_take_uint(&query);
    plan->stages[0].re = query_take_uint(&query);
    return query_finish(&query, error);
}

static Lot *take_lot(Query *query)
{
    Product *product = product_rows_take(query);
    if (product == NULL)
        return NULL;
    Lot *lot = lot_new_empty(product);
    lot->id = query_take_int(query);
    lot->number = query_take_string(query);
    lot->size = query_take_uint(query);
    lot->customer = query_take_string(query);
    lot->simulated = query_take_boolean(query);
    lot->opened_at = query_take_string(query);
    lot->opened_by = query_take_string(query);
    lot->closed_as = query_take_enum(query, decision_name, DECISION_COUNT);
    lot->closed_at = query_take_string(query);
    lot->closed_by = query_take_string(query);
    return lot;
}

Lot *lot_rows_load(Store *store, const char *number, Detail detail, GError **error)
{
    g_auto(Query) query = query_start(
        store, "SELECT digest, lot.id, number, size, customer, simulated, opened_at, opened_by, "
               "coalesce(decision, 'open'), closed_at, closed_by "
               "FROM lot JOIN product_version ON product_version.id = product_version_id "
               "LEFT JOIN lot_closing ON lot_id = lot.id WHERE number = ?");
    query_bind_text(&query, number);
    g_autoptr(Lot) lot = query_next(&query) ? take_lot(&query) : NULL;
    if (!query_finish(&query, error))
        return NULL;
    if (lot == NULL) {
        input_refuse(error, "there is no lot %s", number);
        return NULL;
    }
    for (DefectClass c = 0; c < DEFECT_CLASS_COUNT; c++) {
        if (!load_plan(store, lot, c, error))
            return NULL;
    }
    if (!record_rows_load_lot(store, lot->id, detail, lot->records, error))
        return NULL;
    return g_steal_pointer(&lot);
}

GStrv lot_rows_numbers(Store *store, GError **error)
{
    g_autoptr(GStrvBuilder) numbers = g_strv_builder_new();
    g_auto(Query) query = query_start(store, "SELECT number FROM lot ORDER BY id");
    while (query_next(&query))
        g_strv_builder_add(numbers, query_take_text(&query));
    return query_finish(&query, error) ? g_strv_builder_end(numbers) : NULL;
}
