#include "db/search_rows.h"

#include "db/query.h"

static void bind_period(Query *query, const Search *search)
{
    query_bind_text(query, search->from != NULL ? search->from : "");
    query_bind_text(query, search->until != NULL ? search->until : "~");
}

/* Parameter 1 is the text. Each statement names all five. */
static void bind_search(Query *query, const Search *search)
{
    query_bind_text(query, search->text != NULL ? search->text : "");
    bind_period(query, search);
    query_bind_int(query, search->before_id > 0 ? search->before_id : G_MAXINT64);
    query_bind_int(query, search->most);
}

GStrv search_rows_lots(Store *store, const Search *search, LotState state, GError **error)
{
    g_auto(Query) query = query_start(
        store,
        "SELECT number FROM lot JOIN product_version ON product_version.id = product_version_id "
        "LEFT JOIN lot_closing ON lot_closing.lot_id = lot.id "
        "WHERE instr(lower(number || char(10) || name || char(10) || ifnull(customer, '') || "
        "                  char(10) || ifnull(work_order, '')), lower(?1)) > 0 "
        "AND opened_at >= ?2 AND opened_at < ?3 AND lot.id < ?4 "
        "AND (NOT ?6 OR lot_closing.id IS NULL) "
        "AND (NOT ?7 OR lot_closing.id IS NOT NULL AND NOT EXISTS (SELECT 1 FROM lot_event "
        "     WHERE lot_event.lot_id = lot.id AND kind NOT IN ('room', 'pause', 'resume', "
        "'void'))) "
        "ORDER BY lot.id DESC LIMIT ?5");
    bind_search(&query, search);
    query_bind_int(&query, state == LOT_STATE_OPEN);
    query_bind_int(&query, state == LOT_STATE_UNSIGNED);
    return query_finish_as_texts(&query, error);
}

/* Every text that starts with parameter 1, as a range that an index can serve. */
#define STARTS_WITH_TEXT "serial >= ?1 AND serial < ?1 || char(1114111)"

/* Each search has its own way through the indexes. */
#define SELECT_BRIEFS(way)                                                                         \
    "SELECT record.id, serial, name, verdict, record.simulated, number, record.work_order, "       \
    "purpose, operator, finished_at, "                                                             \
    "EXISTS (SELECT 1 FROM lot_event WHERE record_id = record.id) "                                \
    "FROM record " way " CROSS JOIN product_version ON product_version.id = "                      \
    "record.product_version_id LEFT JOIN lot ON lot.id = lot_id WHERE " STARTS_WITH_TEXT " "       \
    "AND finished_at >= ?2 AND finished_at < ?3 AND record.id < ?4 ORDER BY record.id DESC LIMIT " \
    "?5"

/* An index yields all that match, and only then the newest. Where many do, it is quicker to read
 * back from the newest record until the page is full. */
#define SELECT_MANY(index, terms) \
    "SELECT 1 FROM record INDEXED BY " index " WHERE " terms " LIMIT 1 OFFSET 20000"

static gboolean matches_many(Store *store, const Search *search)
{
    static const char BY_TEXT[] = SELECT_MANY("record_by_serial", STARTS_WITH_TEXT);
    static const char BY_TIME[] =
        SELECT_MANY("record_by_time", "finished_at >= ? AND finished_at < ?");
    g_auto(Query) query = query_start(store, search->text != NULL ? BY_TEXT : BY_TIME);
    if (search->text != NULL)
        query_bind_text(&query, search->text);
    else
        bind_period(&query, search);
    return query_next(&query);
}

static const char *choose_statement(Store *store, const Search *search)
{
    gboolean has_terms = search->text != NULL || search->from != NULL || search->until != NULL;
    if (!has_terms || matches_many(store, search))
        return SELECT_BRIEFS("NOT INDEXED");
    return search->text != NULL ? SELECT_BRIEFS("INDEXED BY record_by_serial")
                                : SELECT_BRIEFS("INDEXED BY record_by_time");
}

gboolean search_rows_records(Store *store, const Search *search, RecordVisitor visit, gpointer data,
                             GError **error)
{
    g_auto(Query) query = query_start(store, choose_statement(store, search));
    bind_search(&query, search);
    while (query_next(&query)) {
        RecordBrief record = {.id = query_take_int(&query)};
        record.serial = query_take_text(&query);
        record.product = query_take_text(&query);
        record.verdict = query_take_enum(&query, verdict_name, VERDICT_COUNT);
        record.simulated = query_take_boolean(&query);
        record.lot = query_take_text(&query);
        record.work_order = query_take_text(&query);
        record.purpose = query_take_text(&query);
        record.operator_name = query_take_text(&query);
        record.finished_at = query_take_text(&query);
        record.voided = query_take_boolean(&query);
        visit(&record, data);
    }
    return query_finish(&query, error);
}

/* Spelt as in the index record_by_number. */
#define STEM "rtrim(serial, '0123456789')"
#define NUMBER "CAST(substr(serial, length(" STEM ") + 1) AS INTEGER)"

gboolean search_rows_last_number(Store *store, const char *prefix, guint *number, GError **error)
{
    g_auto(Query) query = query_start(
        store, "SELECT " NUMBER " FROM record INDEXED BY record_by_number WHERE " STEM " GLOB '*-' "
               "AND " STEM " = ?1 AND " NUMBER " < 1000000000 AND length(serial) - length(?1) < 10 "
               "ORDER BY " NUMBER " DESC LIMIT 1");
    query_bind_text(&query, prefix);
    *number = query_next(&query) ? query_take_uint(&query) : 0;
    return query_finish(&query, error);
}
