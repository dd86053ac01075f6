#include <glib.h>

#ifdef LCDQC_POSTGRESQL
#include "reports/late_library.h"
#include "reports/mes/address.h"
#include "reports/mes/mes_error.h"
#include "reports/mes/postgresql_client.h"

#include <errno.h>
#include <libpq-fe.h>
#include <unistd.h>

#define USUAL_PORT 5432
/* libpq takes an empty path for the one in the home folder. */
#define NO_FILE "/nonexistent/lcdqc"
/* Only a connection string can say "no password": an empty parameter lets PGPASSWORD in. */
#define BLANKS "password='' options=''"

#define PQ_FUNCTIONS(X)          \
    X(PQconnectStartParams)      \
    X(PQconnectPoll)             \
    X(PQconnectionNeedsPassword) \
    X(PQsetErrorVerbosity)       \
    X(PQsetNoticeProcessor)      \
    X(PQsetnonblocking)          \
    X(PQstatus)                  \
    X(PQsocket)                  \
    X(PQerrorMessage)            \
    X(PQfinish)                  \
    X(PQsendQueryParams)         \
    X(PQflush)                   \
    X(PQconsumeInput)            \
    X(PQisBusy)                  \
    X(PQgetResult)               \
    X(PQresultStatus)            \
    X(PQresultErrorField)        \
    X(PQntuples)                 \
    X(PQnfields)                 \
    X(PQgetvalue)                \
    X(PQclear)

static struct {
    PQ_FUNCTIONS(LATE_MEMBER)
} lib;

static LateLibrary library = {
    .file = "libpq.so.5",
    .advice = "PostgreSQL needs the package libpq5",
    .names = (const char *const[]){PQ_FUNCTIONS(LATE_NAME) NULL},
    .functions = &lib,
};

struct PostgresqlClient {
    const Destination *destination;
    GUri *uri;
    PGconn *connection; /* NULL when it is not connected */
};

PostgresqlClient *postgresql_client_new(const Destination *destination, GError **error)
{
    if (!late_library_load(&library, error))
        return NULL;
    PostgresqlClient *client = g_new0(PostgresqlClient, 1);
    client->destination = destination;
    client->uri = address_parse(destination->url, destination->format->schemes, NULL);
    return client;
}

void postgresql_client_hang_up(PostgresqlClient *client)
{
    g_clear_pointer(&client->connection, lib.PQfinish);
}

void postgresql_client_free(PostgresqlClient *client)
{
    postgresql_client_hang_up(client);
    g_uri_unref(client->uri);
    g_free(client);
}

void postgresql_reply_clear(PostgresqlReply *reply)
{
    g_clear_pointer(&reply->value, g_free);
    g_clear_pointer(&reply->state, g_free);
    g_clear_pointer(&reply->message, g_free);
}

/* libpq before 16 has no word for the system's authorities. */
static const char *find_authorities(const Access *access)
{
    static const char *const BUNDLES[] = {"/etc/ssl/certs/ca-certificates.crt",
                                          "/etc/pki/tls/certs/ca-bundle.crt"};
    if (access->ca != NULL)
        return access->ca;
    return BUNDLES[g_file_test(BUNDLES[1], G_FILE_TEST_EXISTS) ? 1 : 0];
}

/* libpq would go on without a certificate that is missing, and advise against checking the server
 * if its authority is. */
static gboolean check_readable(const char *path, GError **error)
{
    return path == NULL || access(path, R_OK) == 0 ||
           mes_fail(error, MES_ERROR_DOWN, "%s: %s", path, g_strerror(errno));
}

/* All that bears on who signs in and on what is trusted is given, so that neither the environment
 * nor the home folder has a say. */
static gboolean start_connecting(PostgresqlClient *client, const char *address, GError **error)
{
    const Access *access = &client->destination->access;
    gboolean tls = client->destination->tls;
    g_autofree char *password = NULL;
    g_autofree char *key = NULL;
    if (!secret_place_read(&access->password, &password, error) ||
        !secret_place_path(&access->key, &key, error) ||
        !check_readable(access->certificate, error) ||
        !check_readable(tls ? find_authorities(access) : NULL, error))
        return FALSE;
    int port = g_uri_get_port(client->uri);
    g_autofree char *port_text = g_strdup_printf("%d", port >= 0 ? port : USUAL_PORT);
    g_autofree char *database = g_uri_unescape_string(g_uri_get_path(client->uri) + 1, NULL);
    const char *const settings[][2] = {
        {"dbname", BLANKS}, /* only the first is read as a connection string */
        {"dbname", database},
        {"host", g_uri_get_host(client->uri)},
        {"hostaddr", address},
        {"port", port_text},
        {"user", access->user},
        {"password", password},
        {"passfile", NO_FILE},
        {"sslmode", tls ? "verify-full" : "disable"},
        {"gssencmode", "disable"},
        {"sslrootcert", find_authorities(access)},
        {"sslcert", access->certificate != NULL ? access->certificate : NO_FILE},
        {"sslkey", key != NULL ? key : NO_FILE},
        {"sslpassword", "none"}, /* or OpenSSL would ask for a passphrase at the terminal */
        {"client_encoding", "UTF8"},
        {"application_name", "lcdqc"},
        {"keepalives_idle", "60"},
    };
    const char *names[G_N_ELEMENTS(settings) + 1] = {0};
    const char *values[G_N_ELEMENTS(settings) + 1] = {0};
    for (gsize i = 0; i < G_N_ELEMENTS(settings); i++) {
        names[i] = settings[i][0];
        values[i] = settings[i][1];
    }
    client->connection = lib.PQconnectStartParams(names, values, TRUE);
    return client->connection != NULL || mes_fail(error, MES_ERROR_DOWN, "libpq could not start");
}

static char *quote_trouble(const PostgresqlClient *client)
{
    g_autoptr(GRegex) source_line = g_regex_new("^LOCATION:.*$", G_REGEX_MULTILINE, 0, NULL);
    g_autofree char *valid = g_utf8_make_valid(lib.PQerrorMessage(client->connection), -1);
    g_autofree char *said = g_regex_replace_literal(source_line, valid, -1, 0, "", 0, NULL);
    return access_quote(&client->destination->access, NULL, said);
}

/* A verbose message is the only place where libpq shows the SQLSTATE of a failed connection. */
static gboolean explain_no_connection(const PostgresqlClient *client, GError **error)
{
    g_autofree char *said = quote_trouble(client);
    if (lib.PQconnectionNeedsPassword(client->connection) ||
        g_regex_match_simple(": +(28000|28P01|42501):", said, 0, 0))
        return mes_fail(error, MES_ERROR_DENIED, "the sign-in was turned down: %s", said);
    return mes_fail(error, MES_ERROR_DOWN, "no connection: %s", said);
}

static void ignore_notice(G_GNUC_UNUSED void *data, G_GNUC_UNUSED const char *notice)
{
}

static gboolean finish_connecting(PostgresqlClient *client, Deadline deadline, GError **error)
{
    PGconn *connection = client->connection;
    lib.PQsetErrorVerbosity(connection, PQERRORS_VERBOSE);
    lib.PQsetNoticeProcessor(connection, ignore_notice, NULL);
    PostgresPollingStatusType status =
        lib.PQstatus(connection) == CONNECTION_BAD ? PGRES_POLLING_FAILED : PGRES_POLLING_WRITING;
    while (status != PGRES_POLLING_OK && status != PGRES_POLLING_FAILED) {
        if (!deadline_wait(deadline, lib.PQsocket(connection),
                           status == PGRES_POLLING_READING ? G_IO_IN : G_IO_OUT))
            return mes_fail(error, MES_ERROR_DOWN,
                            "no connection: the server did not answer in time");
        status = lib.PQconnectPoll(connection);
    }
    return (status == PGRES_POLLING_OK && lib.PQsetnonblocking(connection, TRUE) == 0) ||
           explain_no_connection(client, error);
}

/* The name is looked up here, since libpq would do it without a timeout. */
static gboolean connect_anew(PostgresqlClient *client, Deadline deadline, GError **error)
{
    g_auto(GStrv) addresses = deadline_resolve(deadline, g_uri_get_host(client->uri), error);
    if (addresses == NULL)
        return FALSE;
    g_autoptr(GString) causes = g_string_new(NULL);
    for (char **address = addresses; *address != NULL; address++) {
        g_autoptr(GError) trouble = NULL;
        if (!start_connecting(client, *address, error))
            return FALSE;
        if (finish_connecting(client, deadline_share(deadline, g_strv_length(address)), &trouble))
            return TRUE;
        postgresql_client_hang_up(client);
        if (trouble->code == MES_ERROR_DENIED)
            return mes_fail(error, MES_ERROR_DENIED, "%s", trouble->message);
        g_string_append_printf(causes, "%s%s", causes->len > 0 ? "; " : "", trouble->message);
    }
    return mes_fail(error, MES_ERROR_DOWN, "%s", causes->str);
}

static gboolean explain_no_reply(const PostgresqlClient *client, GError **error)
{
    g_autofree char *said = quote_trouble(client);
    return mes_fail(error, MES_ERROR_FAILED, "no reply: %s", said);
}

static gboolean await_result(PostgresqlClient *client, Deadline deadline, GError **error)
{
    PGconn *connection = client->connection;
    while (lib.PQisBusy(connection)) {
        int unsent = lib.PQflush(connection);
        if (unsent < 0)
            return explain_no_reply(client, error);
        /* Flushing may have read the reply. */
        if (!lib.PQisBusy(connection))
            break;
        if (!deadline_wait(deadline, lib.PQsocket(connection), G_IO_IN | (unsent ? G_IO_OUT : 0)))
            return mes_fail(error, MES_ERROR_STALLED, "the server did not answer in time");
        if (!lib.PQconsumeInput(connection))
            return explain_no_reply(client, error);
    }
    return TRUE;
}

static void take_result(const PostgresqlClient *client, const PGresult *result,
                        PostgresqlReply *reply)
{
    postgresql_reply_clear(reply);
    const char *state = lib.PQresultErrorField(result, PG_DIAG_SQLSTATE);
    const char *message = lib.PQresultErrorField(result, PG_DIAG_MESSAGE_PRIMARY);
    if (state != NULL && message != NULL) {
        reply->state = access_quote(&(Access){0}, NULL, state);
        reply->message = access_quote(&client->destination->access, NULL, message);
    } else if (lib.PQresultStatus(result) == PGRES_TUPLES_OK && lib.PQntuples(result) == 1 &&
               lib.PQnfields(result) == 1) {
        reply->value = g_strdup(lib.PQgetvalue(result, 0, 0));
    }
}

/* A commit can fail after its rows have come, so the last result is the one that counts. */
static gboolean run(PostgresqlClient *client, const char *sql, const char *parameter,
                    Deadline deadline, PostgresqlReply *reply, GError **error)
{
    if (!lib.PQsendQueryParams(client->connection, sql, 1, NULL, &parameter, NULL, NULL, 0))
        return explain_no_reply(client, error);
    while (await_result(client, deadline, error)) {
        PGresult *result = lib.PQgetResult(client->connection);
        if (result == NULL)
            return lib.PQstatus(client->connection) == CONNECTION_OK ||
                   explain_no_reply(client, error);
        take_result(client, result, reply);
        lib.PQclear(result);
    }
    return FALSE;
}

gboolean postgresql_client_ask(PostgresqlClient *client, const char *sql, GBytes *parameter,
                               Deadline deadline, PostgresqlReply *reply, GError **error)
{
    gsize size;
    const char *bytes = g_bytes_get_data(parameter, &size);
    g_autofree char *text = g_strndup(size > 0 ? bytes : "", size);
    g_autoptr(GError) trouble = NULL;
    /* A connection that was kept may have ended meanwhile, which is no failure yet. */
    for (int tries = client->connection != NULL ? 2 : 1; tries > 0; tries--) {
        g_clear_error(&trouble);
        if (client->connection == NULL && !connect_anew(client, deadline, error))
            return FALSE;
        if (run(client, sql, text, deadline, reply, &trouble))
            return TRUE;
        postgresql_reply_clear(reply);
        postgresql_client_hang_up(client);
        if (deadline_is_over(deadline))
            break;
    }
    g_propagate_error(error, g_steal_pointer(&trouble));
    return FALSE;
}
#endif
