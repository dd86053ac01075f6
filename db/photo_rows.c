#include "db/photo_rows.h"

#include "db/audit.h"
#include "db/query.h"
#include "inspection/input_error.h"

static gboolean look_for(Store *store, const char *digest, gboolean *found, GError **error)
{
    g_auto(Query) query = query_start(store, "SELECT 1 FROM photo WHERE digest = ?");
    query_bind_text(&query, digest);
    *found = query_next(&query);
    return query_finish(&query, error);
}

static gboolean insert(Store *store, const char *digest, GBytes *bytes, const char *media_type,
                       GError **error)
{
    g_auto(Query) query =
        query_start(store, "INSERT INTO photo (digest, media_type, bytes) VALUES (?, ?, ?)");
    query_bind_text(&query, digest);
    query_bind_text(&query, media_type);
    query_bind_bytes(&query, bytes);
    gint64 id;
    g_autofree char *what = g_strdup_printf("photo %.12s", digest);
    return query_insert(&query, &id, error) &&
           audit_append_routine(store, &(Change){SUBJECT_PHOTO, id, .what = what},
                                "taken of a finding", error);
}

char *photo_rows_save(Store *store, GBytes *bytes, const char *media_type, GError **error)
{
    g_autofree char *digest = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, bytes);
    g_autoptr(Transaction) transaction = store_begin_write(store, error);
    gboolean found;
    if (transaction == NULL || !look_for(store, digest, &found, error) ||
        (!found && !insert(store, digest, bytes, media_type, error)) ||
        !transaction_commit(transaction, error))
        return NULL;
    return g_steal_pointer(&digest);
}

gboolean photo_rows_check(Store *store, const char *digest, GError **error)
{
    gboolean found;
    return look_for(store, digest, &found, error) &&
           (found || input_refuse(error, "there is no such photo"));
}

GBytes *photo_rows_load(Store *store, const char *digest, char **media_type, GError **error)
{
    if (!photo_rows_check(store, digest, error))
        return NULL;
    g_auto(Query) query =
        query_start(store, "SELECT media_type, bytes FROM photo WHERE digest = ?");
    query_bind_text(&query, digest);
    if (!query_next(&query))
        query_reject_row(&query, "a photo is missing");
    g_autofree char *type = query_take_string(&query);
    g_autoptr(GBytes) bytes = query_take_bytes(&query);
    if (!query_finish(&query, error))
        return NULL;
    *media_type = g_steal_pointer(&type);
    return g_steal_pointer(&bytes);
}
