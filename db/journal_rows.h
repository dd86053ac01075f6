/* The journal of runs that were started. A run stays in it until a record with its uuid has been
 * stored. */
#pragma once

#include "db/store.h"
#include "inspection/record.h"

typedef struct {
    Record *record;    /* as it was begun, with its findings; its source is the fixture's name */
    char *fixture_uri; /* NULL on the simulator and at the bench */
    char *lot_number;  /* NULL outside a lot */
} JournalEntry;

/* Commits the entry, in a transaction of its own. */
gboolean journal_rows_insert(Store *store, const Record *record, const char *fixture_uri,
                             const char *lot_number, GError **error);

/* Puts `findings` in the place of the entry's. Call it inside a write transaction. */
gboolean journal_rows_set_findings(Store *store, const char *uuid, const GPtrArray *findings,
                                   GError **error);

/* Takes back the entry of a unit at the bench on which nothing was found, in a transaction of its
 * own. */
gboolean journal_rows_withdraw(Store *store, const char *uuid, GError **error);

/* JournalEntry, oldest first: the runs that were killed, and those that are still going. */
GPtrArray *journal_rows_load_unfinished(Store *store, GError **error);

/* Appends the serials of those that are for this lot. */
gboolean journal_rows_list_serials(Store *store, const char *lot_number, GPtrArray *serials,
                                   GError **error);
