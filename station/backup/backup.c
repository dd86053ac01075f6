#include "station/backup/backup.h"

#include "db/damage.h"
#include "inspection/input_error.h"
#include "station/backup/draft_file.h"
#include "station/backup/site_files.h"

#include <stdlib.h>
#include <sys/stat.h>

void backup_free(Backup *backup)
{
    g_free(backup->audit.head);
    g_ptr_array_unref(backup->files);
    g_ptr_array_unref(backup->warnings);
    g_free(backup);
}

static gboolean is_same_file(const char *one, const char *other)
{
    struct stat a, b;
    return stat(one, &a) == 0 && stat(other, &b) == 0 && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
}

static gboolean is_the_stations(const Station *station, const char *path)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *name = g_path_get_basename(path);
    g_autofree char *database = station_resolve_path(station, STATION_DATABASE);
    return is_same_file(path, database) ||
           (is_same_file(folder, station->data_dir) && site_files_is_reserved(name));
}

static gboolean check_target(const Station *station, const char *path, GError **error)
{
    g_autofree char *folder = g_path_get_dirname(path);
    if (*path == '\0')
        return input_refuse(error, "the backup's name is empty");
    if (!g_file_test(folder, G_FILE_TEST_IS_DIR))
        return input_refuse(error, "there is no folder %s", folder);
    if (is_the_stations(station, path))
        return input_refuse(error, "%s is the station's own file: choose another name", path);
    struct stat status;
    if (stat(path, &status) != 0)
        return TRUE;
    if (!S_ISREG(status.st_mode))
        return input_refuse(error, "%s is not a plain file: name the file to write", path);
    /* Or else a station that had lost its database would go on to lose its backup. */
    g_autoptr(GError) cause = NULL;
    if (status.st_size == 0 || store_copy_check_superseded(station->store, path, &cause))
        return TRUE;
    if (cause->domain == INPUT_ERROR)
        return input_refuse(error, "%s, so it is not replaced: choose another name",
                            cause->message);
    return damage_check_known(station->store, error) &&
           input_refuse(error, "%s cannot be read, so it is not replaced: choose another name",
                        path);
}

gboolean backup_check(Store *copy, AuditSummary *summary, GError **error)
{
    g_autoptr(GPtrArray) problems = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(Transaction) transaction = store_begin_read(copy, error);
    if (transaction == NULL || !audit_check(copy, NULL, summary, problems, error))
        return FALSE;
    if (problems->len > 0)
        g_set_error_literal(error, STORE_ERROR, STORE_ERROR_DAMAGED, problems->pdata[0]);
    return problems->len == 0;
}

static gboolean write_copy(const Station *station, const DraftFile *draft, Backup *backup,
                           GError **error)
{
    g_autoptr(GPtrArray) files = site_files_gather(station, backup->warnings);
    for (guint i = 0; i < files->len; i++)
        g_ptr_array_add(backup->files, g_strdup(((const PackedFile *)files->pdata[i])->name));
    if (!store_copy_write(station->store, draft->path, error))
        return FALSE;
    g_autoptr(Store) copy = store_copy_open_draft(draft->path, error);
    return copy != NULL && store_copy_pack(copy, files, error);
}

static gboolean read_back(const DraftFile *draft, GCancellable *cancellable, Backup *backup,
                          GError **error)
{
    g_autoptr(Store) copy = store_copy_open(draft->path, error);
    if (copy == NULL)
        return FALSE;
    store_copy_heed(copy, cancellable);
    struct stat status;
    backup->bytes = stat(draft->path, &status) == 0 ? status.st_size : 0;
    return backup_check(copy, &backup->audit, error);
}

/* The trail of a store that was tampered with never mends, and its later results still need a
 * copy. That copy must not take the place of a good one. */
static void keep_suspect(const Station *station, DraftFile *draft, const char *path, GError **error)
{
    g_autofree char *suspect = g_strconcat(path, BACKUP_SUSPECT, NULL);
    if (damage_search(station->store, NULL) && check_target(station, suspect, NULL) &&
        draft_file_publish(draft, suspect, NULL))
        g_prefix_error(error, "the copy failed its check, and is kept as %s: ", suspect);
    else
        g_prefix_error(error, "the copy failed its check: ");
}

static gboolean write_checked(const Station *station, const char *path, GCancellable *cancellable,
                              Backup *backup, GError **error)
{
    g_autofree char *folder = g_path_get_dirname(path);
    g_auto(DraftFile) draft = {0};
    if (!draft_file_make(&draft, folder, error) || !write_copy(station, &draft, backup, error) ||
        !draft_file_flush(&draft, error))
        return FALSE;
    if (read_back(&draft, cancellable, backup, error))
        return draft_file_publish(&draft, path, error);
    if (g_error_matches(*error, STORE_ERROR, STORE_ERROR_DAMAGED))
        keep_suspect(station, &draft, path, error);
    return FALSE;
}

/* A symbolic link stays one, and its target is replaced. */
static char *follow_link(const char *path)
{
    char *target = g_file_test(path, G_FILE_TEST_IS_SYMLINK) ? realpath(path, NULL) : NULL;
    return target != NULL ? target : g_strdup(path);
}

Backup *backup_make(Station *station, const char *path, GCancellable *cancellable, GError **error)
{
    g_autofree char *target = follow_link(path);
    if (!station_open_store(station, error) || !check_target(station, target, error))
        return NULL;
    store_copy_heed(station->store, cancellable);
    g_autoptr(Backup) backup = g_new0(Backup, 1);
    backup->files = g_ptr_array_new_with_free_func(g_free);
    backup->warnings = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) cause = NULL;
    if (write_checked(station, target, cancellable, backup, &cause))
        return g_steal_pointer(&backup);
    if (!g_cancellable_set_error_if_cancelled(cancellable, error) &&
        damage_check_known(station->store, error))
        g_propagate_error(error, g_steal_pointer(&cause));
    g_prefix_error(error, "%s was not written: ", path);
    return NULL;
}
