#include "db/audit_check.h"

#include "db/audit_hash.h"
#include "db/damage.h"
#include "db/query.h"

/* Runs a query that returns a sentence for each problem. */
static gboolean collect(Store *store, const char *sql, GPtrArray *problems, GError **error)
{
    g_auto(Query) query = query_start(store, sql);
    while (query_next(&query))
        g_ptr_array_add(problems, query_take_string(&query));
    return query_finish(&query, error);
}

#define UNAUDITED(table)                                                                   \
    "SELECT 'row ' || id || ' of " table " is in no audit entry' FROM " table " WHERE id " \
    "NOT IN (SELECT subject_id FROM audit WHERE subject = '" table "')"

static const char *const UNAUDITED_ROWS[] = {
    UNAUDITED("product_version"),
    UNAUDITED("lot"),
    UNAUDITED("lot_closing"),
    UNAUDITED("lot_event"),
    UNAUDITED("record"),
    UNAUDITED("switching_action"),
    UNAUDITED("work_order"),
    UNAUDITED("retest_permit"),
    UNAUDITED("person"),
    UNAUDITED("photo"),
    UNAUDITED("sample"),
    UNAUDITED("reliability_test"),
    UNAUDITED("reliability_event"),
};
G_STATIC_ASSERT(G_N_ELEMENTS(UNAUDITED_ROWS) == SUBJECT_COUNT);

static const char *const FILE_CHECKS[] = {
    "SELECT DISTINCT 'a row of ' || \"table\" || ' belongs to a row of ' || parent || "
    "' that is missing' FROM pragma_foreign_key_check",

    "SELECT 'the trail has had ' || seq || ' entries, and holds ' || (SELECT count(*) FROM audit) "
    "FROM sqlite_sequence WHERE name = 'audit' AND seq != (SELECT count(*) FROM audit)",
};

static void note_problem(GPtrArray *problems, gint64 id, const Change *change, const char *problem)
{
    g_ptr_array_add(problems, g_strdup_printf("audit entry %" G_GINT64_FORMAT " (%s): %s", id,
                                              change->what, problem));
}

/* Checks the query's row against the hash before it, and moves `summary` on. */
static gboolean check_entry(Query *query, AuditSummary *summary, GPtrArray *problems,
                            GError **error)
{
    gint64 id = query_take_int(query);
    g_auto(Signature) signature = {0};
    query_take_signature(query, &signature);
    Change change = {0};
    change.what = query_take_text(query);
    change.lot_id = query_take_int(query);
    change.subject = query_take_enum(query, audit_subject_name, SUBJECT_COUNT);
    change.id = query_take_int(query);
    const char *stored_digest = query_take_text(query);
    const char *stored_hash = query_take_text(query);

    g_autofree char *hash = audit_hash_entry(summary->head, &change, &signature, stored_digest);
    g_autofree char *digest = audit_hash_rows(query->store, change.subject, change.id, error);
    if (digest == NULL)
        return FALSE;
    if (g_strcmp0(hash, stored_hash) != 0 || (guint64)id != summary->entries + 1)
        note_problem(problems, id, &change,
                     "the chain breaks here: it, or what came before it, was changed");
    if (g_strcmp0(digest, stored_digest) != 0)
        note_problem(problems, id, &change, "what it stored has been changed or removed");

    g_free(summary->head);
    summary->head = g_strdup(stored_hash);
    summary->entries = (guint64)id;
    return TRUE;
}

gboolean audit_check(Store *store, const char *known_hash, AuditSummary *summary,
                     GPtrArray *problems, GError **error)
{
    *summary = (AuditSummary){.head = g_strdup("")};
    g_autoptr(GError) damage = NULL;
    if (!damage_search(store, &damage))
        g_ptr_array_add(problems, g_strdup(damage->message));
    for (gsize i = 0; i < G_N_ELEMENTS(FILE_CHECKS); i++) {
        if (!collect(store, FILE_CHECKS[i], problems, error))
            return FALSE;
    }
    for (gsize i = 0; i < G_N_ELEMENTS(UNAUDITED_ROWS); i++) {
        if (!collect(store, UNAUDITED_ROWS[i], problems, error))
            return FALSE;
    }

    g_auto(Query) query =
        query_start(store, "SELECT id, at, login, signed_by, reason, what, lot_id, subject, "
                           "subject_id, digest, hash FROM audit ORDER BY id");
    while (query_next(&query)) {
        if (!check_entry(&query, summary, problems, error))
            return FALSE;
        summary->found_known |= known_hash != NULL && g_strcmp0(summary->head, known_hash) == 0;
    }
    return query_finish(&query, error);
}
