/* One use of an SQL statement. Parameters are bound, and columns taken, from left to right.
 * The first error sticks and turns later calls into no-ops, so that only query_finish() needs
 * checking. */
#pragma once

#include "db/store.h"
#include "inspection/decimal.h"
#include "inspection/signature.h"

#include <sqlite3.h>

typedef struct {
    Store *store;
    sqlite3_stmt *statement;
    int parameter;
    int column;
    GError *error;
} Query;

/* `sql` must be a literal: the prepared statement is cached under its address. */
Query query_start(Store *store, const char *sql);
void query_clear(Query *query);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Query, query_clear)

/* NULL, DECIMAL_NONE and an id of 0 are bound as SQL's NULL. */
void query_bind_text(Query *query, const char *text);
void query_bind_int(Query *query, gint64 value);
void query_bind_decimal(Query *query, Decimal value);
void query_bind_id(Query *query, gint64 id);
/* They are not copied, so they must outlive the query. */
void query_bind_bytes(Query *query, GBytes *bytes);

/* Steps to the next row. FALSE after the last, and after an error. */
gboolean query_next(Query *query);

/* Valid until the next row. */
const char *query_take_text(Query *query);
char *query_take_string(Query *query);
GBytes *query_take_bytes(Query *query);
gint64 query_take_int(Query *query);
guint query_take_uint(Query *query);
gboolean query_take_boolean(Query *query);
Decimal query_take_decimal(Query *query);

/* Enums are stored by name, so that their order in C is free to change. An unknown name is an
 * error, never a default. */
typedef const char *(*EnumName)(guint value);
guint query_take_enum(Query *query, EnumName name_of, guint count);

/* Four columns: at, login, signed_by and reason. */
void query_take_signature(Query *query, Signature *signature);

/* Finishes a query by taking the first column of all its rows. */
GStrv query_finish_as_texts(Query *query, GError **error);

/* Fails the query because the row holds something that cannot be. */
void query_reject_row(Query *query, const char *what);

gboolean query_finish(Query *query, GError **error);

/* Steps a statement that returns no rows, and finishes it. */
gboolean query_run(Query *query, GError **error);
/* The same for an INSERT, giving the new row's id. */
gboolean query_insert(Query *query, gint64 *id, GError **error);
