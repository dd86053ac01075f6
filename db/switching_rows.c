#include "db/switching_rows.h"

#include "db/audit.h"
#include "db/closing_rows.h"

/* A key has no spaces, so they can set off each key of a list. */
#define IS_CUSTOMERS "instr(?2, ' ' || customer_key || ' ')"
#define COUNTS "name = ?1 AND " IS_CUSTOMERS " AND NOT simulated AND resubmits IS NULL "
#define OF_GIST \
    "FROM switching_gist WHERE ?4 AND product = ?1 AND customer_keys = ?2 AND class = ?3"

/* Whose history it is. */
typedef struct {
    const char *product;
    const char *customer_keys;
    const char *defect_class;
} Strand;

typedef struct {
    GArray *events;  /* SwitchingEvent */
    GArray *entries; /* the gint64 id of each one's audit entry */
} Course;

static Course course_new(void)
{
    return (Course){g_array_new(FALSE, FALSE, sizeof(SwitchingEvent)),
                    g_array_new(FALSE, FALSE, sizeof(gint64))};
}

static void course_clear(Course *course)
{
    g_array_unref(course->events);
    g_array_unref(course->entries);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Course, course_clear)

static const SwitchingEvent *events_of(const Course *course)
{
    return (const SwitchingEvent *)(gpointer)course->events->data;
}

static char *join_keys(const LotTerms *terms)
{
    g_autofree char *joined = g_strjoinv(" ", terms->customer_keys);
    return g_strconcat(" ", joined, " ", NULL);
}

static Query start_for_strand(Store *store, const char *sql, const Strand *strand)
{
    Query query = query_start(store, sql);
    query_bind_text(&query, strand->product);
    query_bind_text(&query, strand->customer_keys);
    query_bind_text(&query, strand->defect_class);
    return query;
}

/* The audit trail puts closings and actions into one order. `lot_numbers` is optional. */
static gboolean load_course(Store *store, const Strand *strand, gboolean from_gist, Course *course,
                            GHashTable *lot_numbers, GError **error)
{
    // clang-format off
    g_auto(Query) query = start_for_strand(
        store,
        "WITH entry AS MATERIALIZED ("
        "  SELECT audit.id AS place, subject, subject_id FROM json_each((SELECT entries " OF_GIST ")) "
        "  CROSS JOIN audit ON audit.id = value "
        "  UNION ALL SELECT id, subject, subject_id FROM audit WHERE subject = 'lot_closing' "
        "  AND subject_id > ifnull((SELECT last_closing_id " OF_GIST "), 0) "
        "  UNION ALL SELECT id, subject, subject_id FROM audit WHERE subject = 'switching_action' "
        "  AND subject_id > ifnull((SELECT last_action_id " OF_GIST "), 0)) "
        "SELECT place, 'lot', lot.id, number, severity, aql, " CLOSING_TALLY_COLUMNS " FROM entry "
        "CROSS JOIN lot_closing ON subject = 'lot_closing' AND lot_closing.id = subject_id "
        "CROSS JOIN lot ON lot.id = lot_closing.lot_id "
        "CROSS JOIN product_version ON product_version.id = product_version_id "
        "CROSS JOIN lot_plan ON lot_plan.lot_id = lot.id AND lot_plan.class = ?3 "
        "CROSS JOIN closing_tally ON closing_id = lot_closing.id AND closing_tally.class = ?3 "
        "WHERE " COUNTS
        "UNION ALL SELECT place, kind, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0 FROM entry "
        "CROSS JOIN switching_action ON subject = 'switching_action' "
        "AND switching_action.id = subject_id "
        "WHERE product = ?1 AND " IS_CUSTOMERS " AND class = ?3 ORDER BY place", strand);
    // clang-format on
    query_bind_int(&query, from_gist);
    while (query_next(&query)) {
        gint64 entry = query_take_int(&query);
        SwitchingEvent event = {
            .kind = query_take_enum(&query, switching_event_name, SWITCHING_EVENT_COUNT)};
        if (event.kind == SWITCHING_EVENT_LOT) {
            event.lot.id = query_take_int(&query);
            const char *number = query_take_text(&query);
            if (lot_numbers != NULL)
                g_hash_table_insert(lot_numbers, g_memdup2(&event.lot.id, sizeof(gint64)),
                                    g_strdup(number));
            event.lot.severity = query_take_enum(&query, severity_name, SEVERITY_COUNT);
            event.lot.aql = query_take_enum(&query, aql_name, AQL_COUNT);
            event.lot.tally = closing_rows_take_tally(&query);
        }
        g_array_append_val(course->events, event);
        g_array_append_val(course->entries, entry);
    }
    return query_finish(&query, error);
}

/* As `switching_gist.entries` holds it. */
static char *condense(const Course *course)
{
    g_autoptr(GArray) kept = switching_condense(events_of(course), course->events->len);
    GString *list = g_string_new("[");
    for (guint i = 0; i < kept->len; i++)
        g_string_append_printf(
            list, "%s%" G_GINT64_FORMAT, i > 0 ? "," : "",
            g_array_index(course->entries, gint64, g_array_index(kept, guint, i)));
    return g_string_free(g_string_append_c(list, ']'), FALSE);
}

static gboolean save_gist(Store *store, const Strand *strand, const Course *course, GError **error)
{
    g_autofree char *entries = condense(course);
    g_auto(Query) query = start_for_strand(
        store,
        "REPLACE INTO switching_gist VALUES (?, ?, ?, ?, (SELECT ifnull(max(id), 0) FROM "
        "lot_closing), (SELECT ifnull(max(id), 0) FROM switching_action))",
        strand);
    query_bind_text(&query, entries);
    return query_run(&query, error);
}

SwitchingHistory *switching_rows_load(Store *store, const char *product, const LotTerms *terms,
                                      SwitchingReach reach, GError **error)
{
    g_autoptr(SwitchingHistory) history = switching_history_new(product, terms->customer);
    g_autofree char *keys = join_keys(terms);
    gboolean by_gist = reach != SWITCHING_REACH_WHOLE;
    for (DefectClass c = DEFECT_CLASS_MAJOR; c < DEFECT_CLASS_COUNT; c++) {
        Strand strand = {product, keys, defect_class_name(c)};
        g_auto(Course) course = course_new();
        if (!load_course(store, &strand, by_gist, &course, history->lot_numbers, error) ||
            (reach == SWITCHING_REACH_GIST_AND_NOTE && !save_gist(store, &strand, &course, error)))
            return NULL;
        history->classes[c] = switching_new(events_of(&course), course.events->len);
    }
    return g_steal_pointer(&history);
}

static char *load_condensed(Store *store, const Strand *strand, gboolean from_gist, GError **error)
{
    g_auto(Course) course = course_new();
    return load_course(store, strand, from_gist, &course, NULL, error) ? condense(&course) : NULL;
}

gboolean switching_rows_check_gists(Store *store, GPtrArray *problems, GError **error)
{
    g_auto(Query) query =
        query_start(store, "SELECT product, customer_keys, class FROM switching_gist");
    while (query_next(&query)) {
        Strand strand = {.product = query_take_text(&query)};
        strand.customer_keys = query_take_text(&query);
        strand.defect_class = query_take_text(&query);
        g_autofree char *whole = load_condensed(store, &strand, FALSE, error);
        g_autofree char *gist = whole != NULL ? load_condensed(store, &strand, TRUE, error) : NULL;
        if (gist == NULL)
            return FALSE;
        if (!g_str_equal(whole, gist))
            g_ptr_array_add(
                problems, g_strdup_printf("the table switching_gist misstates the history of %s "
                                          "in the %s class, so lots may open at the wrong severity "
                                          "until it is emptied. It holds no evidence: run DELETE "
                                          "FROM switching_gist in sqlite3",
                                          strand.product, strand.defect_class));
    }
    return query_finish(&query, error);
}

gboolean switching_rows_check_unclosed(Store *store, GPtrArray *problems, GError **error)
{
    g_auto(Query) query =
        query_start(store, "SELECT number FROM lot WHERE (id IN (SELECT lot_id FROM unclosed_lot)) "
                           "= (id IN (SELECT lot_id FROM lot_closing)) ORDER BY id");
    while (query_next(&query)) {
        const char *number = query_take_text(&query);
        g_ptr_array_add(
            problems, g_strdup_printf("the table unclosed_lot misstates whether lot %s is closed, "
                                      "so a rejection may be overlooked when a lot opens. It holds "
                                      "no evidence: run DELETE FROM unclosed_lot; INSERT INTO "
                                      "unclosed_lot SELECT id FROM lot EXCEPT SELECT lot_id FROM "
                                      "lot_closing in sqlite3",
                                      number));
    }
    return query_finish(&query, error);
}

GStrv switching_rows_open_lots(Store *store, const char *product, const LotTerms *terms,
                               GError **error)
{
    g_autofree char *keys = join_keys(terms);
    g_auto(Query) query = query_start(
        store, "SELECT number FROM unclosed_lot CROSS JOIN lot ON lot.id = unclosed_lot.lot_id "
               "CROSS JOIN product_version ON product_version.id = product_version_id WHERE " COUNTS
               "AND (SELECT count(*) FROM record INDEXED BY record_failed_in_lot "
               "     WHERE record.lot_id = lot.id AND verdict = 'fail') "
               ">= (SELECT min(re) FROM lot_stage WHERE lot_stage.lot_id = lot.id) "
               "ORDER BY unclosed_lot.lot_id");
    query_bind_text(&query, product);
    query_bind_text(&query, keys);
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
