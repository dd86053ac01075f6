/* What the files of db/ share. */
#pragma once

#include "db/store.h"

#include <sqlite3.h>

struct Store {
    sqlite3 *db;
    char *path;
    GHashTable *statements; /* prepared, by the address of their SQL */
    GHashTable *products;   /* parsed, by digest */
    gboolean is_copy;       /* a backup, or the draft of one */
    gboolean is_live;       /* a station's database that has opened whole */
    gboolean is_damaged;
};

/* A connection that has read nothing yet. `flags` are SQLite's. */
Store *store_connect(const char *path, int flags, GError **error);

/* Sets `error` from SQLite's last error, and returns FALSE. */
gboolean store_fail(Store *store, GError **error);
/* For a status that is not the connection's last error. Returns whether it is SQLITE_OK. */
gboolean store_check(const Store *store, int status, GError **error);

/* Runs statements that take no parameters and return no rows. */
gboolean store_execute(Store *store, const char *sql, GError **error);
