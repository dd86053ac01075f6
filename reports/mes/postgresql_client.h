/* A connection to PostgreSQL through libpq, for one thread. It connects when it needs to, and keeps
 * its connection. Only for a build with LCDQC_POSTGRESQL. */
#pragma once

#include "reports/mes/deadline.h"
#include "reports/mes/destination.h"

typedef struct PostgresqlClient PostgresqlClient;

/* The destination must outlive it. */
PostgresqlClient *postgresql_client_new(const Destination *destination, GError **error);
void postgresql_client_free(PostgresqlClient *client);

typedef struct {
    char *value;   /* the one value of the one row, if that is what came */
    char *state;   /* or else the SQLSTATE, */
    char *message; /* with the server's words, fit for a log */
} PostgresqlReply;

void postgresql_reply_clear(PostgresqlReply *reply);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PostgresqlReply, postgresql_reply_clear)

/* Runs a statement with one parameter as a transaction, and waits until that has ended. It must be
 * safe to repeat. TRUE for any reply; otherwise a MES_ERROR. */
gboolean postgresql_client_ask(PostgresqlClient *client, const char *sql, GBytes *parameter,
                               Deadline deadline, PostgresqlReply *reply, GError **error);

/* The next statement gets a new connection. */
void postgresql_client_hang_up(PostgresqlClient *client);
