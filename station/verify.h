/* Whether the store still says what it said: the audit trail, and every verdict judged again. */
#pragma once

#include "db/audit_check.h"

typedef struct {
    AuditSummary audit;
    guint lots;
    guint64 records;
    GPtrArray *problems; /* strings; empty when all is well */
    GPtrArray *warnings; /* strings: odd dates, which change no verdict */
} Verification;

/* `known_hash` (optional) is one noted earlier, which must be in the chain. Rows that cannot be
 * read are problems too; only a store that cannot be begun is an error. */
Verification *verify_store(Store *store, const char *known_hash, GError **error);
void verification_free(Verification *verification);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Verification, verification_free)
