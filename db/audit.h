/* The audit trail: who changed what, when and why, in a chain of hashes. Every function of db/
 * that stores something appends its entry in the same transaction. */
#pragma once

#include "db/store.h"
#include "inspection/signature.h"

typedef enum {
    SUBJECT_PRODUCT_VERSION,
    SUBJECT_LOT,
    SUBJECT_LOT_CLOSING,
    SUBJECT_LOT_EVENT,
    SUBJECT_RECORD,
    SUBJECT_SWITCHING_ACTION,
    SUBJECT_WORK_ORDER,
    SUBJECT_RETEST_PERMIT,
    SUBJECT_PERSON,
    SUBJECT_PHOTO,
    SUBJECT_SAMPLE,
    SUBJECT_RELIABILITY_TEST,
    SUBJECT_RELIABILITY_EVENT,
    SUBJECT_COUNT,
} Subject;

/* A row that has just been inserted, with all the rows under it. */
typedef struct {
    Subject subject;
    gint64 id;
    gint64 lot_id;    /* the lot that it concerns, or 0 */
    const char *what; /* for people */
    gboolean simulated;
} Change;

gboolean audit_append(Store *store, const Change *change, const Signature *signature,
                      GError **error);
/* For a change that needs no signature. */
gboolean audit_append_routine(Store *store, const Change *change, const char *reason,
                              GError **error);

/* Appends a sentence if the station's clock cannot have been right for some of one lot's entries,
 * or of all for a `lot_id` of 0. */
gboolean audit_flag_dates(Store *store, gint64 lot_id, GPtrArray *warnings, GError **error);

typedef struct {
    gint64 id;
    Signature signature;
    const char *what;
    const char *hash;
} AuditEntry;

typedef void (*AuditVisitor)(const AuditEntry *entry, gpointer data);

/* Visits one lot's entries, or all of them for a `lot_id` of 0, oldest first. */
gboolean audit_visit(Store *store, gint64 lot_id, AuditVisitor visit, gpointer data,
                     GError **error);
