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
    g_autofree char *hash = audit_hash_entry(previous, change, signature, digest);

    g_auto(Query) query = query_start(
        store,
        "INSERT INTO audit (at, login, signed_by, reason, what, lot_id, subject, subject_id, "
        "digest, hash) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)");
    query_bind_text(&query, signature->at);
    query_bind_text(&query, signature->login);
    query_bind_text(&query, signature->signed_by);
    query_bind_text(&query, signature->reason);
    query_bind_text(&query, change->what);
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
