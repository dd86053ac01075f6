#include "station/backup/draft_file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#define PREFIX ".lcdqc-draft-"
#define ABANDONED_AFTER_US (2 * G_TIME_SPAN_DAY)

gboolean draft_file_fail(const char *verb, const char *path, GError **error)
{
    int cause = errno;
    g_set_error(error, G_FILE_ERROR, (int)g_file_error_from_errno(cause), "cannot %s %s: %s", verb,
                path, g_strerror(cause));
    return FALSE;
}

static void remove_abandoned(const char *folder)
{
    gint64 before_s = (g_get_real_time() - ABANDONED_AFTER_US) / G_USEC_PER_SEC;
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    for (const char *name; listing != NULL && (name = g_dir_read_name(listing)) != NULL;) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        struct stat status;
        if (g_str_has_prefix(name, PREFIX) && lstat(path, &status) == 0 &&
            status.st_mtime < before_s)
            unlink(path);
    }
}

gboolean draft_file_make(DraftFile *draft, const char *folder, GError **error)
{
    remove_abandoned(folder);
    g_autofree char *path = g_build_filename(folder, PREFIX "XXXXXX", NULL);
    int descriptor = g_mkstemp_full(path, O_RDWR | O_CLOEXEC, 0600);
    if (descriptor < 0)
        return draft_file_fail("write in", folder, error);
    close(descriptor);
    draft->path = g_steal_pointer(&path);
    return TRUE;
}

static gboolean flush(const char *path, GError **error)
{
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return draft_file_fail("open", path, error);
    /* Some network file systems cannot sync a folder, and say so with EINVAL. */
    gboolean synced =
        fsync(descriptor) == 0 || errno == EINVAL || draft_file_fail("write", path, error);
    posix_fadvise(descriptor, 0, 0, POSIX_FADV_DONTNEED);
    close(descriptor);
    return synced;
}

gboolean draft_file_flush(const DraftFile *draft, GError **error)
{
    return flush(draft->path, error);
}

gboolean draft_file_move(const char *from, const char *to, GError **error)
{
    g_autofree char *old_folder = g_path_get_dirname(from);
    g_autofree char *new_folder = g_path_get_dirname(to);
    if (rename(from, to) != 0)
        return draft_file_fail("write", to, error);
    return flush(new_folder, error) &&
           (g_str_equal(old_folder, new_folder) || flush(old_folder, error));
}

gboolean draft_file_publish(DraftFile *draft, const char *path, GError **error)
{
    if (!draft_file_move(draft->path, path, error))
        return FALSE;
    g_clear_pointer(&draft->path, g_free);
    return TRUE;
}

void draft_file_clear(DraftFile *draft)
{
    if (draft->path == NULL)
        return;
    /* SQLite leaves one behind when the disk fails under it. */
    g_autofree char *journal = g_strconcat(draft->path, "-journal", NULL);
    unlink(journal);
    unlink(draft->path);
    g_clear_pointer(&draft->path, g_free);
}
