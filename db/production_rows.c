#include "db/production_rows.h"

#include "db/audit.h"
#include "db/query.h"
#include "inspection/input_error.h"

gboolean production_rows_insert_order(Store *store, WorkOrder *order, GError **error)
{
    g_auto(Query) query = query_start(
        store,
        "INSERT INTO work_order VALUES (NULL, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING RETURNING id");
    query_bind_text(&query, order->number);
    query_bind_text(&query, order->product_name);
    query_bind_int(&query, order->quantity);
    query_bind_int(&query, order->retests);
    query_bind_int(&query, order->simulated);
    order->id = query_next(&query) ? query_take_int(&query) : 0;
    if (!query_finish(&query, error))
        return FALSE;
    if (order->id == 0)
        return input_refuse(error, "work order %s exists already", order->number);

    g_autofree char *what =
        g_strdup_printf("work order %s: open, for %s", order->number, order->product_name);
    return audit_append_routine(store,
                                &(Change){SUBJECT_WORK_ORDER, order->id, 0, what, order->simulated},
                                "production starts", error);
}

WorkOrder *production_rows_load_order(Store *store, const char *number, GError **error)
{
    g_auto(Query) query = query_start(
        store, "SELECT id, product, quantity, retests, simulated FROM work_order WHERE number = ?");
    query_bind_text(&query, number);
    if (!query_next(&query)) {
        if (query_finish(&query, error))
            input_refuse(error, "there is no work order %s", number);
        return NULL;
    }
    WorkOrder *order = g_new(WorkOrder, 1);
    order->number = g_strdup(number);
    order->id = query_take_int(&query);
    order->product_name = query_take_string(&query);
    order->quantity = query_take_uint(&query);
    order->retests = query_take_uint(&query);
    order->simulated = query_take_boolean(&query);
    return order;
}

GStrv production_rows_numbers(Store *store, GError **error)
{
    g_auto(Query) query = query_start(store, "SELECT number FROM work_order ORDER BY id");
    return query_finish_as_texts(&query, error);
}

#define SELECT_RUNS                                                                         \
    "SELECT serial, verdict, (SELECT count(*) FROM retest_permit AS permit WHERE "          \
    "permit.work_order = record.work_order AND permit.serial = record.serial) FROM record " \
    "WHERE work_order = ? "

/* The rows come by serial, and then oldest first. */
static GPtrArray *take_units(Query *query, GError **error)
{
    g_autoptr(GPtrArray) units =
        g_ptr_array_new_with_free_func((GDestroyNotify)production_unit_free);
    ProductionUnit *unit = NULL;
    while (query_next(query)) {
        const char *serial = query_take_text(query);
        if (unit == NULL || g_strcmp0(unit->serial, serial) != 0) {
            unit = production_unit_new(serial);
            g_ptr_array_add(units, unit);
        }
        production_unit_add(unit, query_take_enum(query, verdict_name, VERDICT_COUNT));
        unit->permits = query_take_uint(query);
    }
    return query_finish(query, error) ? g_steal_pointer(&units) : NULL;
}

GPtrArray *production_rows_load_units(Store *store, const WorkOrder *order, GError **error)
{
    g_auto(Query) query = query_start(store, SELECT_RUNS "ORDER BY serial, id");
    query_bind_text(&query, order->number);
    return take_units(&query, error);
}

ProductionUnit *production_rows_load_unit(Store *store, const WorkOrder *order, const char *serial,
                                          GError **error)
{
    g_auto(Query) query = query_start(store, SELECT_RUNS "AND serial = ? ORDER BY id");
    query_bind_text(&query, order->number);
    query_bind_text(&query, serial);
    g_autoptr(GPtrArray) units = take_units(&query, error);
    if (units == NULL)
        return NULL;
    return units->len > 0 ? g_ptr_array_steal_index(units, 0) : production_unit_new(serial);
}

gboolean production_rows_is_fulfilled(Store *store, const WorkOrder *order, gboolean *fulfilled,
                                      GError **error)
{
    /* Cheapest first: the changes since the order was opened, its runs, and its good units. */
    g_auto(Query) query = query_start(
        store, "SELECT 1 WHERE (SELECT max(id) FROM audit) - ifnull((SELECT id FROM audit "
               "WHERE subject = 'work_order' AND subject_id = ?3), 0) >= ?2 AND "
               "(SELECT count(*) FROM record WHERE work_order = ?1) >= ?2 AND "
               "(SELECT count(*) FROM (SELECT verdict, max(id) FROM record WHERE work_order = ?1 "
               "AND verdict IN ('pass', 'fail') GROUP BY serial) WHERE verdict = 'pass') >= ?2");
    query_bind_text(&query, order->number);
    query_bind_int(&query, order->quantity);
    query_bind_int(&query, order->id);
    *fulfilled = query_next(&query);
    return query_finish(&query, error);
}

gboolean production_rows_insert_permit(Store *store, const WorkOrder *order, const char *serial,
                                       const Signature *signature, GError **error)
{
    g_auto(Query) query = query_start(store, "INSERT INTO retest_permit VALUES (NULL, ?, ?)");
    query_bind_text(&query, order->number);
    query_bind_text(&query, serial);
    g_autofree char *what =
        g_strdup_printf("work order %s: one more test of %s", order->number, serial);
    Change change = {.subject = SUBJECT_RETEST_PERMIT, .what = what, .simulated = order->simulated};
    return query_insert(&query, &change.id, error) &&
           audit_append(store, &change, signature, error);
}

gboolean production_rows_describe_permits(Store *store, const char *serial, GPtrArray *sentences,
                                          GError **error)
{
    g_auto(Query) query = query_start(
        store, "SELECT at, login, signed_by, reason, what FROM retest_permit "
               "JOIN audit ON subject = 'retest_permit' AND subject_id = retest_permit.id "
               "WHERE serial = ? ORDER BY audit.id");
    query_bind_text(&query, serial);
    while (query_next(&query)) {
        g_auto(Signature) signature = {0};
        query_take_signature(&query, &signature);
        g_autofree char *signed_as = signature_describe(&signature);
        g_ptr_array_add(sentences,
                        g_strdup_printf("%s, allowed by %s", query_take_text(&query), signed_as));
    }
    return query_finish(&query, error);
}
