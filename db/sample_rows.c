#include "db/sample_rows.h"

#include "db/audit.h"
#include "db/query.h"

gboolean sample_rows_insert(Store *store, const Sample *sample, const char *action,
                            const Signature *signature, GError **error)
{
    g_auto(Query) query =
        query_start(store, "INSERT INTO sample VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)");
    query_bind_text(&query, sample->id);
    query_bind_text(&query, sample->product);
    query_bind_text(&query, sample_kind_name(sample->kind));
    query_bind_text(&query, sample->item);
    query_bind_text(&query, sample->customer);
    query_bind_text(&query, sample->expires);
    query_bind_int(&query, sample->withdrawn);
    g_autofree char *what = g_strdup_printf(
        "%s sample %s of %s: %s%s%s", sample_kind_name(sample->kind), sample->id, sample->product,
        action, sample->withdrawn ? "" : ", until ", sample->withdrawn ? "" : sample->expires);
    Change change = {.subject = SUBJECT_SAMPLE, .what = what};
    return query_insert(&query, &change.id, error) &&
           audit_append(store, &change, signature, error);
}

GPtrArray *sample_rows_load(Store *store, GError **error)
{
    g_autoptr(GPtrArray) samples = g_ptr_array_new_with_free_func((GDestroyNotify)sample_free);
    g_auto(Query) query = query_start(
        store,
        "SELECT name, product, kind, item, customer, expires, withdrawn, at, login, "
        "signed_by, reason FROM sample "
        "CROSS JOIN audit ON subject = 'sample' AND subject_id = sample.id "
        "WHERE sample.id = (SELECT max(id) FROM sample AS same WHERE same.name = sample.name) "
        "ORDER BY product, name");
    while (query_next(&query)) {
        Sample *sample = g_new0(Sample, 1);
        g_ptr_array_add(samples, sample);
        sample->id = query_take_string(&query);
        sample->product = query_take_string(&query);
        sample->kind = query_take_enum(&query, sample_kind_name, SAMPLE_KIND_COUNT);
        sample->item = query_take_string(&query);
        sample->customer = query_take_string(&query);
        sample->expires = query_take_string(&query);
        sample->withdrawn = query_take_boolean(&query);
        query_take_signature(&query, &sample->signature);
    }
    return query_finish(&query, error) ? g_steal_pointer(&samples) : NULL;
}

static gboolean load_runs_of(Store *store, const Sample *golden, ShiftCheck *check, gint64 now_unix,
                             GError **error)
{
    g_auto(Query) query = query_start(
        store, "SELECT record.id, verdict, complete, EXISTS (SELECT 1 FROM ruling "
               "  WHERE record_id = record.id AND outcome = 'defect' AND item = ?), "
               "operator, finished_at, CAST(strftime('%s', finished_at) AS INTEGER) "
               "FROM record INDEXED BY record_of_shift_check "
               "CROSS JOIN product_version ON product_version.id = product_version_id "
               "WHERE purpose = 'shift-check' AND source = ? AND serial = ? AND simulated = ? "
               "AND product_version.name = ? ORDER BY record.id DESC");
    query_bind_text(&query, golden->item);
    query_bind_text(&query, check->fixture);
    query_bind_text(&query, golden->id);
    query_bind_int(&query, check->simulated);
    query_bind_text(&query, check->product);
    for (guint n_runs = 1; query_next(&query); n_runs++) {
        CheckRun run = {.sample = golden, .record_id = query_take_int(&query)};
        run.verdict = query_take_enum(&query, verdict_name, VERDICT_COUNT);
        run.complete = query_take_boolean(&query);
        run.item_found = query_take_boolean(&query);
        run.operator_name = query_take_string(&query);
        run.finished_at = query_take_string(&query);
        run.finished_unix = query_take_int(&query);
        g_array_append_val(check->runs, run);
        if (!shift_check_needs_earlier(check, &run, n_runs, now_unix))
            break;
    }
    return query_finish(&query, error);
}

static gint compare_newest_first(gconstpointer a, gconstpointer b)
{
    gint64 of_a = ((const CheckRun *)a)->record_id;
    gint64 of_b = ((const CheckRun *)b)->record_id;
    return (of_a < of_b) - (of_a > of_b);
}

gboolean sample_rows_load_check_runs(Store *store, ShiftCheck *check, gint64 now_unix,
                                     GError **error)
{
    for (guint i = 0; i < check->samples->len; i++) {
        const Sample *sample = check->samples->pdata[i];
        if (sample_is_golden_unit_of(sample, check->product) &&
            !load_runs_of(store, sample, check, now_unix, error))
            return FALSE;
    }
    g_array_sort(check->runs, compare_newest_first);
    return TRUE;
}
