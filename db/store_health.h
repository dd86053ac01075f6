/* Whether results can be stored, for monitoring. */
#pragma once

#include "db/store.h"

/* Fails if the database cannot be read, is damaged, or cannot take a unit. It writes only after a
 * write of this process has failed, to learn whether that has passed. */
gboolean store_health_check(Store *store, GError **error);

/* On the database's disk; -1 if that cannot be known. */
gint64 store_health_free_bytes(const Store *store);

/* For the store itself: SQLite has given this status. */
void store_health_note(int status);
