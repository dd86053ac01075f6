#include "db/store_log.h"

#include "db/store_private.h"

/* SQLite's default. */
#define CHECKPOINT_PAGES 1000
#define BLOCK_BYTES 65536

static gint n_failed_syncs;

void store_log_note(Store *store)
{
    if (store->is_live && sqlite3_extended_errcode(store->db) == SQLITE_IOERR_FSYNC)
        g_atomic_int_inc(&n_failed_syncs);
}

/* The commit has been made, whatever becomes of the checkpoint. */
static int checkpoint(void *store, sqlite3 *db, const char *name, int n_pages)
{
    if (n_pages >= CHECKPOINT_PAGES && sqlite3_wal_checkpoint(db, name) != SQLITE_OK)
        store_log_note(store);
    return SQLITE_OK;
}

void store_log_watch(Store *store)
{
    sqlite3_wal_hook(store->db, checkpoint, store);
}

gboolean store_log_is_in_doubt(const Store *store)
{
    return store->is_live && g_atomic_int_get(&n_failed_syncs) > 0;
}

/* The next sync takes it to the disk. */
static int rewrite(sqlite3_file *log)
{
    g_autofree char *block = g_malloc(BLOCK_BYTES);
    sqlite3_int64 size = 0;
    int status = log->pMethods->xFileSize(log, &size);
    for (sqlite3_int64 at = 0; status == SQLITE_OK && at < size; at += BLOCK_BYTES) {
        int length = (int)MIN(BLOCK_BYTES, size - at);
        status = log->pMethods->xRead(log, block, length, at);
        if (status == SQLITE_OK)
            status = log->pMethods->xWrite(log, block, length, at);
    }
    return status;
}

gboolean store_log_mend(Store *store, GError **error)
{
    if (!store_log_is_in_doubt(store))
        return TRUE;
    gint n_failed = g_atomic_int_get(&n_failed_syncs);
    sqlite3_file *log = NULL;
    int status = sqlite3_file_control(store->db, "main", SQLITE_FCNTL_JOURNAL_POINTER, &log);
    if (status == SQLITE_OK && log->pMethods != NULL)
        status = rewrite(log);
    if (status == SQLITE_OK)
        g_atomic_int_compare_and_exchange(&n_failed_syncs, n_failed, 0);
    return store_check(store, status, error);
}
