#include "db/audit_hash.h"

#include "db/query.h"

typedef struct {
    Subject subject;
    const char *table;
    const char *select;
} Part;

#define PART(subject, table, key, order)                                            \
    {                                                                               \
        subject, table, "SELECT * FROM " table " WHERE " key " = ? ORDER BY " order \
    }
#define ROOT(subject, table) PART(subject, table, "id", "id")

/* Each subject's own table comes first. */
static const Part PARTS[] = {
    ROOT(SUBJECT_PRODUCT_VERSION, "product_version"),
    ROOT(SUBJECT_LOT, "lot"),
    PART(SUBJECT_LOT, "lot_plan", "lot_id", "class"),
    PART(SUBJECT_LOT, "lot_stage", "lot_id", "class, stage_no"),
    PART(SUBJECT_LOT, "lot_serial", "lot_id", "serial_no"),
    ROOT(SUBJECT_LOT_CLOSING, "lot_closing"),
    PART(SUBJECT_LOT_CLOSING, "closing_tally", "closing_id", "class"),
    ROOT(SUBJECT_LOT_EVENT, "lot_event"),
    ROOT(SUBJECT_RECORD, "record"),
    PART(SUBJECT_RECORD, "step", "record_id", "step_no"),
    PART(SUBJECT_RECORD, "measurement", "record_id", "step_no, measurement_no"),
    PART(SUBJECT_RECORD, "curve_point", "record_id", "step_no, point_no"),
    PART(SUBJECT_RECORD, "finding", "record_id", "finding_no"),
    PART(SUBJECT_RECORD, "ruling", "record_id", "ruling_no"),
    PART(SUBJECT_RECORD, "instrument", "record_id", "instrument_no"),
    ROOT(SUBJECT_SWITCHING_ACTION, "switching_action"),
    ROOT(SUBJECT_WORK_ORDER, "work_order"),
    ROOT(SUBJECT_RETEST_PERMIT, "retest_permit"),
    ROOT(SUBJECT_PERSON, "person"),
    ROOT(SUBJECT_PHOTO, "photo"),
    ROOT(SUBJECT_SAMPLE, "sample"),
    ROOT(SUBJECT_RELIABILITY_TEST, "reliability_test"),
    ROOT(SUBJECT_RELIABILITY_EVENT, "reliability_event"),
};

const char *audit_subject_name(Subject subject)
{
    const Part *part = PARTS;
    while (part->subject != subject)
        part++;
    return part->table;
}

gboolean audit_covers_table(const char *table)
{
    for (gsize i = 0; i < G_N_ELEMENTS(PARTS); i++) {
        if (g_str_equal(PARTS[i].table, table))
            return TRUE;
    }
    return FALSE;
}

/* Pieces are a few bytes each, and are hashed faster once they have been gathered. */
typedef struct {
    GChecksum *checksum;
    gsize n_gathered;
    guchar gathered[4096];
} Hasher;

static void hash_gathered(Hasher *hasher)
{
    g_checksum_update(hasher->checksum, hasher->gathered, (gssize)hasher->n_gathered);
    hasher->n_gathered = 0;
}

static void gather(Hasher *hasher, const void *bytes, gsize length)
{
    if (length > sizeof hasher->gathered - hasher->n_gathered) {
        hash_gathered(hasher);
        g_checksum_update(hasher->checksum, bytes, (gssize)length);
        return;
    }
    memcpy(hasher->gathered + hasher->n_gathered, bytes, length);
    hasher->n_gathered += length;
}

static char *conclude(Hasher *hasher)
{
    hash_gathered(hasher);
    return g_strdup(g_checksum_get_string(hasher->checksum));
}

/* Each piece is led by its length, so that no two lists of pieces give the same bytes. */
static void add_bytes(Hasher *hasher, const void *bytes, gsize length)
{
    guint32 prefix = GUINT32_TO_BE((guint32)length);
    gather(hasher, &prefix, sizeof prefix);
    gather(hasher, bytes, length);
}

static void add_text(Hasher *hasher, const char *text)
{
    add_bytes(hasher, text != NULL ? text : "", text != NULL ? strlen(text) : 0);
}

static void add_row(Hasher *hasher, const char *table, sqlite3_stmt *row)
{
    add_text(hasher, table);
    for (int column = 0, n_columns = sqlite3_column_count(row); column < n_columns; column++) {
        const unsigned char *value = sqlite3_column_text(row, column);
        if (value == NULL)
            continue;
        add_text(hasher, sqlite3_column_name(row, column));
        add_bytes(hasher, value, (gsize)sqlite3_column_bytes(row, column));
    }
    add_text(hasher, "");
}

char *audit_hash_rows(Store *store, Subject subject, gint64 id, GError **error)
{
    g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_SHA256);
    Hasher hasher = {.checksum = checksum};
    for (gsize i = 0; i < G_N_ELEMENTS(PARTS); i++) {
        if (PARTS[i].subject != subject)
            continue;
        g_auto(Query) query = query_start(store, PARTS[i].select);
        query_bind_int(&query, id);
        while (query_next(&query))
            add_row(&hasher, PARTS[i].table, query.statement);
        if (!query_finish(&query, error))
            return NULL;
    }
    return conclude(&hasher);
}

char *audit_hash_entry(const char *previous, const Change *change, const Signature *signature,
                       const char *digest)
{
    g_autofree char *place =
        g_strdup_printf("%s %" G_GINT64_FORMAT " %" G_GINT64_FORMAT,
                        audit_subject_name(change->subject), change->id, change->lot_id);
    const char *pieces[] = {previous,
                            signature->at,
                            signature->login,
                            signature->signed_by,
                            signature->reason,
                            change->what,
                            place,
                            digest};
    g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_SHA256);
    Hasher hasher = {.checksum = checksum};
    for (gsize i = 0; i < G_N_ELEMENTS(pieces); i++)
        add_text(&hasher, pieces[i]);
    return conclude(&hasher);
}
