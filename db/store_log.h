/* Keeps a sync that failed from costing later results.
 *
 * Linux forgets that the pages of a failed sync were never written. If an unsynced commit was among
 * them, the write-ahead log on the disk has a hole, and a power cut loses all that follows it,
 * synced or not. So after such a failure the log is written again, from the cache. */
#pragma once

#include "db/store.h"

/* Takes over the checkpoints, since SQLite's own keep a failed sync to themselves. */
void store_log_watch(Store *store);
/* Looks at the connection's last error. */
void store_log_note(Store *store);

/* Whether a sync of this process has failed since the log was last mended. */
gboolean store_log_is_in_doubt(const Store *store);
/* Does nothing unless it is. Call it at the start of a write transaction. */
gboolean store_log_mend(Store *store, GError **error);
