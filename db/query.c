#include "db/query.h"

#include "db/damage.h"
#include "db/store_private.h"

static void check(Query *query, int status)
{
    if (status != SQLITE_OK && query->error == NULL)
        store_fail(query->store, &query->error);
}

Query query_start(Store *store, const char *sql)
{
    Query query = {.store = store, .statement = g_hash_table_lookup(store->statements, sql)};
    if (query.statement == NULL) {
        check(&query, sqlite3_prepare_v3(store->db, sql, -1, SQLITE_PREPARE_PERSISTENT,
                                         &query.statement, NULL));
        if (query.statement != NULL)
            g_hash_table_insert(store->statements, (gpointer)sql, query.statement);
    }
    return query;
}

void query_clear(Query *query)
{
    sqlite3_reset(query->statement);
    g_clear_error(&query->error);
}

void query_bind_text(Query *query, const char *text)
{
    check(query,
          sqlite3_bind_text(query->statement, ++query->parameter, text, -1, SQLITE_TRANSIENT));
}

void query_bind_int(Query *query, gint64 value)
{
    check(query, sqlite3_bind_int64(query->statement, ++query->parameter, value));
}

static void bind_unless(Query *query, gint64 value, gint64 absent)
{
    if (value == absent)
        query_bind_text(query, NULL);
    else
        query_bind_int(query, value);
}

void query_bind_decimal(Query *query, Decimal value)
{
    bind_unless(query, value, DECIMAL_NONE);
}

void query_bind_id(Query *query, gint64 id)
{
    bind_unless(query, id, 0);
}

void query_bind_bytes(Query *query, GBytes *bytes)
{
    check(query,
          sqlite3_bind_blob64(query->statement, ++query->parameter, g_bytes_get_data(bytes, NULL),
                              g_bytes_get_size(bytes), SQLITE_STATIC));
}

gboolean query_next(Query *query)
{
    if (query->error != NULL)
        return FALSE;
    query->column = 0;
    int status = sqlite3_step(query->statement);
    if (status != SQLITE_ROW && status != SQLITE_DONE)
        check(query, status);
    return status == SQLITE_ROW;
}

const char *query_take_text(Query *query)
{
    return (const char *)sqlite3_column_text(query->statement, query->column++);
}

char *query_take_string(Query *query)
{
    return g_strdup(query_take_text(query));
}

GBytes *query_take_bytes(Query *query)
{
    const void *data = sqlite3_column_blob(query->statement, query->column);
    return g_bytes_new(data, (gsize)sqlite3_column_bytes(query->statement, query->column++));
}

gint64 query_take_int(Query *query)
{
    return sqlite3_column_int64(query->statement, query->column++);
}

guint query_take_uint(Query *query)
{
    return (guint)query_take_int(query);
}

gboolean query_take_boolean(Query *query)
{
    return query_take_int(query) != 0;
}

Decimal query_take_decimal(Query *query)
{
    gboolean is_null = sqlite3_column_type(query->statement, query->column) == SQLITE_NULL;
    Decimal value = query_take_int(query);
    return is_null ? DECIMAL_NONE : value;
}

guint query_take_enum(Query *query, EnumName name_of, guint count)
{
    const char *name = query_take_text(query);
    for (guint value = 0; value < count; value++) {
        if (g_strcmp0(name, name_of(value)) == 0)
            return value;
    }
    g_autofree char *what = g_strdup_printf(
        "unknown %s \"%s\"", sqlite3_column_name(query->statement, query->column - 1),
        name != NULL ? name : "");
    query_reject_row(query, what);
    return 0;
}

void query_take_signature(Query *query, Signature *signature)
{
    signature->at = query_take_string(query);
    signature->login = query_take_string(query);
    signature->signed_by = query_take_string(query);
    signature->reason = query_take_string(query);
}

GStrv query_finish_as_texts(Query *query, GError **error)
{
    g_autoptr(GStrvBuilder) texts = g_strv_builder_new();
    while (query_next(query))
        g_strv_builder_add(texts, query_take_text(query));
    return query_finish(query, error) ? g_strv_builder_end(texts) : NULL;
}

void query_reject_row(Query *query, const char *what)
{
    if (query->error == NULL)
        g_set_error(&query->error, STORE_ERROR, STORE_ERROR_FAILED, "%s is damaged: %s",
                    query->store->path, what);
}

gboolean query_finish(Query *query, GError **error)
{
    sqlite3_reset(query->statement);
    if (query->error == NULL)
        return TRUE;
    g_propagate_error(error, g_steal_pointer(&query->error));
    return FALSE;
}

gboolean query_run(Query *query, GError **error)
{
    /* Inside a transaction, its beginning has asked. */
    if (query->error == NULL && sqlite3_get_autocommit(query->store->db))
        damage_check_known(query->store, &query->error);
    query_next(query);
    return query_finish(query, error);
}

gboolean query_insert(Query *query, gint64 *id, GError **error)
{
    if (!query_run(query, error))
        return FALSE;
    *id = sqlite3_last_insert_rowid(query->store->db);
    return TRUE;
}
