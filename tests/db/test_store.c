#include "db/audit_hash.h"
#include "db/lot_rows.h"
#include "db/query.h"
#include "db/store_private.h"
#include "inspection/input_error.h"
#include "inspection/product/catalog.h"
#include "tests/support/suite.h"

static Store *open_scratch(char **path)
{
    g_autoptr(GError) error = NULL;
    *path = g_build_filename(suite_scratch_dir(), "test.db", NULL);
    Store *store = store_open(*path, &error);
    REQUIRE_NO_ERROR(error);
    return store;
}

static Record *make_record(Product *product)
{
    Record *record = record_begin(product, "007", ORIGIN_FIXTURE, "sim");
    RecordStep *step = record_step_new("vop-sweep");
    step->verdict = STEP_VERDICT_PASS;
    step->finished = TRUE;
    record_step_add_measurement(step, "vop", 4510000000, 2, "V",
                                (Limit){4200000000, DECIMAL_NONE, 4800000000});
    g_array_append_val(step->curve, ((CurvePoint){4 * DECIMAL_ONE, 2500000000}));
    g_ptr_array_add(record->steps, step);

    Finding *finding = finding_new();
    CHECK(finding_set(finding, FINDING_ITEM, "1", NULL));
    CHECK(finding_set(finding, FINDING_LENGTH_MM, "0.400000001", NULL));
    CHECK(finding_set(finding, FINDING_WIDTH_MM, "0.2", NULL));
    CHECK(finding_set(finding, FINDING_NOTE, "左上角", NULL));
    g_ptr_array_add(record->findings, finding);
    record_conclude(record);
    return record;
}

/* Stores lot L1 with one record in it. */
static void fill(Store *store, gboolean commit)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(Product) product = catalog_load(NULL, "GFC2002B-YPOEJT", &error);
    REQUIRE_NO_ERROR(error);
    g_autoptr(LotTerms) terms = lot_terms_find(suite_scratch_dir(), product, "Acme", &error);
    g_autoptr(Lot) lot = lot_begin(product, "L1", 432, terms, NULL, &error);
    g_autoptr(Record) record = make_record(product);
    g_autoptr(Transaction) transaction = store_begin_write(store, &error);
    CHECK(lot_rows_insert(store, lot, NULL, &error) &&
          record_rows_insert(store, record, lot->id, &error));
    CHECK(!commit || transaction_commit(transaction, &error));
    REQUIRE_NO_ERROR(error);
}

static void another_connection_reads_back_what_was_committed(void)
{
    g_autofree char *path = NULL;
    g_autoptr(Store) writer = open_scratch(&path);
    fill(writer, TRUE);

    g_autoptr(GError) error = NULL;
    g_autoptr(Store) reader = store_open(path, &error);
    g_autoptr(Lot) lot = lot_rows_load(reader, "L1", DETAIL_STEPS, &error);
    REQUIRE_NO_ERROR(error);
    CHECK_STR(lot->customer, "Acme");
    CHECK_INT(lot_sample_size(lot), 80);
    REQUIRE(lot->records->len == 1);

    const Record *record = lot->records->pdata[0];
    CHECK_STR(record->serial, "007");
    CHECK_INT(record->verdict, VERDICT_FAIL);
    CHECK_INT(record_worst_class(record), DEFECT_CLASS_MINOR);
    const Finding *finding = record->findings->pdata[0];
    CHECK_INT(finding->length_mm, 400000001);
    CHECK_INT(finding->gap_mm, DECIMAL_NONE);
    CHECK_STR(finding->note, "左上角");
    const RecordStep *step = record->steps->pdata[0];
    const Measurement *reading = step->measurements->pdata[0];
    CHECK_INT(reading->value, 4510000000);
    CHECK_INT(reading->limit.typ, DECIMAL_NONE);
    CHECK_INT(reading->limit.max, 4800000000);
    CHECK_INT(g_array_index(step->curve, CurvePoint, 0).contrast, 2500000000);
}

static void a_transaction_left_unfinished_stores_nothing(void)
{
    g_autofree char *path = NULL;
    g_autoptr(Store) store = open_scratch(&path);
    fill(store, FALSE);
    g_autoptr(GError) error = NULL;
    CHECK(lot_rows_load(store, "L1", DETAIL_VERDICTS, &error) == NULL);
    CHECK_ERROR(error, INPUT_ERROR, INPUT_ERROR_REFUSED, "no lot L1");
}

static void rows_are_append_only(void)
{
    static const char *const CHANGES[] = {
        "UPDATE record SET verdict = 'pass'",
        "DELETE FROM ruling",
        "UPDATE lot SET size = 2",
        "DELETE FROM finding",
        "UPDATE measurement SET value_nano = 0",
    };
    g_autofree char *path = NULL;
    g_autoptr(Store) store = open_scratch(&path);
    fill(store, TRUE);
    for (gsize i = 0; i < G_N_ELEMENTS(CHANGES); i++) {
        g_autoptr(GError) error = NULL;
        store_execute(store, CHANGES[i], &error);
        CHECK_ERROR(error, STORE_ERROR, STORE_ERROR_FAILED, "append-only");
    }
}

static void every_table_is_audited_and_append_only_unless_listed(void)
{
    /* The trail itself, and the journal of runs, whose rows reach it in their records. */
    static const char *const UNAUDITED[] = {
        "audit",        "sqlite_sequence", "run_start",   "run_finding", "session",
        "slot_job",     "outbox",          "destination", "span",        "delivery",
        "unclosed_lot", "switching_gist",  NULL};
    g_autofree char *path = NULL;
    g_autoptr(Store) store = open_scratch(&path);
    g_auto(Query) query = query_start(
        store,
        "SELECT name, (SELECT count(*) FROM sqlite_master WHERE name IN (t.name || '_no_update', "
        "t.name || '_no_delete')) FROM sqlite_master AS t WHERE type = 'table'");
    guint n_audited = 0;
    while (query_next(&query)) {
        const char *table = query_take_text(&query);
        gboolean audited = audit_covers_table(table);
        suite_check(audited != g_strv_contains(UNAUDITED, table), table, __FILE__, __LINE__);
        suite_check(!audited || query_take_int(&query) == 2, table, __FILE__, __LINE__);
        n_audited += audited ? 1 : 0;
    }
    CHECK(query_finish(&query, NULL) && n_audited > 0);
}

static void a_name_that_cannot_be_is_damage_and_no_default(void)
{
    g_autofree char *path = NULL;
    g_autoptr(Store) store = open_scratch(&path);
    fill(store, TRUE);
    g_autoptr(GError) error = NULL;
    CHECK(store_execute(store, "DROP TRIGGER ruling_no_update; UPDATE ruling SET outcome = 'x'",
                        NULL));
    CHECK(lot_rows_load(store, "L1", DETAIL_VERDICTS, &error) == NULL);
    CHECK_ERROR(error, STORE_ERROR, STORE_ERROR_FAILED, "damaged: unknown outcome");
}

static void refuses_the_database_of_another_program(void)
{
    g_autofree char *path = g_build_filename(suite_scratch_dir(), "other.db", NULL);
    sqlite3 *other;
    CHECK_INT(sqlite3_open(path, &other), SQLITE_OK);
    CHECK_INT(sqlite3_exec(other, "CREATE TABLE t (x)", NULL, NULL, NULL), SQLITE_OK);
    sqlite3_close(other);
    g_autoptr(GError) error = NULL;
    CHECK(store_open(path, &error) == NULL);
    CHECK_ERROR(error, STORE_ERROR, STORE_ERROR_FOREIGN, "not an lcdqc database");
}

SUITE_MAIN(TEST(another_connection_reads_back_what_was_committed),
           TEST(a_transaction_left_unfinished_stores_nothing), TEST(rows_are_append_only),
           TEST(every_table_is_audited_and_append_only_unless_listed),
           TEST(a_name_that_cannot_be_is_damage_and_no_default),
           TEST(refuses_the_database_of_another_program))
