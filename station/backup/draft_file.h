/* A file that is written under a hidden name, and gets its real one only when it is whole and on
 * the disk. Only its owner can read it. */
#pragma once

#include <glib.h>

typedef struct {
    char *path;
} DraftFile;

/* Makes an empty one. It also removes the drafts that were left in the folder days ago. */
gboolean draft_file_make(DraftFile *draft, const char *folder, GError **error);
/* Syncs it and drops it from the cache, so that what is read next comes from the disk. */
gboolean draft_file_flush(const DraftFile *draft, GError **error);
/* Gives a flushed draft its name. */
gboolean draft_file_publish(DraftFile *draft, const char *path, GError **error);
/* Removes it, unless it was published. */
void draft_file_clear(DraftFile *draft);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(DraftFile, draft_file_clear)

/* Renames any file, and syncs the folders on both sides. */
gboolean draft_file_move(const char *from, const char *to, GError **error);
/* Sets `error` to "cannot VERB PATH" and errno's text, and returns FALSE. */
gboolean draft_file_fail(const char *verb, const char *path, GError **error);
