/* Checking the stored rows against the audit trail. */
#pragma once

#include "db/store.h"

typedef struct {
    guint64 entries;
    char *head;           /* the last entry's hash; empty when there is none */
    gboolean found_known; /* whether the hash that was asked about is in the chain */
} AuditSummary;

/* Appends a sentence to `problems` for each row that was changed, added or removed behind the
 * trail's back, each break in the chain, and damage to the file. `known_hash` is optional. Call
 * inside a transaction. */
gboolean audit_check(Store *store, const char *known_hash, AuditSummary *summary,
                     GPtrArray *problems, GError **error);
