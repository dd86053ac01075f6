#include "db/store_file.h"

#include "db/store_private.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

/* From "Database File Format" in SQLite's manual. */
#define HEADER_BYTES 100
#define HEADER_MAGIC "SQLite format 3"
#define AT_PAGE_SIZE 16
#define AT_WRITE_VERSION 18
#define AT_APPLICATION_ID 68

static gint64 size_of(const char *path, const char *suffix)
{
    g_autofree char *name = g_strconcat(path, suffix, NULL);
    struct stat status;
    return stat(name, &status) == 0 ? status.st_size : 0;
}

gint64 store_file_size(const Store *store)
{
    return size_of(store->path, "");
}

/* By SQLite's name for the file, since the log lies beside the target of a symbolic link. */
gint64 store_file_log_size(const Store *store)
{
    const char *path = sqlite3_db_filename(store->db, "main");
    return path != NULL ? size_of(path, STORE_FILE_LOG) : 0;
}

static gboolean make_empty(const char *path, GError **error)
{
    g_autoptr(Store) store = store_connect(path, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE, error);
    return store != NULL &&
           store_execute(store, "PRAGMA journal_mode = MEMORY; PRAGMA journal_mode = WAL", error);
}

/* Of two first starts at once, one wins and both use its file. */
static gboolean publish(const char *draft, const char *path, GError **error)
{
    if (renameat2(AT_FDCWD, draft, AT_FDCWD, path, RENAME_NOREPLACE) == 0 || errno == EEXIST ||
        link(draft, path) == 0 || errno == EEXIST)
        return TRUE;
    g_set_error(error, STORE_ERROR, STORE_ERROR_FAILED, "cannot make %s: %s", path,
                g_strerror(errno));
    return FALSE;
}

gboolean store_file_ensure(const char *path, GError **error)
{
    /* In this order, because a first start elsewhere makes the database before the log. */
    gboolean has_log = size_of(path, STORE_FILE_LOG) > 0;
    if (g_file_test(path, G_FILE_TEST_EXISTS))
        return TRUE;
    if (has_log) {
        g_set_error(error, STORE_ERROR, STORE_ERROR_DAMAGED,
                    "%s is missing, but its log is there and was left untouched: put the file "
                    "back, or a backup with `lcdqc restore FILE`",
                    path);
        return FALSE;
    }
    g_autofree char *unique = g_uuid_string_random();
    g_autofree char *draft = g_strconcat(path, "-new-", unique, NULL);
    gboolean made = make_empty(draft, error) && publish(draft, path, error);
    unlink(draft);
    return made;
}

static guint32 big_endian(const guint8 *bytes, guint count)
{
    guint32 value = 0;
    for (guint i = 0; i < count; i++)
        value = value << 8 | bytes[i];
    return value;
}

/* Through SQLite's own descriptor: closing another would drop this process's locks on the file. */
StoreHeader store_file_header(const Store *store)
{
    sqlite3_file *file = NULL;
    guint8 bytes[HEADER_BYTES];
    if (sqlite3_file_control(store->db, "main", SQLITE_FCNTL_FILE_POINTER, &file) != SQLITE_OK ||
        file->pMethods == NULL ||
        file->pMethods->xRead(file, bytes, sizeof bytes, 0) != SQLITE_OK ||
        memcmp(bytes, HEADER_MAGIC, sizeof HEADER_MAGIC) != 0)
        return (StoreHeader){0};
    return (StoreHeader){
        .is_ours = big_endian(bytes + AT_APPLICATION_ID, 4) == STORE_FILE_APPLICATION_ID,
        .has_no_log = bytes[AT_WRITE_VERSION] == 1,
        .page_size = big_endian(bytes + AT_PAGE_SIZE, 2),
    };
}
