/* Counts over the whole store. */
#pragma once

#include "db/store.h"

/* The audit trail's length, which rises whenever anything is stored. */
gboolean count_rows_changes(Store *store, gint64 *count, GError **error);

/* How often each item has been entered for the product among the newest findings: a count, as a
 * pointer, under each code. Failed steps are left out, since nobody picks their item. */
GHashTable *count_rows_item_uses(Store *store, const char *product, GError **error);
