/* The hash that a document carries: that of the last audit entry about its subject, which covers
 * all the entries before it. */
#pragma once

#include "db/store.h"

char *audit_anchor_of_lot(Store *store, gint64 lot_id, GError **error);
/* Over the serial's records, and the lots that hold or list it. */
char *audit_anchor_of_serial(Store *store, const char *serial, GError **error);

/* What a hash read from a document stands for. */
typedef struct {
    gint64 entry; /* 0 when no entry has the hash */
    char *at;
    char *what;
    char *lot;        /* NULL when it concerns none */
    gint64 n_later;   /* that lot's entries since then */
    char *last_later; /* what the last of them was */
} AuditAnchor;

gboolean audit_anchor_find(Store *store, const char *hash, AuditAnchor *anchor, GError **error);
void audit_anchor_clear(AuditAnchor *anchor);
