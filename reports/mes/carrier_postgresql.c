/* One call of lcdqc.ingest() for each message. data/mes/postgresql.sql has the other end. */
#include "reports/mes/carrier.h"

#ifdef LCDQC_POSTGRESQL
#include "reports/mes/postgresql_client.h"

#define SCHEMA_ADVICE ". Run the output of `lcdqc mes postgresql-schema` in that database"

typedef struct {
    Carrier carrier;
    PostgresqlClient *client;
} PostgresqlCarrier;

/* By the start of the SQLSTATE. Only what is wrong with the message itself parks it. */
static const struct {
    const char *state;
    MesError code;
    const char *advice;
} MEANINGS[] = {
    {"LQ001", MES_ERROR_REFUSED, ""},         /* its id is there with another body */
    {"LQ002", MES_ERROR_DOWN, SCHEMA_ADVICE}, /* the schema is older than the message */
    {"3F000", MES_ERROR_DOWN, SCHEMA_ADVICE}, /* no such schema */
    {"42883", MES_ERROR_DOWN, SCHEMA_ADVICE}, /* no such function */
    {"42P01", MES_ERROR_DOWN, SCHEMA_ADVICE}, /* no such table */
    {"42501", MES_ERROR_DENIED, ". Grant lcdqc_station to this user"},
    {"22", MES_ERROR_REFUSED, ""},    /* a value that cannot be stored */
    {"23", MES_ERROR_REFUSED, ""},    /* a constraint */
    {"54", MES_ERROR_REFUSED, ""},    /* too large */
    {"55P03", MES_ERROR_STALLED, ""}, /* a lock that was not given up */
    {"25006", MES_ERROR_DOWN, ""},    /* read-only, as a standby is */
    {"08", MES_ERROR_DOWN, ""},       /* the connection */
    {"53", MES_ERROR_DOWN, ""},       /* out of disk or memory */
    {"57P", MES_ERROR_DOWN, ""},      /* shutting down */
    {"58", MES_ERROR_DOWN, ""},       /* its own input or output */
    {"", MES_ERROR_FAILED, ""},
};

static gboolean explain(PostgresqlClient *client, const PostgresqlReply *reply, GError **error)
{
    gsize i = 0;
    while (!g_str_has_prefix(reply->state, MEANINGS[i].state))
        i++;
    /* The name may lead to another server by then, or the user have other settings. */
    if (MEANINGS[i].code == MES_ERROR_DOWN || MEANINGS[i].code == MES_ERROR_DENIED)
        postgresql_client_hang_up(client);
    return mes_fail(error, MEANINGS[i].code, "PostgreSQL %s: %s%s", reply->state, reply->message,
                    MEANINGS[i].advice);
}

static gboolean ingest(Carrier *carrier, const Parcel *parcel, GCancellable *cancellable,
                       GError **error)
{
    PostgresqlClient *client = ((PostgresqlCarrier *)carrier)->client;
    Deadline deadline = deadline_in(carrier->destination->access.timeout_ms, cancellable);
    g_auto(PostgresqlReply) reply = {0};
    if (!postgresql_client_ask(client, "SELECT lcdqc.ingest($1::jsonb)", parcel->body, deadline,
                               &reply, error))
        return FALSE;
    if (reply.state != NULL)
        return explain(client, &reply, error);
    gboolean confirmed = parcel->kind == MESSAGE_TEST ? g_strcmp0(reply.value, "checked") == 0
                                                      : g_strcmp0(reply.value, "stored") == 0 ||
                                                            g_strcmp0(reply.value, "repeat") == 0;
    return confirmed ||
           mes_fail(error, MES_ERROR_DOWN, "lcdqc.ingest() did not confirm it" SCHEMA_ADVICE);
}

static void free_carrier(Carrier *carrier)
{
    postgresql_client_free(((PostgresqlCarrier *)carrier)->client);
    g_free(carrier);
}

Carrier *carrier_new_postgresql(const Destination *destination, GError **error)
{
    static const CarrierOps OPS = {ingest, free_carrier};
    PostgresqlClient *client = postgresql_client_new(destination, error);
    if (client == NULL)
        return NULL;
    PostgresqlCarrier *postgresql = g_new(PostgresqlCarrier, 1);
    *postgresql = (PostgresqlCarrier){{.ops = &OPS, .destination = destination}, client};
    return &postgresql->carrier;
}
#else
Carrier *carrier_new_postgresql(G_GNUC_UNUSED const Destination *destination, GError **error)
{
    mes_fail(error, MES_ERROR_DOWN,
             "this lcdqc was built without PostgreSQL: install libpq-dev, and build it with "
             "-DLCDQC_POSTGRESQL=ON");
    return NULL;
}
#endif
