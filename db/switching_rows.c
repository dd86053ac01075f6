#include "db/switching_rows.h"

#include "db/audit.h"
#include "db/closing_rows.h"

/* A key has no spaces, so they can set off each key of a list. */
#define IS_CUSTOMERS "instr(?2, ' ' || customer_key || ' ')"
#define COUNTS "name = ?1 AND " IS_CUSTOMERS " AND NOT simulated AND resubmits IS NULL "

static void bind_subject(Query *query, const char *product, const LotTerms *terms)
{
    g_autofree char *joined = g_strjoinv(" ", terms->customer_keys);
    g_autofree char *keys = g_strconcat(" ", joined, " ", NULL);
    query_bind_text(query, product);
    query_bind_text(query, keys);
}

/* The audit trail puts closings and actions into one order. */
static Switching *load_class(Store *store, SwitchingHistory *history, const LotTerms *terms,
                             DefectClass defect_class, GError **error)
{
    g_auto(Query) query = query_start(
        store,
        "SELECT audit.id AS place, 'lot', lot.id, number, severity, aql, " CLOSING_TALLY_COLUMNS
        " FROM lot JOIN product_version ON product_version.id = product_version_id "
        "JOIN lot_plan ON lot_plan.lot_id = lot.id AND lot_plan.class = ?3 "
        "JOIN lot_closing ON lot_closing.lot_id = lot.id "
        "JOIN closing_tally ON closing_id = lot_closing.id AND closing_tally.class = ?3 "
        "JOIN audit ON subject = 'lot_closing' AND subject_id = lot_closing.id "
        "WHERE " COUNTS
        "UNION ALL SELECT audit.id, kind, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0 FROM switching_action "
        "JOIN audit ON subject = 'switching_action' AND subject_id = switching_action.id "
        "WHERE product = ?1 AND " IS_CUSTOMERS " AND class = ?3 ORDER BY place");
    bind_subject(&query, history->product, terms);
    query_bind_text(&query, defect_class_name(defect_class));

    g_autoptr(GArray) events = g_array_new(FALSE, FALSE, sizeof(SwitchingEvent));
    while (query_next(&query)) {
        query_take_int(&query);
        SwitchingEvent event = {
            .kind = query_take_enum(&query, switching_event_name, SWITCHING_EVENT_COUNT)};
        if (event.kind == SWITCHING_EVENT_LOT) {
            event.lot.id = query_take_int(&query);
            g_hash_table_insert(history->lot_numbers, g_memdup2(&event.lot.id, sizeof(gint64)),
                                query_take_string(&query));
            event.lot.severity = query_take_enum(&query, severity_name, SEVERITY_COUNT);
            event.lot.aql = query_take_enum(&query, aql_name, AQL_COUNT);
            event.lot.tally = closing_rows_take_tally(&query);
        }
        g_array_append_val(events, event);
    }
    if (!query_finish(&query, error))
        return NULL;
    return switching_new((const SwitchingEvent *)(gpointer)events->data, events->len);
}

SwitchingHistory *switching_rows_load(Store *store, const char *product, const LotTerms *terms,
                                      GError **error)
{
    g_autoptr(SwitchingHistory) history = switching_history_new(product, terms->customer);
    for (DefectClass c = DEFECT_CLASS_MAJOR; c < DEFECT_CLASS_COUNT; c++) {
        history->classes[c] = load_class(store, history, terms, c, error);
        if (history->classes[c] == NULL)
            return NULL;
    }
    return g_steal_pointer(&history);
}

GStrv switching_rows_open_lots(Store *store, const char *product, const LotTerms *terms,
                               GError **error)
{
    g_auto(Query) query = query_start(
        store,
        "SELECT number FROM lot JOIN product_version ON product_version.id = product_version_id "
        "WHERE " COUNTS "AND lot.id NOT IN (SELECT lot_id FROM lot_closing) "
        "AND EXISTS (SELECT 1 FROM record WHERE lot_id = lot.id AND verdict = 'fail') ORDER BY "
        "lot.id");
    bind_subject(&query, product, terms);
    return query_finish_as_texts(&query, error);
}

gboolean switching_rows_insert_action(Store *store, const SwitchingHistory *history,
                                      DefectClass defect_class, SwitchingEventKind action,
                                      const Signature *signature, GError **error)
{
    g_autofree char *customer_key = lot_terms_customer_key(history->customer);
    g_auto(Query) query =
        query_start(store, "INSERT INTO switching_action VALUES (NULL, ?, ?, ?, ?)");
    query_bind_text(&query, history->product);
    query_bind_text(&query, customer_key);
    query_bind_text(&query, defect_class_name(defect_class));
    query_bind_text(&query, switching_event_name(action));

    g_autofree char *subject = switching_history_subject(history);
    g_autofree char *what = g_strdup_printf(
        "%s, %s class: %s", subject, defect_class_name(defect_class), switching_event_name(action));
    Change change = {.subject = SUBJECT_SWITCHING_ACTION, .what = what};
    return query_insert(&query, &change.id, error) &&
           audit_append(store, &change, signature, error);
}
