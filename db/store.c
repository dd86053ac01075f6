#include "db/damage.h"
#include "db/migration.h"
#include "db/store_file.h"
#include "db/store_health.h"
#include "db/store_private.h"
#include "inspection/product.h"

#define BUSY_TIMEOUT_MS 30000
#define BUSY_RETRY_MS 10

G_DEFINE_QUARK(lcdqc - store - error, store_error)

struct Transaction {
    Store *store;
    Store *unsynced; /* to be set to sync again at the end */
};

gboolean store_fail(Store *store, GError **error)
{
    int status = sqlite3_errcode(store->db);
    if (status == SQLITE_CORRUPT || status == SQLITE_NOTADB)
        return damage_report(store, sqlite3_errmsg(store->db), error);
    store_health_note(status);
    g_set_error(error, STORE_ERROR, status == SQLITE_FULL ? STORE_ERROR_FULL : STORE_ERROR_FAILED,
                "%s: %s", store->path, sqlite3_errmsg(store->db));
    return FALSE;
}

gboolean store_execute(Store *store, const char *sql, GError **error)
{
    return sqlite3_exec(store->db, sql, NULL, NULL, NULL) == SQLITE_OK || store_fail(store, error);
}

/* SQLite skips its busy handler when two connections race to make a new file WAL. */
static gboolean use_write_ahead_log(Store *store, GError **error)
{
    int status = SQLITE_BUSY;
    for (int waited_ms = 0; status == SQLITE_BUSY && waited_ms < BUSY_TIMEOUT_MS;
         waited_ms += BUSY_RETRY_MS) {
        if (waited_ms > 0)
            sqlite3_sleep(BUSY_RETRY_MS);
        status = sqlite3_exec(store->db, "PRAGMA journal_mode = WAL", NULL, NULL, NULL);
    }
    return status == SQLITE_OK || store_fail(store, error);
}

static void finalize_statement(gpointer statement)
{
    sqlite3_finalize(statement);
}

Store *store_connect(const char *path, int flags, GError **error)
{
    g_autoptr(Store) store = g_new0(Store, 1);
    store->path = g_strdup(path);
    store->statements = g_hash_table_new_full(NULL, NULL, NULL, finalize_statement);
    store->products =
        g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)product_unref);

    /* Absolute, so that SQLite never takes a folder named "file:…" for a URI. */
    g_autofree char *absolute = g_canonicalize_filename(path, NULL);
    if (sqlite3_open_v2(absolute, &store->db, flags, NULL) != SQLITE_OK) {
        store_fail(store, error);
        return NULL;
    }
    sqlite3_busy_timeout(store->db, BUSY_TIMEOUT_MS);
    return g_steal_pointer(&store);
}

Store *store_open(const char *path, GError **error)
{
    g_autoptr(Store) store =
        store_file_ensure(path, error) ? store_connect(path, SQLITE_OPEN_READWRITE, error) : NULL;
    guint version;
    if (store == NULL || !damage_check_unread(store, error) ||
        !migration_check(store, &version, error) || !damage_check_opened(store, error) ||
        !use_write_ahead_log(store, error) ||
        !store_execute(store, "PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON", error) ||
        !migration_apply(store, version, error))
        return NULL;
    store->is_live = TRUE;
    return g_steal_pointer(&store);
}

void store_close(Store *store)
{
    g_hash_table_unref(store->statements);
    g_hash_table_unref(store->products);
    damage_spare_on_closing(store);
    sqlite3_close(store->db);
    g_free(store->path);
    g_free(store);
}

void store_rest(Store *store)
{
    g_hash_table_remove_all(store->statements);
    g_hash_table_remove_all(store->products);
    sqlite3_db_release_memory(store->db);
}

static Transaction *begin(Store *store, const char *sql, GError **error)
{
    if (!store_execute(store, sql, error))
        return NULL;
    Transaction *transaction = g_new0(Transaction, 1);
    transaction->store = store;
    return transaction;
}

Transaction *store_begin_write(Store *store, GError **error)
{
    return damage_check_known(store, error) ? begin(store, "BEGIN IMMEDIATE", error) : NULL;
}

static void sync_again(Store *store)
{
    /* It fails only for want of memory, and no verdict may be stored without it. */
    if (!store_execute(store, "PRAGMA synchronous = FULL", NULL))
        g_error("%s cannot be set to sync again", store->path);
}

Transaction *store_begin_unsynced(Store *store, GError **error)
{
    if (!damage_check_known(store, error))
        return NULL;
    Transaction *transaction = begin(store, "PRAGMA synchronous = NORMAL; BEGIN IMMEDIATE", error);
    if (transaction != NULL)
        transaction->unsynced = store;
    else
        sync_again(store);
    return transaction;
}

Transaction *store_begin_read(Store *store, GError **error)
{
    return begin(store, "BEGIN", error);
}

gboolean transaction_commit(Transaction *transaction, GError **error)
{
    if (!store_execute(transaction->store, "COMMIT", error))
        return FALSE;
    transaction->store = NULL;
    return TRUE;
}

void transaction_free(Transaction *transaction)
{
    /* After some errors, such as a full disk, SQLite has rolled back by itself. */
    if (transaction->store != NULL && !sqlite3_get_autocommit(transaction->store->db))
        store_execute(transaction->store, "ROLLBACK", NULL);
    if (transaction->unsynced != NULL)
        sync_again(transaction->unsynced);
    g_free(transaction);
}
