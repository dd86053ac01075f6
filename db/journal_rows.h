/* The journal of runs that were started. A run stays in it until a record with its uuid has been
 * stored. */
#pragma once

#include "db/store.h"
#include "inspection/record.h"

typedef struct {
    Record *record;    /* as it was begun, with its findings; its source is the fixture's name */
    char *fixture_uri; /* NULL on the simulator */
    char *lot_number;  /* NULL outside a lot */
} JournalEntry;

/* Commits the entry, in a transaction of its own. */
gboolean journal_rows_insert(Store *store, const Record *record, const char *fixture_uri,
                             const char *lot_number, GError **error);

/* Commits those of the journalled record's findings that are not there yet. */
gboolean journal_rows_add_findings(Store *store, const Record *record, GError **error);

/* JournalEntry, oldest first: the runs that were killed, and those that are still going. */
GPtrArray *journal_rows_load_unfinished(Store *store, GError **error);

/* Appends the serials of those that are for this lot. */
gboolean journal_rows_list_serials(Store *store, const char *lot_number, GPtrArray *serials,
                                   GError **error);
