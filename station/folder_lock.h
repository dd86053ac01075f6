/* Keeps a restore and the users of a data folder apart. Neither waits for the other. */
#pragma once

#include <glib.h>

/* The folder, in the data folder, into which a restore moves what it replaces. It is renamed at the
 * end, so while it is there the data folder is neither the old one nor the new. */
#define FOLDER_LOCK_UNFINISHED "restore-unfinished"

typedef struct FolderLock FolderLock;

/* Fails during a restore, and after one that was cut off. */
FolderLock *folder_lock_share(const char *data_dir, GError **error);
/* Refuses a folder that is in use. */
FolderLock *folder_lock_take(const char *data_dir, GError **error);
void folder_lock_free(FolderLock *lock);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FolderLock, folder_lock_free)
