#include "db/store_copy.h"

#include "db/damage.h"
#include "db/migration.h"
#include "db/query.h"
#include "db/store_file.h"
#include "db/store_private.h"
#include "inspection/input_error.h"

#define STEPS_BETWEEN_LOOKS 10000

#define CREATE_ARCHIVE                                                                            \
    "CREATE TABLE IF NOT EXISTS sqlar (name TEXT PRIMARY KEY, mode INT, mtime INT, sz INT, data " \
    "BLOB)"

static void packed_file_free(gpointer data)
{
    PackedFile *file = data;
    g_free(file->name);
    g_bytes_unref(file->bytes);
    g_free(file);
}

GPtrArray *packed_file_array_new(void)
{
    return g_ptr_array_new_with_free_func(packed_file_free);
}

static int is_cancelled(void *cancellable)
{
    return g_cancellable_is_cancelled(cancellable);
}

void store_copy_heed(Store *store, GCancellable *cancellable)
{
    sqlite3_progress_handler(store->db, STEPS_BETWEEN_LOOKS, is_cancelled, cancellable);
}

gboolean store_copy_write(Store *store, const char *path, GError **error)
{
    g_autofree char *absolute = g_canonicalize_filename(path, NULL);
    g_auto(Query) query = query_start(store, "VACUUM INTO ?");
    query_bind_text(&query, absolute);
    return query_run(&query, error);
}

static Store *connect_copy(const char *path, int flags, GError **error)
{
    Store *copy = store_connect(path, flags, error);
    if (copy != NULL)
        copy->is_copy = TRUE;
    return copy;
}

Store *store_copy_open(const char *path, GError **error)
{
    g_autoptr(Store) copy = connect_copy(path, SQLITE_OPEN_READONLY, error);
    if (copy == NULL)
        return NULL;
    /* A young station's database has its mark in the log alone. */
    guint version = 0;
    if ((store_file_header(copy).is_ours || store_file_log_size(copy) > 0) &&
        !migration_check(copy, &version, error))
        return NULL;
    if (version > 0)
        return g_steal_pointer(&copy);
    input_refuse(error, "%s is not a backup of lcdqc", path);
    return NULL;
}

Store *store_copy_open_draft(const char *path, GError **error)
{
    g_autoptr(Store) draft = connect_copy(path, SQLITE_OPEN_READWRITE, error);
    guint version;
    if (draft == NULL ||
        !store_execute(draft,
                       "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; "
                       "PRAGMA secure_delete = ON; PRAGMA foreign_keys = ON",
                       error) ||
        !migration_check(draft, &version, error) || !migration_apply(draft, version, error))
        return NULL;
    return g_steal_pointer(&draft);
}

/* A database that was put back by hand still has the files of its backup. */
gboolean store_copy_pack(Store *draft, const GPtrArray *files, GError **error)
{
    if (!store_execute(draft, CREATE_ARCHIVE "; DELETE FROM sqlar; DELETE FROM session", error))
        return FALSE;
    for (guint i = 0; i < files->len; i++) {
        const PackedFile *file = files->pdata[i];
        g_auto(Query) query = query_start(draft, "INSERT INTO sqlar VALUES (?, ?, ?, ?, ?)");
        query_bind_text(&query, file->name);
        query_bind_int(&query, file->mode);
        query_bind_int(&query, file->modified_s);
        query_bind_int(&query, (gint64)g_bytes_get_size(file->bytes));
        query_bind_bytes(&query, file->bytes);
        if (!query_run(&query, error))
            return FALSE;
    }
    return TRUE;
}

GPtrArray *store_copy_unpack(Store *draft, GError **error)
{
    if (!store_execute(draft, CREATE_ARCHIVE, error))
        return NULL;
    g_autoptr(GPtrArray) files = packed_file_array_new();
    g_auto(Query) query =
        query_start(draft, "SELECT name, mode, mtime, data, sz FROM sqlar ORDER BY name");
    while (query_next(&query)) {
        PackedFile *file = g_new(PackedFile, 1);
        file->name = query_take_string(&query);
        file->mode = query_take_uint(&query);
        file->modified_s = query_take_int(&query);
        file->bytes = query_take_bytes(&query);
        g_ptr_array_add(files, file);
        if (file->name == NULL || query_take_int(&query) != (gint64)g_bytes_get_size(file->bytes)) {
            damage_report(draft, "one of its files is not as it was packed", error);
            return NULL;
        }
    }
    if (!query_finish(&query, error) || !store_execute(draft, "DROP TABLE sqlar", error))
        return NULL;
    return g_steal_pointer(&files);
}

/* Each hash covers all the entries before it, so the last one speaks for the whole trail. */
static gboolean check_trail_is_within(Store *copy, Store *store, GError **error)
{
    g_auto(Query) last = query_start(copy, "SELECT id, hash FROM audit ORDER BY id DESC LIMIT 1");
    if (!query_next(&last))
        return query_finish(&last, error);
    g_auto(Query) same = query_start(store, "SELECT 1 FROM audit WHERE id = ? AND hash = ?");
    query_bind_int(&same, query_take_int(&last));
    query_bind_text(&same, query_take_text(&last));
    return query_next(&same) ||
           (query_finish(&same, error) &&
            input_refuse(error, "%s holds changes that this station does not have", copy->path));
}

gboolean store_copy_check_superseded(Store *store, const char *path, GError **error)
{
    g_autoptr(Store) copy = connect_copy(path, SQLITE_OPEN_READONLY, error);
    if (copy == NULL)
        return FALSE;
    StoreHeader header = store_file_header(copy);
    if (!header.is_ours || !header.has_no_log)
        return input_refuse(error, "%s is not a backup of lcdqc", path);
    return check_trail_is_within(copy, store, error);
}
