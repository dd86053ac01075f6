#include "db/job_rows.h"

#include "db/query.h"

gboolean job_rows_save(Store *store, const char *slot, const Job *job, GError **error)
{
    g_auto(Query) query = query_start(store, "REPLACE INTO slot_job VALUES (?, ?, ?, ?, ?)");
    query_bind_text(&query, slot);
    query_bind_text(&query, job->product);
    query_bind_text(&query, job->lot);
    query_bind_text(&query, job->work_order);
    query_bind_int(&query, job->numbered);
    return query_run(&query, error);
}

gboolean job_rows_load(Store *store, const char *slot, Job **job, GError **error)
{
    g_auto(Query) query = query_start(
        store, "SELECT product, lot, work_order, numbered FROM slot_job WHERE slot = ?");
    query_bind_text(&query, slot);
    *job = query_next(&query) ? g_new(Job, 1) : NULL;
    if (*job != NULL) {
        (*job)->product = query_take_string(&query);
        (*job)->lot = query_take_string(&query);
        (*job)->work_order = query_take_string(&query);
        (*job)->numbered = query_take_boolean(&query);
    }
    return query_finish(&query, error);
}
