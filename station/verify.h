/* Whether the store still says what it said: the audit trail, and every verdict judged again. */
#pragma once

#include "db/audit_anchor.h"
#include "db/audit_check.h"

typedef struct {
    AuditSummary audit;
    AuditAnchor anchor; /* of the hash that was given */
    guint lots;
    guint64 records;
    GPtrArray *problems; /* strings; empty when all is well */
    GPtrArray *warnings; /* strings: odd dates, and what came after that hash */
} Verification;

/* `known_hash` (optional) is one noted earlier, which must be in the chain. Rows that cannot be
 * read are problems too; only a store that cannot be begun is an error. */
Verification *verify_store(Store *store, const char *known_hash, GError **error);
void verification_free(Verification *verification);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Verification, verification_free)
