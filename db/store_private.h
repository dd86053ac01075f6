/* What the files of db/ share. */
#pragma once

#include "db/store.h"

#include <sqlite3.h>

struct Store {
    sqlite3 *db;
    char *path;
    GHashTable *statements; /* prepared, by the address of their SQL */
    GHashTable *products;   /* parsed, by digest */
};

/* Sets `error` from SQLite's last error, and returns FALSE. */
gboolean store_fail(Store *store, GError **error);

/* Runs statements that take no parameters and return no rows. */
gboolean store_execute(Store *store, const char *sql, GError **error);
