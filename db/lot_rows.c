#include "db/lot_rows.h"

#include "db/audit.h"
#include "db/closing_rows.h"
#include "db/event_rows.h"
#include "db/journal_rows.h"
#include "db/plan_rows.h"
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

static gboolean audit_opening(Store *store, const Lot *lot, const char *remark, GError **error)
{
    g_autofree char *what =
        g_strdup_printf("lot %s: open, %u of %s", lot->number, lot->size, lot->product->name);
    g_autofree char *cause = lot->resubmits != NULL
                                 ? g_strconcat("resubmission of lot ", lot->resubmits, NULL)
                                 : g_strdup("submitted for inspection");
    g_autofree char *reason = g_strjoin("; ", cause, remark, NULL);
    return audit_append_routine(
        store, &(Change){SUBJECT_LOT, lot->id, lot->id, what, lot->simulated}, reason, error);
}

gboolean lot_rows_insert(Store *store, Lot *lot, const char *remark, GError **error)
{
    gint64 product_version_id;
    if (!check_number_is_new(store, lot->number, error) ||
        !product_rows_save(store, lot->product, &product_version_id, error))
        return FALSE;

    g_autofree char *customer_key = lot_terms_customer_key(lot->customer);
    g_autofree char *critical_items =
        lot->critical_items != NULL ? g_strjoinv("\n", lot->critical_items) : NULL;
    g_auto(Query) query = query_start(
        store, "INSERT INTO lot (product_version_id, customer_key, number, size, simulated, "
               "customer, customer_yaml, critical_items, common_letter, work_order, date_code, "
               "resubmits, seed, opened_at, opened_by) "
               "VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)");
    query_bind_id(&query, product_version_id);
    query_bind_text(&query, customer_key);
    query_bind_text(&query, lot->number);
    query_bind_int(&query, lot->size);
    query_bind_int(&query, lot->simulated);
    query_bind_text(&query, lot->customer);
    query_bind_text(&query, lot->customer_source);
    query_bind_text(&query, critical_items);
    query_bind_int(&query, lot->common_letter);
    query_bind_text(&query, lot->work_order);
    query_bind_text(&query, lot->date_code);
    query_bind_text(&query, lot->resubmits);
    query_bind_int(&query, (gint64)lot->seed);
    query_bind_text(&query, lot->opened_at);
    query_bind_text(&query, lot->opened_by);
    return query_insert(&query, &lot->id, error) && plan_rows_insert(store, lot, error) &&
           audit_opening(store, lot, remark, error);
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
    if (!lot_size_check(lot->size, NULL))
        query_reject_row(query, "a lot has a size that cannot be");
    lot->simulated = query_take_boolean(query);
    lot->customer = query_take_string(query);
    lot->customer_source = query_take_string(query);
    const char *critical_items = query_take_text(query);
    lot->critical_items = critical_items != NULL ? g_strsplit(critical_items, "\n", -1) : NULL;
    lot->common_letter = query_take_boolean(query);
    lot->work_order = query_take_string(query);
    lot->date_code = query_take_string(query);
    lot->resubmits = query_take_string(query);
    lot->seed = (guint64)query_take_int(query);
    lot->opened_at = query_take_string(query);
    lot->opened_by = query_take_string(query);
    lot->resubmitted_as = query_take_string(query);
    return lot;
}

/* Serials that a lot of the same product, rejected before this one was closed, also had, unless
 * resubmissions lead from that lot to this. */
static gboolean load_returns(Store *store, Lot *lot, GError **error)
{
    g_auto(Query) query = query_start(
        store,
        "WITH RECURSIVE forebear (number) AS (SELECT resubmits FROM lot WHERE id = ?1 "
        "  UNION SELECT resubmits FROM lot JOIN forebear USING (number)), "
        "own (serial) AS (SELECT serial FROM record WHERE lot_id = ?1 "
        "  UNION SELECT serial FROM lot_serial WHERE lot_id = ?1), "
        "seen AS (SELECT serial, lot_id FROM own CROSS JOIN record USING (serial) "
        "  UNION SELECT serial, lot_id FROM own CROSS JOIN lot_serial USING (serial)) "
        "SELECT other.number, count(*), min(serial) FROM seen "
        "JOIN lot AS other ON other.id = seen.lot_id "
        "JOIN product_version ON product_version.id = other.product_version_id "
        "JOIN lot_closing ON lot_closing.lot_id = other.id "
        "WHERE decision = 'reject' AND other.id < ?1 AND name = ?2 AND other.simulated = ?3 "
        "AND lot_closing.id < coalesce((SELECT id FROM lot_closing WHERE lot_id = ?1), 1 << 62) "
        "AND other.number NOT IN (SELECT number FROM forebear WHERE number IS NOT NULL) "
        "GROUP BY other.id");
    query_bind_id(&query, lot->id);
    query_bind_text(&query, lot->product->name);
    query_bind_int(&query, lot->simulated);
    while (query_next(&query)) {
        const char *other = query_take_text(&query);
        guint count = query_take_uint(&query);
        g_ptr_array_add(
            lot->returns,
            g_strdup_printf("lot %s was rejected, and had %u of this lot's serials, such "
                            "as %s; this lot is not its resubmission",
                            other, count, query_take_text(&query)));
    }
    return query_finish(&query, error);
}

static Lot *load_without_records(Store *store, const char *number, GError **error)
{
    g_auto(Query) query = query_start(
        store, "SELECT digest, lot.id, number, size, simulated, customer, customer_yaml, "
               "critical_items, common_letter, work_order, date_code, resubmits, seed, opened_at, "
               "opened_by, (SELECT number FROM lot AS later WHERE later.resubmits = lot.number) "
               "FROM lot JOIN product_version ON product_version.id = product_version_id "
               "WHERE number = ?");
    query_bind_text(&query, number);
    g_autoptr(Lot) lot = query_next(&query) ? take_lot(&query) : NULL;
    if (!query_finish(&query, error))
        return NULL;
    if (lot == NULL) {
        input_refuse(error, "there is no lot %s", number);
        return NULL;
    }
    if (!plan_rows_load(store, lot, error) || !closing_rows_load(store, lot, error) ||
        !event_rows_load(store, lot, error))
        return NULL;
    return g_steal_pointer(&lot);
}

Lot *lot_rows_load(Store *store, const char *number, Detail detail, GError **error)
{
    g_autoptr(Lot) lot = load_without_records(store, number, error);
    if (lot == NULL || !event_rows_load_sensed_room(store, lot, error) ||
        !load_returns(store, lot, error) ||
        !audit_flag_dates(store, lot->id, lot->odd_dates, error) ||
        (!lot_is_closed(lot) &&
         !journal_rows_list_serials(store, lot->number, lot->under_way, error)) ||
        !record_rows_load_lot(store, lot->id, detail, lot->records, error))
        return NULL;
    return g_steal_pointer(&lot);
}

Lot *lot_rows_load_for_run(Store *store, const char *number, const char *serial, GError **error)
{
    g_autoptr(Lot) lot = load_without_records(store, number, error);
    if (lot == NULL)
        return NULL;
    g_auto(Query) query = query_start(store, "SELECT count(*) FROM record WHERE lot_id = ?");
    query_bind_id(&query, lot->id);
    gboolean has_room = query_next(&query) && query_take_int(&query) < lot->size;
    if (!query_finish(&query, error) ||
        !(has_room ? record_rows_load_unit(store, lot->id, serial, lot->records, error)
                   : record_rows_load_lot(store, lot->id, DETAIL_VERDICTS, lot->records, error)))
        return NULL;
    return g_steal_pointer(&lot);
}

GStrv lot_rows_numbers(Store *store, GError **error)
{
    g_auto(Query) query = query_start(store, "SELECT number FROM lot ORDER BY id");
    return query_finish_as_texts(&query, error);
}

GStrv lot_rows_numbers_holding(Store *store, const char *serial, GError **error)
{
    g_auto(Query) query =
        query_start(store, "SELECT number FROM lot WHERE id IN (SELECT lot_id FROM record WHERE "
                           "serial = ?1 UNION SELECT lot_id FROM lot_serial WHERE serial = ?1) "
                           "ORDER BY id");
    query_bind_text(&query, serial);
    return query_finish_as_texts(&query, error);
}
