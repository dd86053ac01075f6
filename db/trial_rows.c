#include "db/trial_rows.h"

#include "db/audit.h"
#include "db/product_rows.h"
#include "db/record_rows.h"
#include "inspection/input_error.h"

gboolean trial_rows_insert(Store *store, Trial *trial, GError **error)
{
    gint64 product_version_id;
    if (!product_rows_save(store, trial->product, &product_version_id, error))
        return FALSE;
    g_auto(Query) query = query_start(store, "INSERT INTO reliability_test VALUES (NULL, ?, ?, ?, "
                                             "?) ON CONFLICT DO NOTHING RETURNING id");
    query_bind_text(&query, trial->number);
    query_bind_id(&query, product_version_id);
    query_bind_text(&query, trial->condition->name);
    query_bind_int(&query, trial->simulated);
    trial->id = query_next(&query) ? query_take_int(&query) : 0;
    if (!query_finish(&query, error))
        return FALSE;
    if (trial->id == 0)
        return input_refuse(error, "reliability test %s exists already", trial->number);

    g_autofree char *what =
        g_strdup_printf("reliability test %s: open, for %s", trial->number, trial->product->name);
    return audit_append_routine(
        store, &(Change){SUBJECT_RELIABILITY_TEST, trial->id, 0, what, trial->simulated},
        trial->condition->name, error);
}

static char *describe(const Trial *trial, const TrialEvent *event)
{
    GString *what = g_string_new(NULL);
    g_string_printf(what, "reliability test %s: %s", trial->number, trial_event_name(event->kind));
    if (event->serial != NULL)
        g_string_append_printf(what, " %s", event->serial);
    if (event->cycles > 0)
        g_string_append_printf(what, ", %u cycles", event->cycles);
    if (event->seconds > 0)
        g_string_append_printf(what, ", %" G_GINT64_FORMAT " s%s", event->seconds,
                               event->kind == TRIAL_OUT ? " lost" : "");
    return g_string_free(what, FALSE);
}

gboolean trial_rows_insert_event(Store *store, const Trial *trial, const TrialEvent *event,
                                 GError **error)
{
    g_auto(Query) query = query_start(
        store, "INSERT INTO reliability_event VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?)");
    query_bind_id(&query, trial->id);
    query_bind_text(&query, trial_event_name(event->kind));
    query_bind_text(&query, event->serial);
    query_bind_text(&query, event->run_uuid);
    query_bind_int(&query, event->seconds);
    query_bind_int(&query, event->cycles);
    query_bind_int(&query, event->moment.unix_s);
    query_bind_text(&query, event->moment.boot);
    query_bind_int(&query, event->moment.uptime_s);
    g_autofree char *what = describe(trial, event);
    Change change = {SUBJECT_RELIABILITY_EVENT, .what = what, .simulated = trial->simulated};
    return query_insert(&query, &change.id, error) &&
           audit_append(store, &change, &event->signature, error);
}

static TrialEvent *take_event(Query *query)
{
    TrialEvent *event = g_new0(TrialEvent, 1);
    event->kind = query_take_enum(query, trial_event_name, TRIAL_EVENT_KIND_COUNT);
    event->serial = query_take_string(query);
    event->run_uuid = query_take_string(query);
    event->seconds = query_take_int(query);
    event->cycles = query_take_uint(query);
    event->moment.unix_s = query_take_int(query);
    g_strlcpy(event->moment.boot, query_take_text(query), sizeof event->moment.boot);
    event->moment.uptime_s = query_take_int(query);
    query_take_signature(query, &event->signature);
    event->under_way = query_take_boolean(query);
    return event;
}

static gboolean load_events(Store *store, Trial *trial, GError **error)
{
    g_auto(Query) query = query_start(
        store,
        "WITH event AS (SELECT *, iif(kind IN ('baseline', 'drive', 'final'), run_uuid, NULL) "
        "  AS begun FROM reliability_event WHERE test_id = ?) "
        "SELECT kind, event.serial, run_uuid, seconds, cycles, unix_s, boot, uptime_s, "
        "own.at, own.login, own.signed_by, own.reason, "
        "EXISTS (SELECT 1 FROM run_start WHERE uuid = begun), record.id, "
        "ifnull(stored.hash, own.hash) FROM event "
        "CROSS JOIN audit AS own ON own.subject = 'reliability_event' AND own.subject_id = "
        "event.id "
        "LEFT JOIN record ON record.uuid = begun "
        "LEFT JOIN audit AS stored ON stored.subject = 'record' AND stored.subject_id = record.id "
        "ORDER BY ifnull(stored.id, own.id)");
    query_bind_id(&query, trial->id);
    g_autoptr(GPtrArray) loaded = record_array_new();
    while (query_next(&query)) {
        TrialEvent *event = take_event(&query);
        g_ptr_array_add(trial->events, event);
        gint64 record_id = query_take_int(&query);
        g_free(trial->hash);
        trial->hash = query_take_string(&query);
        if (record_id != 0 && !record_rows_load_one(store, record_id, loaded, error))
            return FALSE;
        event->record = loaded->len > 0 ? g_ptr_array_steal_index(loaded, 0) : NULL;
    }
    return query_finish(&query, error);
}

Trial *trial_rows_load(Store *store, const char *number, GError **error)
{
    g_auto(Query) query = query_start(
        store, "SELECT product_version.digest, condition, reliability_test.id, simulated, hash "
               "FROM reliability_test "
               "JOIN audit ON subject = 'reliability_test' AND subject_id = reliability_test.id "
               "JOIN product_version ON product_version.id = product_version_id WHERE number = ?");
    query_bind_text(&query, number);
    Product *product = query_next(&query) ? product_rows_take(&query) : NULL;
    if (product == NULL) {
        if (query_finish(&query, error))
            input_refuse(error, "there is no reliability test %s", number);
        return NULL;
    }
    g_autoptr(Trial) trial = trial_new(product, number, query_take_text(&query), error);
    if (trial == NULL)
        return NULL;
    trial->id = query_take_int(&query);
    trial->simulated = query_take_boolean(&query);
    trial->hash = query_take_string(&query);
    return load_events(store, trial, error) ? g_steal_pointer(&trial) : NULL;
}

GStrv trial_rows_numbers(Store *store, const char *serial, GError **error)
{
    g_auto(Query) query = query_start(
        store, "SELECT number FROM reliability_test WHERE ?1 IS NULL OR id IN "
               "(SELECT test_id FROM reliability_event WHERE serial = ?1) ORDER BY id DESC");
    query_bind_text(&query, serial);
    return query_finish_as_texts(&query, error);
}
