#include "db/audit.h"

#include "db/audit_hash.h"
#include "db/query.h"

static char *last_hash(Store *store, GError **error)
{
    g_auto(Query) query = query_start(store, "SELECT hash FROM audit ORDER BY id DESC LIMIT 1");
    g_autofree char *hash = query_next(&query) ? query_take_string(&query) : g_strdup("");
    return query_finish(&query, error) ? g_steal_pointer(&hash) : NULL;
}

gboolean audit_append(Store *store, const Change *change, const Signature *signature,
                      GError **error)
{
    g_autofree char *previous = last_hash(store, error);
    g_autofree char *digest =
        previous != NULL ? audit_hash_rows(store, change->subject, change->id, error) : NULL;
    if (digest == NULL)
        return FALSE;
    g_autofree char *what =
        g_strconcat(change->what, change->simulated ? " (SIMULATED)" : "", NULL);
    Change marked = *change;
    marked.what = what;
    g_autofree char *hash = audit_hash_entry(previous, &marked, signature, digest);

    g_auto(Query) query = query_start(
        store,
        "INSERT INTO audit (at, login, signed_by, reason, what, lot_id, subject, subject_id, "
        "digest, hash) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)");
    query_bind_text(&query, signature->at);
    query_bind_text(&query, signature->login);
    query_bind_text(&query, signature->signed_by);
    query_bind_text(&query, signature->reason);
    query_bind_text(&query, what);
    query_bind_id(&query, change->lot_id);
    query_bind_text(&query, audit_subject_name(change->subject));
    query_bind_int(&query, change->id);
    query_bind_text(&query, digest);
    query_bind_text(&query, hash);
    return query_run(&query, error);
}

gboolean audit_append_routine(Store *store, const Change *change, const char *reason,
                              GError **error)
{
    g_auto(Signature) signature = {0};
    return signature_make(&signature, NULL, reason, error) &&
           audit_append(store, change, &signature, error);
}

/* Dated before this program was written, or before the entry ahead of it, or a run during which the
 * clock was set. A change may be dated and then wait for the store, hence the minutes of grace. */
#define SELECT_ODD_DATES                                                             \
    "SELECT count(*), min(entry.id), entry.at, entry.what FROM audit AS entry "      \
    "LEFT JOIN audit AS ahead ON ahead.id = entry.id - 1 "                           \
    "LEFT JOIN record ON entry.subject = 'record' AND record.id = entry.subject_id " \
    "WHERE (min(entry.at, coalesce(started_at, entry.at)) < '2025' "                 \
    "OR datetime(entry.at, '+2 minutes') < datetime(ahead.at) "                      \
    "OR datetime(finished_at, '+2 minutes') < datetime(started_at) "                 \
    "OR EXISTS (SELECT 1 FROM step INDEXED BY step_of_clock "                        \
    "WHERE record_id = record.id AND name = 'clock')) "

gboolean audit_flag_dates(Store *store, gint64 lot_id, GPtrArray *warnings, GError **error)
{
    g_auto(Query) query = query_start(store, lot_id != 0 ? SELECT_ODD_DATES "AND entry.lot_id = ?"
                                                         : SELECT_ODD_DATES);
    if (lot_id != 0)
        query_bind_id(&query, lot_id);
    gint64 count = query_next(&query) ? query_take_int(&query) : 0;
    if (count > 0) {
        gint64 first = query_take_int(&query);
        const char *at = query_take_text(&query);
        g_ptr_array_add(
            warnings,
            g_strdup_printf("the station's clock was wrong, or was set, at %" G_GINT64_FORMAT
                            " of the audit entries, first at entry %" G_GINT64_FORMAT
                            " of %s (%s); no order or result rests on a date",
                            count, first, at, query_take_text(&query)));
    }
    return query_finish(&query, error);
}

#define SELECT_ENTRIES "SELECT id, at, login, signed_by, reason, what, hash FROM audit "

gboolean audit_visit(Store *store, gint64 lot_id, AuditVisitor visit, gpointer data, GError **error)
{
    g_auto(Query) query =
        query_start(store, lot_id != 0 ? SELECT_ENTRIES "WHERE lot_id = ? ORDER BY id"
                                       : SELECT_ENTRIES "ORDER BY id");
    if (lot_id != 0)
        query_bind_id(&query, lot_id);
    while (query_next(&query)) {
        AuditEntry entry = {.id = query_take_int(&query)};
        query_take_signature(&query, &entry.signature);
        entry.what = query_take_text(&query);
        entry.hash = query_take_text(&query);
        visit(&entry, data);
        signature_clear(&entry.signature);
    }
    return query_finish(&query, error);
}
