#include "db/quality_rows.h"

#include "db/product_rows.h"

/* How far back among a slot's records its product's latest units are looked for. */
#define SLOT_REACH "3000"

// clang-format off
#define OTHER_OF_SERIAL \
    "record AS other INDEXED BY record_by_unit " \
    "WHERE other.serial = record.serial AND other.lot_id IS record.lot_id "
#define NAME_OF(row) "(SELECT name FROM product_version WHERE id = " row ".product_version_id) "
#define OTHER_IS_ITS_TEST \
    SQL_IS_TEST("other") "AND " SQL_STANDS("other") "AND " NAME_OF("other") "= " NAME_OF("record")
#define IS_FIRST_ON_FIXTURE \
    "record.origin = 'fixture' AND " SQL_IS_TEST("record") "AND NOT EXISTS (SELECT 1 FROM " \
    OTHER_OF_SERIAL "AND other.id < record.id AND other.origin = 'fixture' AND " OTHER_IS_ITS_TEST ") "

static const char SELECT_RUNS[] =
    "SELECT id, serial, finished_at, verdict, "
    "EXISTS (SELECT 1 FROM " OTHER_OF_SERIAL "AND other.id <> record.id) "
    "FROM record NOT INDEXED WHERE " SQL_AMONG_IDS("id") "AND " SQL_MATCHES "ORDER BY id";

static const char SELECT_TESTS_OF_UNIT[] =
    "SELECT other.id, other.verdict, other.origin = record.origin FROM record CROSS JOIN "
    OTHER_OF_SERIAL "AND record.id = ?8 AND " OTHER_IS_ITS_TEST "ORDER BY other.id";

static const char SELECT_NEWEST_TESTS[] =
    "SELECT * FROM (SELECT id, serial, finished_at FROM record NOT INDEXED WHERE "
    SQL_AMONG_IDS("id") "AND " SQL_MATCHES "AND " IS_FIRST_ON_FIXTURE "ORDER BY id DESC LIMIT ?8) "
    "ORDER BY id";

static const char SELECT_LATEST_PASSES[] =
    "WITH latest AS MATERIALIZED (SELECT id, serial, finished_at, product_version_id FROM "
    "(SELECT * FROM record INDEXED BY record_by_slot WHERE slot IS ?4 ORDER BY id DESC LIMIT "
    SLOT_REACH ") AS record WHERE verdict = 'pass' AND " SQL_OF_PRODUCT("record") "AND "
    SQL_STANDS("record") "AND " IS_FIRST_ON_FIXTURE "ORDER BY id DESC LIMIT ?8) "
    "SELECT id, serial, finished_at FROM latest WHERE product_version_id = "
    "(SELECT product_version_id FROM latest ORDER BY id DESC LIMIT 1) ORDER BY id";

static const char SELECT_DEFECTS[] =
    "SELECT digest, item, class, max(record.id) FROM ruling "
    "CROSS JOIN record ON record.id = record_id "
    "CROSS JOIN product_version ON product_version.id = product_version_id "
    "WHERE " SQL_AMONG_IDS("ruling.record_id") "AND outcome = 'defect' AND " SQL_MATCHES
    "GROUP BY name, lot_id, serial, item";

static const char SELECT_PLACES[] =
    "SELECT ifnull(lot_id, 0) || char(10) || serial || char(10) || item, x_mm_nano, y_mm_nano, "
    "EXISTS (SELECT 1 FROM ruling WHERE ruling.record_id = record.id AND "
    "        ruling.item = finding.item AND outcome = 'defect') "
    "FROM finding CROSS JOIN record ON record.id = finding.record_id "
    "WHERE " SQL_AMONG_IDS("finding.record_id") "AND " SQL_IS_TEST("record") "AND " SQL_MATCHES;

/* Hops through the column's index from one value to the next. */
#define SELECT_DISTINCT(column) \
    "WITH RECURSIVE hop (value) AS (SELECT min(" column ") FROM record UNION ALL " \
    "SELECT (SELECT min(" column ") FROM record WHERE " column " > value) FROM hop " \
    "WHERE value IS NOT NULL) SELECT value FROM hop WHERE value IS NOT NULL LIMIT 1000"
// clang-format on

RunLabel run_label_copy(const RunLabel *label, GStringChunk *texts)
{
    return (RunLabel){label->record_id, g_string_chunk_insert(texts, label->serial),
                      g_string_chunk_insert(texts, label->finished_at)};
}

static RunLabel take_label(Query *query)
{
    RunLabel label = {.record_id = query_take_int(query)};
    label.serial = query_take_text(query);
    label.finished_at = query_take_text(query);
    return label;
}

static gboolean place_among_tests(Store *store, const QualityFilter *filter, QualityRun *run,
                                  GError **error)
{
    g_auto(Query) query = query_start(store, SELECT_TESTS_OF_UNIT);
    quality_filter_bind(&query, filter);
    query_bind_int(&query, run->label.record_id);
    while (query_next(&query)) {
        gint64 id = query_take_int(&query);
        Verdict verdict = query_take_enum(&query, verdict_name, VERDICT_COUNT);
        if (run->unit_id == 0)
            run->unit_id = id;
        if (query_take_boolean(&query)) {
            run->is_first &= id >= run->label.record_id;
            run->last = verdict;
        }
    }
    return query_finish(&query, error);
}

gboolean quality_rows_runs(Store *store, const QualityFilter *filter, RunVisitor visit,
                           gpointer data, GError **error)
{
    g_auto(Query) query = query_start(store, SELECT_RUNS);
    quality_filter_bind(&query, filter);
    while (query_next(&query)) {
        QualityRun run = {.label = take_label(&query), .is_first = TRUE};
        run.verdict = run.last = query_take_enum(&query, verdict_name, VERDICT_COUNT);
        if (query_take_boolean(&query) && !place_among_tests(store, filter, &run, error))
            return FALSE;
        visit(&run, data);
    }
    return query_finish(&query, error);
}

static gboolean visit_readings(Store *store, gint64 record_id, const char *name,
                               const ReadingVisitor *visitor, GError **error)
{
    g_auto(Query) query = query_start(
        store, "SELECT name, unit, value_nano, places, min_nano, max_nano FROM measurement "
               "WHERE record_id = ?1 AND (?2 IS NULL OR name = ?2) "
               "ORDER BY step_no, measurement_no");
    query_bind_int(&query, record_id);
    query_bind_text(&query, name);
    while (query_next(&query)) {
        Measurement reading = {.name = (char *)query_take_text(&query), .limit = LIMIT_NONE};
        reading.unit = (char *)query_take_text(&query);
        reading.value = query_take_int(&query);
        reading.places = query_take_uint(&query);
        reading.limit.min = query_take_decimal(&query);
        reading.limit.max = query_take_decimal(&query);
        visitor->reading(&reading, visitor->data);
    }
    return query_finish(&query, error);
}

static gboolean visit_runs(Query *query, const char *name, const ReadingVisitor *visitor,
                           GError **error)
{
    while (query_next(query)) {
        RunLabel run = take_label(query);
        visitor->run(&run, visitor->data);
        if (!visit_readings(query->store, run.record_id, name, visitor, error))
            return FALSE;
    }
    return query_finish(query, error);
}

gboolean quality_rows_readings(Store *store, const QualityFilter *filter, guint newest,
                               const char *name, const ReadingVisitor *visitor, GError **error)
{
    g_auto(Query) query = query_start(store, SELECT_NEWEST_TESTS);
    quality_filter_bind(&query, filter);
    query_bind_int(&query, newest);
    return visit_runs(&query, name, visitor, error);
}

gboolean quality_rows_latest_readings(Store *store, const QualityFilter *filter, guint newest,
                                      const ReadingVisitor *visitor, GError **error)
{
    g_auto(Query) query = query_start(store, SELECT_LATEST_PASSES);
    quality_filter_bind(&query, filter);
    query_bind_int(&query, newest);
    return visit_runs(&query, NULL, visitor, error);
}

static const char *class_name(guint defect_class)
{
    return defect_class_name(defect_class);
}

gboolean quality_rows_defects(Store *store, const QualityFilter *filter, DefectVisitor visit,
                              gpointer data, GError **error)
{
    g_auto(Query) query = query_start(store, SELECT_DEFECTS);
    quality_filter_bind(&query, filter);
    for (Product *product; query_next(&query) && (product = product_rows_take(&query)) != NULL;) {
        const DefectItem *item = defect_table_find(product->table, query_take_text(&query));
        DefectClass defect_class = query_take_enum(&query, class_name, DEFECT_CLASS_COUNT);
        if (item != NULL)
            visit(product->table, item, defect_class, data);
        else
            query_reject_row(&query, "a defect is of no item of its table");
    }
    return query_finish(&query, error);
}

gboolean quality_rows_places(Store *store, const QualityFilter *filter, PlaceVisitor visit,
                             gpointer data, GError **error)
{
    g_auto(Query) query = query_start(store, SELECT_PLACES);
    quality_filter_bind(&query, filter);
    while (query_next(&query)) {
        FindingPlace place = {.unit_and_item = query_take_text(&query)};
        place.x_mm = query_take_decimal(&query);
        place.y_mm = query_take_decimal(&query);
        place.is_defect = query_take_boolean(&query);
        visit(&place, data);
    }
    return query_finish(&query, error);
}

GStrv quality_rows_products(Store *store, gboolean simulated, GError **error)
{
    g_auto(Query) query =
        query_start(store, "SELECT name FROM (SELECT name, (SELECT max(id) FROM record WHERE "
                           "product_version_id = product_version.id AND simulated = ?) AS latest "
                           "FROM product_version) WHERE latest IS NOT NULL "
                           "GROUP BY name ORDER BY max(latest) DESC");
    query_bind_int(&query, simulated);
    return query_finish_as_texts(&query, error);
}

GStrv quality_rows_slots(Store *store, GError **error)
{
    g_auto(Query) query = query_start(store, SELECT_DISTINCT("slot"));
    return query_finish_as_texts(&query, error);
}

GStrv quality_rows_operators(Store *store, GError **error)
{
    g_auto(Query) query = query_start(store, SELECT_DISTINCT("operator"));
    return query_finish_as_texts(&query, error);
}

gboolean quality_rows_find_product(Store *store, const char *name, Product **product,
                                   GError **error)
{
    g_auto(Query) query = query_start(store, "SELECT digest FROM product_version WHERE name = ? "
                                             "COLLATE NOCASE ORDER BY id DESC LIMIT 1");
    query_bind_text(&query, name);
    *product = query_next(&query) ? product_rows_take(&query) : NULL;
    return query_finish(&query, error);
}
