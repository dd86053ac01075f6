/* What the audit trail hashes, and how. Stored hashes depend on this, so it may be extended to
 * new tables, but never changed. */
#pragma once

#include "db/audit.h"

/* The name of the subject's own table. */
const char *audit_subject_name(Subject subject);

/* Whether the rows of a table belong to some subject. */
gboolean audit_covers_table(const char *table);

/* SHA-256, in hex, of a subject's row and the rows under it. A NULL adds nothing, so a later
 * release can add a table, or a column that is NULL in old rows, without changing old digests. */
char *audit_hash_rows(Store *store, Subject subject, gint64 id, GError **error);

/* SHA-256, in hex, of an entry. `previous` is empty for the first. */
char *audit_hash_entry(const char *previous, const Change *change, const Signature *signature,
                       const char *digest);
