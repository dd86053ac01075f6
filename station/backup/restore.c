#include "station/backup/restore.h"

#include "db/damage.h"
#include "db/store_file.h"
#include "inspection/input_error.h"
#include "station/backup/backup.h"
#include "station/backup/draft_file.h"
#include "station/backup/site_files.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

/* The database last: while it is there, the others are its own. */
static const char *const DATABASE_FILES[] = {
    STATION_DATABASE STORE_FILE_LOG, STATION_DATABASE "-shm", STATION_DATABASE "-journal",
    STATION_DATABASE DAMAGE_NOTE,    STATION_DATABASE,
};

void restored_free(Restored *restored)
{
    g_free(restored->audit.head);
    g_free(restored->kept);
    g_ptr_array_unref(restored->files);
    g_ptr_array_unref(restored->differing);
    g_free(restored);
}

static gboolean check_names(const GPtrArray *files, GError **error)
{
    for (guint i = 0; i < files->len; i++) {
        const PackedFile *file = files->pdata[i];
        if (!site_files_is_fit(file->name))
            return input_refuse(
                error, "the backup has a file \"%s\", which no data folder can have", file->name);
    }
    return TRUE;
}

/* Fills the draft with a checked database, and returns the files that came with it. */
static GPtrArray *prepare(const char *path, const DraftFile *draft, AuditSummary *audit,
                          GError **error)
{
    g_autoptr(Store) backup = store_copy_open(path, error);
    if (backup == NULL || !store_copy_write(backup, draft->path, error))
        return NULL;
    g_autoptr(Store) copy = store_copy_open_draft(draft->path, error);
    g_autoptr(GPtrArray) files = copy != NULL ? store_copy_unpack(copy, error) : NULL;
    if (files == NULL || !check_names(files, error) || !backup_check(copy, audit, error))
        return NULL;
    return g_steal_pointer(&files);
}

/* A bad backup is refused input, where a bad live database is a fault of the station. */
static void blame_backup(const char *path, GError *cause, GError **error)
{
    if (g_error_matches(cause, STORE_ERROR, STORE_ERROR_DAMAGED))
        input_refuse(error, "%s failed its check, so try an older backup: %s", path,
                     cause->message);
    else if (g_error_matches(cause, STORE_ERROR, STORE_ERROR_FOREIGN))
        input_refuse(error, "%s", cause->message);
    else
        g_propagate_error(error, g_error_copy(cause));
}

/* So that the service can use what root has restored. */
static gboolean hand_over(const Station *station, const char *path, GError **error)
{
    struct stat folder;
    /* A file system without owners says EPERM. */
    return geteuid() != 0 || stat(station->data_dir, &folder) != 0 ||
           lchown(path, folder.st_uid, folder.st_gid) == 0 || errno == EPERM ||
           draft_file_fail("set the owner of", path, error);
}

/* Makes the folders that lead to a name in the data folder. */
static gboolean make_way(const Station *station, const char *name, GError **error)
{
    for (const char *slash = name; (slash = strchr(slash, '/')) != NULL; slash++) {
        g_autofree char *start = g_strndup(name, (gsize)(slash - name));
        g_autofree char *folder = station_resolve_path(station, start);
        if (g_file_test(folder, G_FILE_TEST_IS_DIR))
            continue;
        if (mkdir(folder, 0777) != 0)
            return draft_file_fail("make", folder, error);
        if (!hand_over(station, folder, error))
            return FALSE;
    }
    return TRUE;
}

/* If one is kept already, that is the original, and this is from a restore that was cut off. */
static gboolean set_aside(const Station *station, const char *name, GError **error)
{
    g_autofree char *path = station_resolve_path(station, name);
    g_autofree char *kept_name = g_build_filename(FOLDER_LOCK_UNFINISHED, name, NULL);
    g_autofree char *kept = station_resolve_path(station, kept_name);
    struct stat status;
    if (lstat(path, &status) != 0)
        return TRUE;
    if (lstat(kept, &status) == 0)
        return unlink(path) == 0 || draft_file_fail("remove", path, error);
    return make_way(station, kept_name, error) && draft_file_move(path, kept, error);
}

static gboolean put_file(const Station *station, const PackedFile *file, GError **error)
{
    g_autofree char *path = station_resolve_path(station, file->name);
    gsize size;
    const char *contents = g_bytes_get_data(file->bytes, &size);
    return set_aside(station, file->name, error) && make_way(station, file->name, error) &&
           g_file_set_contents_full(path, contents, (gssize)size,
                                    G_FILE_SET_CONTENTS_CONSISTENT | G_FILE_SET_CONTENTS_DURABLE,
                                    (int)(file->mode & 0777), error) &&
           hand_over(station, path, error);
}

static gboolean holds(const char *path, GBytes *bytes)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    g_autoptr(GBytes) contents = g_file_load_bytes(file, NULL, NULL, NULL);
    return contents != NULL && g_bytes_equal(contents, bytes);
}

static gboolean put_files(const Station *station, const GPtrArray *files, gboolean replace,
                          Restored *restored, GError **error)
{
    g_autoptr(GBytes) unedited = station_first_settings();
    for (guint i = 0; i < files->len; i++) {
        const PackedFile *file = files->pdata[i];
        g_autofree char *path = station_resolve_path(station, file->name);
        if (holds(path, file->bytes))
            continue;
        gboolean put = replace || !g_file_test(path, G_FILE_TEST_EXISTS) || holds(path, unedited);
        if (put && !put_file(station, file, error))
            return FALSE;
        g_ptr_array_add(put ? restored->files : restored->differing, g_strdup(file->name));
    }
    return TRUE;
}

/* What is replaced is moved within the data folder, which a link out of it would defeat. */
static gboolean check_links(const Station *station, const GPtrArray *files, gboolean replace,
                            GError **error)
{
    g_autofree char *database = station_resolve_path(station, STATION_DATABASE);
    if (g_file_test(database, G_FILE_TEST_IS_SYMLINK))
        return input_refuse(error, "%s is a link: give --data the folder that it leads to",
                            database);
    struct stat folder, status;
    for (guint i = 0; replace && stat(station->data_dir, &folder) == 0 && i < files->len; i++) {
        const PackedFile *file = files->pdata[i];
        g_autofree char *path = station_resolve_path(station, file->name);
        g_autofree char *parent = g_path_get_dirname(path);
        if (g_file_test(path, G_FILE_TEST_EXISTS) && !holds(path, file->bytes) &&
            stat(parent, &status) == 0 && status.st_dev != folder.st_dev)
            return input_refuse(error, "%s is on another disk: move it away first", path);
    }
    return TRUE;
}

/* Whoever could use the old database can use the new one; without one, the folder's group can. */
static gboolean set_access(const Station *station, const DraftFile *draft, GError **error)
{
    g_autofree char *database = station_resolve_path(station, STATION_DATABASE);
    struct stat old;
    if (stat(database, &old) != 0) {
        if (stat(station->data_dir, &old) != 0)
            return draft_file_fail("read", station->data_dir, error);
        old.st_mode &= 0660;
    }
    /* Only root may give a file away, but anyone may give it to a group of their own. */
    gboolean owned = chown(draft->path, geteuid() == 0 ? old.st_uid : (uid_t)-1, old.st_gid) == 0;
    return ((owned || errno == EPERM) &&
            (chmod(draft->path, (old.st_mode & 0666) | 0600) == 0 || errno == EPERM)) ||
           draft_file_fail("set the owner of", database, error);
}

static gboolean put_database(const Station *station, DraftFile *draft, GError **error)
{
    for (gsize i = 0; i < G_N_ELEMENTS(DATABASE_FILES); i++) {
        if (!set_aside(station, DATABASE_FILES[i], error))
            return FALSE;
    }
    g_autofree char *database = station_resolve_path(station, STATION_DATABASE);
    return draft_file_publish(draft, database, error);
}

static gboolean finish(const Station *station, Restored *restored, GError **error)
{
    g_autofree char *unfinished = station_resolve_path(station, FOLDER_LOCK_UNFINISHED);
    if (rmdir(unfinished) == 0)
        return TRUE;
    g_autoptr(GDateTime) now = g_date_time_new_now_utc();
    g_autofree char *name = g_date_time_format(now, "replaced-%Y%m%dT%H%M%SZ");
    g_autofree char *stem = station_resolve_path(station, name);
    restored->kept = g_strdup(stem);
    for (guint n = 2; g_file_test(restored->kept, G_FILE_TEST_EXISTS); n++) {
        g_free(restored->kept);
        restored->kept = g_strdup_printf("%s-%u", stem, n);
    }
    return draft_file_move(unfinished, restored->kept, error);
}

Restored *restore_backup(const Station *station, const char *path, gboolean replace_files,
                         GError **error)
{
    if (!g_file_test(path, G_FILE_TEST_IS_REGULAR)) {
        if (g_file_test(path, G_FILE_TEST_IS_DIR))
            input_refuse(error, "%s is a folder: name a backup in it", path);
        else
            input_refuse(error, "there is no file %s", path);
        return NULL;
    }
    g_autoptr(FolderLock) lock =
        station_make_folder(station, error) ? folder_lock_take(station->data_dir, error) : NULL;
    g_auto(DraftFile) draft = {0};
    if (lock == NULL || !draft_file_make(&draft, station->data_dir, error))
        return NULL;

    g_autoptr(Restored) restored = g_new0(Restored, 1);
    restored->files = g_ptr_array_new_with_free_func(g_free);
    restored->differing = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) cause = NULL;
    g_autoptr(GPtrArray) files = prepare(path, &draft, &restored->audit, &cause);
    if (files == NULL) {
        blame_backup(path, cause, error);
        return NULL;
    }
    if (!check_links(station, files, replace_files, error) || !set_access(station, &draft, error) ||
        !draft_file_flush(&draft, error) || !make_way(station, FOLDER_LOCK_UNFINISHED "/", error) ||
        !put_files(station, files, replace_files, restored, error) ||
        !put_database(station, &draft, error) || !finish(station, restored, error))
        return NULL;
    return g_steal_pointer(&restored);
}
