#include "station/folder_lock.h"

#include "inspection/input_error.h"
#include "station/station.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

struct FolderLock {
    int descriptor;
};

/* NULL only if somebody else has it: a folder that cannot be locked at all can still be used. */
static FolderLock *try_lock(const char *data_dir, int kind)
{
    g_autoptr(FolderLock) lock = g_new(FolderLock, 1);
    lock->descriptor = open(data_dir, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (lock->descriptor >= 0 && flock(lock->descriptor, kind | LOCK_NB) != 0 &&
        errno == EWOULDBLOCK)
        return NULL;
    return g_steal_pointer(&lock);
}

FolderLock *folder_lock_share(const char *data_dir, GError **error)
{
    g_autoptr(FolderLock) lock = try_lock(data_dir, LOCK_SH);
    g_autofree char *unfinished = g_build_filename(data_dir, FOLDER_LOCK_UNFINISHED, NULL);
    if (lock == NULL)
        g_set_error(error, STORE_ERROR, STORE_ERROR_FAILED,
                    "a backup is being restored into %s: try again when that is done", data_dir);
    else if (g_file_test(unfinished, G_FILE_TEST_EXISTS))
        g_set_error(error, STORE_ERROR, STORE_ERROR_FAILED,
                    "a restore into %s was cut off: run `lcdqc restore FILE` again", data_dir);
    else
        return g_steal_pointer(&lock);
    return NULL;
}

/* Other programs know nothing of the folder's lock, but SQLite locks the file while it is open. */
static gboolean is_database_open(const char *data_dir)
{
    g_autofree char *path = g_build_filename(data_dir, STATION_DATABASE, NULL);
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return FALSE;
    struct flock whole = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    gboolean locked = fcntl(descriptor, F_GETLK, &whole) == 0 && whole.l_type != F_UNLCK;
    close(descriptor);
    return locked;
}

FolderLock *folder_lock_take(const char *data_dir, GError **error)
{
    g_autoptr(FolderLock) lock = try_lock(data_dir, LOCK_EX);
    if (lock != NULL && !is_database_open(data_dir))
        return g_steal_pointer(&lock);
    input_refuse(error, "%s is in use: stop the station, and all else that has its database open",
                 data_dir);
    return NULL;
}

void folder_lock_free(FolderLock *lock)
{
    if (lock->descriptor >= 0)
        close(lock->descriptor);
    g_free(lock);
}
