#include "db/migration.h"

#include "db/damage.h"
#include "db/query.h"
#include "db/store_file.h"
#include "db/store_private.h"

#include <gio/gio.h>

#define FOLDER "/db/migrations/"

GResource *db_get_resource(void);

static int compare_names(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static GStrv list_scripts(void)
{
    GStrv names = g_resource_enumerate_children(db_get_resource(), FOLDER, 0, NULL);
    qsort(names, g_strv_length(names), sizeof *names, compare_names);
    return names;
}

gboolean migration_check(Store *store, guint *version, GError **error)
{
    g_auto(Query) query = query_start(
        store, "SELECT application_id, user_version, (SELECT count(*) FROM sqlite_schema) "
               "FROM pragma_application_id, pragma_user_version");
    if (!query_next(&query))
        return query_finish(&query, error);
    gboolean is_ours = query_take_int(&query) == STORE_FILE_APPLICATION_ID;
    *version = query_take_uint(&query);
    gboolean is_empty = query_take_int(&query) == 0 && *version == 0;

    if (!is_ours && !is_empty) {
        g_set_error(error, STORE_ERROR, STORE_ERROR_FOREIGN,
                    "%s is not an lcdqc database, and was left untouched: move it away, or "
                    "choose another data folder",
                    store->path);
        return FALSE;
    }
    g_auto(GStrv) scripts = list_scripts();
    if (*version > g_strv_length(scripts)) {
        g_set_error(error, STORE_ERROR, STORE_ERROR_FOREIGN,
                    "%s has format %u, and this release reads up to %u: install a newer lcdqc. "
                    "The file was left untouched",
                    store->path, *version, g_strv_length(scripts));
        return FALSE;
    }
    return TRUE;
}

static gboolean run_script(Store *store, const char *name, GError **error)
{
    g_autofree char *path = g_strconcat(FOLDER, name, NULL);
    g_autoptr(GBytes) script = g_resource_lookup_data(db_get_resource(), path, 0, error);
    /* A resource always has a NUL after its data. */
    if (script != NULL && store_execute(store, g_bytes_get_data(script, NULL), error))
        return TRUE;
    g_prefix_error(error, "migration %s: ", name);
    return FALSE;
}

gboolean migration_apply(Store *store, guint version, GError **error)
{
    g_auto(GStrv) scripts = list_scripts();
    guint latest = g_strv_length(scripts);
    if (version == latest)
        return TRUE;
    /* An upgrade is rare enough to afford it, and must not build on damage. */
    if (version > 0 && !damage_search(store, error))
        return FALSE;

    /* Another process may have done the work while this one waited for the lock. */
    g_autoptr(Transaction) transaction = store_begin_write(store, error);
    if (transaction == NULL || !migration_check(store, &version, error))
        return FALSE;
    for (; version < latest; version++) {
        if (!run_script(store, scripts[version], error))
            return FALSE;
    }
    g_autofree char *stamp = g_strdup_printf("PRAGMA application_id = %d; PRAGMA user_version = %u",
                                             STORE_FILE_APPLICATION_ID, latest);
    return store_execute(store, stamp, error) && transaction_commit(transaction, error);
}
