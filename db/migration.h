/* The numbered scripts in db/migrations. The database's user_version counts those applied. */
#pragma once

#include "db/store.h"

/* Reads the version without writing, and refuses another program's file or a newer release's. */
gboolean migration_check(Store *store, guint *version, GError **error);

/* Applies the scripts after `version`, all of them or none. */
gboolean migration_apply(Store *store, guint version, GError **error);
