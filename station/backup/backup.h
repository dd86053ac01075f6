/* Backing a station up into one file, which is a whole SQLite database. */
#pragma once

#include "db/audit_check.h"
#include "station/station.h"

#include <gio/gio.h>

/* What is appended to the name of a copy that failed its check. */
#define BACKUP_SUSPECT ".suspect"

typedef struct {
    AuditSummary audit;
    gint64 bytes;
    GPtrArray *files;    /* the names of those that it carries */
    GPtrArray *warnings; /* strings */
} Backup;

/* `path` gets a whole, checked copy, or stays as it was. Others may write meanwhile. It opens the
 * station's store if need be, and `cancellable` must outlive that. */
Backup *backup_make(Station *station, const char *path, GCancellable *cancellable, GError **error);
void backup_free(Backup *backup);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Backup, backup_free)

/* Reads every page of a copy, and holds every row against the audit trail. A copy that is not
 * sound gives STORE_ERROR_DAMAGED, with the first problem. The caller frees `summary->head`. */
gboolean backup_check(Store *copy, AuditSummary *summary, GError **error);
