#include "station/verify.h"

#include "db/audit.h"
#include "db/lot_rows.h"
#include "db/switching_rows.h"
#include "inspection/rejudge.h"

#define RECORDS_AT_A_TIME 256

static void note_unreadable(Verification *verification, const char *what, GError **error)
{
    if (*error != NULL)
        g_ptr_array_add(verification->problems,
                        g_strdup_printf("%s cannot be read: %s", what, (*error)->message));
    g_clear_error(error);
}

static void rejudge_lots(Store *store, Verification *verification)
{
    g_autoptr(GError) error = NULL;
    g_auto(GStrv) numbers = lot_rows_numbers(store, &error);
    note_unreadable(verification, "the list of lots", &error);
    for (guint i = 0; numbers != NULL && numbers[i] != NULL; i++) {
        g_autoptr(Lot) lot = lot_rows_load(store, numbers[i], DETAIL_STEPS, &error);
        g_autofree char *what = g_strconcat("lot ", numbers[i], NULL);
        note_unreadable(verification, what, &error);
        if (lot == NULL)
            continue;
        rejudge_lot(lot, verification->problems);
        verification->lots++;
        verification->records += lot->records->len;
    }
}

static void rejudge_loose_records(Store *store, Verification *verification)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) records = record_array_new();
    gint64 last_id = 0;
    while (record_rows_load_loose(store, last_id, RECORDS_AT_A_TIME, records, &error) &&
           records->len > 0) {
        for (guint i = 0; i < records->len; i++) {
            const Record *record = records->pdata[i];
            rejudge_record(record, NULL, verification->problems);
            last_id = record->id;
        }
        verification->records += records->len;
        g_ptr_array_set_size(records, 0);
    }
    note_unreadable(verification, "a record", &error);
}

/* A genuine certificate may still have been overtaken, by a hold. */
static void explain_hash(Store *store, const char *hash, Verification *verification)
{
    g_autoptr(GError) error = NULL;
    const AuditAnchor *anchor = &verification->anchor;
    audit_anchor_find(store, hash, &verification->anchor, &error);
    note_unreadable(verification, "the entry with that hash", &error);
    if (anchor->n_later > 0)
        g_ptr_array_add(verification->warnings,
                        g_strdup_printf("lot %s has changed since that hash, so a document that "
                                        "carries it is out of date. The latest change: %s",
                                        anchor->lot, anchor->last_later));
}

Verification *verify_store(Store *store, const char *known_hash, GError **error)
{
    g_autoptr(Transaction) transaction = store_begin_read(store, error);
    if (transaction == NULL)
        return NULL;
    Verification *verification = g_new0(Verification, 1);
    verification->problems = g_ptr_array_new_with_free_func(g_free);
    verification->warnings = g_ptr_array_new_with_free_func(g_free);

    g_autoptr(GError) trouble = NULL;
    if (audit_check(store, known_hash, &verification->audit, verification->problems, &trouble))
        audit_flag_dates(store, 0, verification->warnings, &trouble);
    note_unreadable(verification, "the audit trail", &trouble);
    if (known_hash != NULL && !verification->audit.found_known)
        g_ptr_array_add(verification->problems,
                        g_strdup_printf("the hash %s is not in the audit trail", known_hash));
    if (verification->audit.found_known)
        explain_hash(store, known_hash, verification);
    switching_rows_check_gists(store, verification->problems, &trouble);
    note_unreadable(verification, "a switching history", &trouble);
    switching_rows_check_unclosed(store, verification->problems, &trouble);
    note_unreadable(verification, "the list of unclosed lots", &trouble);
    rejudge_lots(store, verification);
    rejudge_loose_records(store, verification);
    return verification;
}

void verification_free(Verification *verification)
{
    g_free(verification->audit.head);
    audit_anchor_clear(&verification->anchor);
    g_ptr_array_unref(verification->problems);
    g_ptr_array_unref(verification->warnings);
    g_free(verification);
}
