#include "station/shared_folder.h"

#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <sys/stat.h>

#define SHARED_FOLDER (S_ISGID | S_IWGRP)
#define SHARED_FILE (S_IRGRP | S_IWGRP)

/* No link is followed: whoever can write the folder could point one at any file of root's. */
static void share(const char *path)
{
    struct stat file;
    if (lstat(path, &file) != 0 || !S_ISREG(file.st_mode) ||
        (file.st_mode & SHARED_FILE) == SHARED_FILE)
        return;
    mode_t mode = (file.st_mode & ACCESSPERMS) | SHARED_FILE;
    if (fchmodat(AT_FDCWD, path, mode, AT_SYMLINK_NOFOLLOW) != 0)
        g_debug("%s is not shared: %s", path, g_strerror(errno));
}

void shared_folder_share_database(const char *path)
{
    static const char *const SUFFIXES[] = {"", "-wal", "-shm"};
    g_autofree char *folder_path = g_path_get_dirname(path);
    struct stat folder;
    if (stat(folder_path, &folder) != 0 || (folder.st_mode & SHARED_FOLDER) != SHARED_FOLDER)
        return;
    for (gsize i = 0; i < G_N_ELEMENTS(SUFFIXES); i++) {
        g_autofree char *file = g_strconcat(path, SUFFIXES[i], NULL);
        share(file);
    }
}
