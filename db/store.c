#include "db/damage.h"
#include "db/migration.h"
#include "db/store_file.h"
#include "db/store_health.h"
#include "db/store_log.h"
#include "db/store_private.h"
#include "inspection/product/product.h"

#define BUSY_TIMEOUT_MS 30000
#define BUSY_RETRY_MS 10

G_DEFINE_QUARK(lcdqc - store - error, store_error)

struct Transaction {
    Store *store;
    gboolean writes;
    gboolean committed;
    gboolean unsynced; /* the store is to be set to sync again at the end */
};

static gboolean report(const Store *store, int status, const char *cause, GError **error)
{
    g_set_error(error, STORE_ERROR, status == SQLITE_FULL ? STORE_ERROR_FULL : STORE_ERROR_FAILED,
                "%s: %s", store->path, cause);
    return FALSE;
}

gboolean store_fail(Store *store, GError **error)
{
    int status = sqlite3_errcode(store->db);
    if (status == SQLITE_CORRUPT || status == SQLITE_NOTADB)
        return damage_report(store, sqlite3_errmsg(store->db), error);
    store_health_note(status);
    store_log_note(store);
    return report(store, status, sqlite3_errmsg(store->db), error);
}

gboolean store_check(const Store *store, int status, GError **error)
{
    return status == SQLITE_OK || report(store, status, sqlite3_errstr(status), error);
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

/* Its count of memory takes a lock that all threads share, at every allocation. */
static gpointer configure_sqlite(G_GNUC_UNUSED gpointer data)
{
    sqlite3_config(SQLITE_CONFIG_MEMSTATUS, 0);
    return NULL;
}

Store *store_connect(const char *path, int flags, GError **error)
{
    static GOnce configured = G_ONCE_INIT;
    g_once(&configured, configure_sqlite, NULL);
    g_autoptr(Store) store = g_new0(Store, 1);
    store->path = g_strdup(path);
    store->statements = g_hash_table_new_full(NULL, NULL, NULL, finalize_statement);
    store->products =
        g_hash_table_new_full(g_str_hash, g_str_equal, NULL, (GDestroyNotify)product_unref);

    /* Absolute, so that SQLite never takes a folder named "file:…" for a URI. */
    g_autofree char *absolute = g_canonicalize_filename(path, NULL);
    if (sqlite3_open_v2(absolute, &store->db, flags | SQLITE_OPEN_NOMUTEX, NULL) != SQLITE_OK) {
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
        /* Or a large import would write the same index pages to the log again and again. */
        !store_execute(store, "PRAGMA cache_spill = 20000", error) ||
        !migration_apply(store, version, error))
        return NULL;
    store->is_live = TRUE;
    store_log_watch(store);
    return g_steal_pointer(&store);
}

/* Without waiting for this process's next write, since another process may write first. */
static void mend_log_now(Store *store)
{
    if (store_log_is_in_doubt(store) && damage_check_known(store, NULL) &&
        store_execute(store, "BEGIN IMMEDIATE", NULL)) {
        store_log_mend(store, NULL);
        store_execute(store, "ROLLBACK", NULL);
    }
}

void store_close(Store *store)
{
    mend_log_now(store);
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

static Transaction *begin_writing(Store *store, const char *sql, GError **error)
{
    g_autoptr(Transaction) transaction =
        damage_check_known(store, error) ? begin(store, sql, error) : NULL;
    if (transaction == NULL || !store_log_mend(store, error))
        return NULL;
    transaction->writes = TRUE;
    return g_steal_pointer(&transaction);
}

Transaction *store_begin_write(Store *store, GError **error)
{
    return begin_writing(store, "BEGIN IMMEDIATE", error);
}

static void sync_again(Store *store)
{
    /* It fails only for want of memory, and no verdict may be stored without it. */
    if (!store_execute(store, "PRAGMA synchronous = FULL", NULL))
        g_error("%s cannot be set to sync again", store->path);
}

Transaction *store_begin_unsynced(Store *store, GError **error)
{
    Transaction *transaction =
        begin_writing(store, "PRAGMA synchronous = NORMAL; BEGIN IMMEDIATE", error);
    if (transaction != NULL)
        transaction->unsynced = TRUE;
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
    transaction->committed = store_execute(transaction->store, "COMMIT", error);
    return transaction->committed;
}

void transaction_free(Transaction *transaction)
{
    Store *store = transaction->store;
    /* After some errors, such as a full disk, SQLite has rolled back by itself. */
    if (!transaction->committed && !sqlite3_get_autocommit(store->db))
        store_execute(store, "ROLLBACK", NULL);
    if (transaction->unsynced)
        sync_again(store);
    if (transaction->writes)
        mend_log_now(store);
    g_free(transaction);
}
