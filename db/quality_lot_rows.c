#include "db/quality_lot_rows.h"

// clang-format off
#define SEVERITY_OF(class) \
    "(SELECT severity FROM lot_plan WHERE lot_plan.lot_id = lot.id AND class = '" class "')"

static const char SELECT_CLOSED[] =
    "SELECT number, name, customer, customer_key, closed_at, resubmits IS NOT NULL, "
    "decision = 'accept', " SEVERITY_OF("major") ", " SEVERITY_OF("minor") " FROM lot_closing "
    "CROSS JOIN lot ON lot.id = lot_closing.lot_id "
    "CROSS JOIN product_version ON product_version.id = product_version_id "
    "WHERE " SQL_IN_PERIOD("closed_at") "AND " SQL_OF_PRODUCT("lot") "AND lot.simulated = ?6 "
    "AND (?4 IS NULL AND ?5 IS NULL OR EXISTS (SELECT 1 FROM record INDEXED BY record_by_lot "
    "     WHERE record.lot_id = lot.id AND " SQL_BY_SLOT_AND_OPERATOR "AND " SQL_STANDS("record") ")) "
    "ORDER BY lot_closing.id";

/* The audit trail puts openings and actions into one order. A history starts on normal. */
static const char SELECT_SWITCHING[] =
    "WITH opening AS (SELECT lot.id, name, customer, class, number, severity, severity_reason, "
    "    lag(severity, 1, 'normal') OVER (PARTITION BY name, customer_key, class ORDER BY lot.id) "
    "    AS earlier FROM lot JOIN product_version ON product_version.id = product_version_id "
    "    JOIN lot_plan ON lot_id = lot.id "
    "    WHERE NOT simulated AND resubmits IS NULL AND class <> 'critical') "
    "SELECT * FROM ("
    "    SELECT audit.id AS place, at, name, customer, class, number, earlier, severity, NULL, NULL, "
    "    severity_reason FROM opening JOIN audit ON subject = 'lot' AND subject_id = opening.id "
    "    WHERE severity <> earlier "
    "UNION ALL "
    "    SELECT audit.id, at, product, ifnull((SELECT customer FROM lot WHERE lot.customer_key = "
    "    switching_action.customer_key ORDER BY id DESC LIMIT 1), nullif(customer_key, '')), "
    "    class, NULL, NULL, NULL, kind, signed_by, reason FROM switching_action "
    "    JOIN audit ON subject = 'switching_action' AND subject_id = switching_action.id) "
    "WHERE " SQL_IN_PERIOD("at") "AND (?3 IS NULL OR name = ?3) AND NOT ?6 "
    "ORDER BY place DESC, class LIMIT ?8";
// clang-format on

gboolean quality_lot_rows_closed(Store *store, const QualityFilter *filter, ClosedLotVisitor visit,
                                 gpointer data, GError **error)
{
    g_auto(Query) query = query_start(store, SELECT_CLOSED);
    quality_filter_bind(&query, filter);
    while (query_next(&query)) {
        ClosedLot lot = {.number = query_take_text(&query)};
        lot.product = query_take_text(&query);
        lot.customer = query_take_text(&query);
        lot.customer_key = query_take_text(&query);
        lot.closed_at = query_take_text(&query);
        lot.resubmitted = query_take_boolean(&query);
        lot.accepted = query_take_boolean(&query);
        lot.major = query_take_enum(&query, severity_name, SEVERITY_COUNT);
        lot.minor = query_take_enum(&query, severity_name, SEVERITY_COUNT);
        visit(&lot, data);
    }
    return query_finish(&query, error);
}

gboolean quality_lot_rows_switching(Store *store, const QualityFilter *filter, guint most,
                                    SwitchingStepVisitor visit, gpointer data, GError **error)
{
    g_auto(Query) query = query_start(store, SELECT_SWITCHING);
    quality_filter_bind(&query, filter);
    query_bind_int(&query, most);
    while (query_next(&query)) {
        query_take_int(&query);
        SwitchingStep step = {.at = query_take_text(&query)};
        step.product = query_take_text(&query);
        step.customer = query_take_text(&query);
        step.defect_class = query_take_text(&query);
        step.lot = query_take_text(&query);
        step.from = query_take_text(&query);
        step.to = query_take_text(&query);
        step.action = query_take_text(&query);
        step.signed_by = query_take_text(&query);
        step.reason = query_take_text(&query);
        visit(&step, data);
    }
    return query_finish(&query, error);
}
