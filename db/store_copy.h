/* A copy of the database in one file, which also carries the files of the data folder. They are in
 * a table of SQLite's archive format, so that `sqlite3 FILE -Ax` unpacks them too. */
#pragma once

#include "db/store.h"

#include <gio/gio.h>

typedef struct {
    char *name; /* relative to the data folder */
    guint mode;
    gint64 modified_s;
    GBytes *bytes;
} PackedFile;

GPtrArray *packed_file_array_new(void);

/* Makes the store's statements fail once `cancellable` is cancelled. It must outlive the store. */
void store_copy_heed(Store *store, GCancellable *cancellable);

/* Writes the database as it is at one moment to an empty file, without syncing it. It holds up no
 * writer. */
gboolean store_copy_write(Store *store, const char *path, GError **error);

/* Opens a file of lcdqc's only to read it, in whatever format it has. */
Store *store_copy_open(const char *path, GError **error);
/* Opens what store_copy_write() wrote, and brings it to this release's format. Nothing is synced or
 * can be rolled back, so the file is to be thrown away after any error. */
Store *store_copy_open_draft(const char *path, GError **error);

/* Puts the files into a draft, and takes the sign-ins out. */
gboolean store_copy_pack(Store *draft, const GPtrArray *files, GError **error);
/* Takes the files out of a draft. */
GPtrArray *store_copy_unpack(Store *draft, GError **error);

/* Refuses unless the file is a backup, and `store` has every change that it has. */
gboolean store_copy_check_superseded(Store *store, const char *path, GError **error);
