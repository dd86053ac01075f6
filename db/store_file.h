/* The database as files on a disk, for what must be known before SQLite reads them. */
#pragma once

#include "db/store.h"

#define STORE_FILE_APPLICATION_ID 0x4C434451 /* "LCDQ" */
/* What SQLite appends to a database's name for its write-ahead log. */
#define STORE_FILE_LOG "-wal"

/* Makes an empty database if there is none. It appears whole, so a file of no bytes is always a
 * loss and never a first start. Refuses a log that has lost its database. */
gboolean store_file_ensure(const char *path, GError **error);

/* In bytes; 0 for a file that is not there. */
gint64 store_file_size(const Store *store);
gint64 store_file_log_size(const Store *store);

typedef struct {
    gboolean is_ours;
    gboolean has_no_log; /* as in a backup. A station's database says that it has one */
    guint page_size;
} StoreHeader;

/* All zero if the file has no header. */
StoreHeader store_file_header(const Store *store);
