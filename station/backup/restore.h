/* Putting a backup into a data folder. Nothing that was there is deleted. */
#pragma once

#include "db/audit_check.h"
#include "station/station.h"

typedef struct {
    AuditSummary audit;
    char *kept;           /* the folder with all that was replaced; NULL if nothing was */
    GPtrArray *files;     /* the names of those that were put back */
    GPtrArray *differing; /* and of those that were left, though the backup has another version */
} Restored;

/* `station` has nothing open. Its own files may be newer than the backup's, so they are replaced
 * only if `replace_files` says so. A folder in use, or a backup that is not sound, is refused. */
Restored *restore_backup(const Station *station, const char *path, gboolean replace_files,
                         GError **error);
void restored_free(Restored *restored);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Restored, restored_free)
