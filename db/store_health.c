#include "db/store_health.h"

#include "db/count_rows.h"
#include "db/damage.h"
#include "db/query.h"
#include "db/store_private.h"

#include <sys/statvfs.h>

/* Somewhat more than a unit adds to the log. */
#define UNIT_BYTES 262144

/* Of the whole process: the connection that is asked is seldom the one that failed. */
static gint n_doubts;

void store_health_note(int status)
{
    if (status == SQLITE_FULL || status == SQLITE_IOERR || status == SQLITE_READONLY)
        g_atomic_int_inc(&n_doubts);
}

gint64 store_health_free_bytes(const Store *store)
{
    struct statvfs disk;
    if (statvfs(store->path, &disk) != 0 || disk.f_blocks == 0)
        return -1;
    return (gint64)disk.f_bavail * (gint64)disk.f_frsize;
}

static char *restate_version(Store *store, GError **error)
{
    g_auto(Query) query = query_start(
        store, "SELECT 'PRAGMA user_version = ' || user_version FROM pragma_user_version");
    g_autofree char *sql = query_next(&query) ? query_take_string(&query) : NULL;
    return query_finish(&query, error) ? g_steal_pointer(&sql) : NULL;
}

/* Writes a unit's worth to the log and takes it back, then commits a change that is none. */
static gboolean rehearse(Store *store, GError **error)
{
    g_autoptr(Transaction) transaction = store_begin_write(store, error);
    g_autofree char *no_change = transaction != NULL ? restate_version(store, error) : NULL;
    return no_change != NULL &&
           store_execute(store,
                         "SAVEPOINT rehearsal; CREATE TABLE rehearsal AS "
                         "SELECT zeroblob(" G_STRINGIFY(UNIT_BYTES) ") AS filler",
                         error) &&
           store_check(store, sqlite3_db_cacheflush(store->db), error) &&
           store_execute(store, "ROLLBACK TO rehearsal", error) &&
           store_execute(store, no_change, error) && transaction_commit(transaction, error);
}

gboolean store_health_check(Store *store, GError **error)
{
    gint64 n_changes;
    if (!damage_check_known(store, error) || !count_rows_changes(store, &n_changes, error))
        return FALSE;
    gint64 free_bytes = store_health_free_bytes(store);
    if (free_bytes >= 0 && free_bytes < UNIT_BYTES)
        return store_check(store, SQLITE_FULL, error);
    gint doubts = g_atomic_int_get(&n_doubts);
    if (doubts > 0 && !rehearse(store, error))
        return FALSE;
    g_atomic_int_compare_and_exchange(&n_doubts, doubts, 0);
    return TRUE;
}
