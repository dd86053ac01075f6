#include "db/damage.h"

#include "db/query.h"
#include "db/store_file.h"
#include "db/store_private.h"

#include <unistd.h>

static char *note_path(const Store *store)
{
    return g_strconcat(store->path, DAMAGE_NOTE, NULL);
}

static gboolean is_noted(const Store *store)
{
    g_autofree char *note = note_path(store);
    return g_file_test(note, G_FILE_TEST_EXISTS);
}

gboolean damage_report(Store *store, const char *cause, GError **error)
{
    store->is_damaged = TRUE;
    if (store->is_copy) {
        g_set_error(error, STORE_ERROR, STORE_ERROR_DAMAGED, "the file is damaged (%s)", cause);
        return FALSE;
    }
    g_autofree char *note = note_path(store);
    /* What stops an opening will stop the next one too, and needs no note. */
    if (store->is_live && !is_noted(store))
        g_file_set_contents(note, cause, -1, NULL);
    g_set_error(error, STORE_ERROR, STORE_ERROR_DAMAGED,
                "%s is damaged (%s), and was left untouched: put a sound backup in its place with "
                "`lcdqc restore FILE`",
                store->path, cause);
    return FALSE;
}

gboolean damage_check_known(Store *store, GError **error)
{
    if (!store->is_damaged && !(store->is_live && is_noted(store)))
        return TRUE;
    g_autofree char *note = note_path(store);
    g_autofree char *cause = NULL;
    g_file_get_contents(note, &cause, NULL, NULL);
    return damage_report(store, cause != NULL ? cause : "malformed", error);
}

gboolean damage_search(Store *store, GError **error)
{
    g_auto(Query) query = query_start(store, "PRAGMA integrity_check(1)");
    g_autofree char *finding = query_next(&query) ? query_take_string(&query) : NULL;
    if (!query_finish(&query, error))
        return FALSE;
    if (finding == NULL || g_str_equal(finding, "ok"))
        return TRUE;
    /* A line that names the schema may come first. */
    const char *last_line = strrchr(finding, '\n');
    return damage_report(store, last_line != NULL ? last_line + 1 : finding, error);
}

gboolean damage_check_unread(Store *store, GError **error)
{
    gboolean has_log = store_file_log_size(store) > 0;
    /* SQLite would delete the log, and start anew. */
    if (store_file_size(store) == 0)
        return damage_report(store, "the file is empty", error);
    StoreHeader header = store_file_header(store);
    /* It takes a file of one byte for an empty one, and hides a bad header behind the log's. */
    if (header.page_size == 0)
        return damage_report(store, "file is not a database", error);
    /* It would lay the old database's pages over the new one's. */
    if (has_log && header.has_no_log)
        return damage_report(store, "the log beside it belongs to another database", error);
    return TRUE;
}

/* SQLite fills such a page up with zeros. Beside a log it is only a checkpoint that was cut off. */
static gboolean ends_within_a_page(const Store *store)
{
    guint page_size = store_file_header(store).page_size;
    return page_size > 0 && store_file_size(store) % page_size != 0 &&
           store_file_log_size(store) == 0;
}

gboolean damage_check_opened(Store *store, GError **error)
{
    if (ends_within_a_page(store))
        return damage_report(store, "the file is cut short", error);
    if (!is_noted(store))
        return TRUE;
    if (!damage_search(store, error))
        return FALSE;
    g_autofree char *note = note_path(store);
    unlink(note);
    return TRUE;
}

void damage_spare_on_closing(Store *store)
{
    /* An empty log is one that this opening made, and may go. */
    if (store->db != NULL && (!store->is_live || !damage_check_known(store, NULL)) &&
        store_file_log_size(store) > 0)
        sqlite3_db_config(store->db, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 1, NULL);
}
