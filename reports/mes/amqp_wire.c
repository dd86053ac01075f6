#include <glib.h>

#ifdef LCDQC_AMQP
#include "reports/mes/address.h"
#include "reports/mes/amqp_wire.h"

#include <gio/gnetworking.h>

#define AMQP_PORT 5672
#define AMQPS_PORT 5671
#define FAREWELL_MS 200
/* Proton would take frames of any size, and so of any cost in memory. */
#define LARGEST_FRAME_BYTES 131072

struct AmqpWire {
    const Destination *destination;
    GSocket *socket;
    pn_connection_driver_t driver;
    gboolean sound;  /* it has opened, and nothing has failed since */
    GError *trouble; /* the first thing that the broker or the network ended */
};

pn_connection_t *amqp_wire_connection(const AmqpWire *wire)
{
    return wire->driver.connection;
}

static MesError meaning_of(const char *condition, MesError usual_code)
{
    static const struct {
        const char *condition;
        MesError code;
    } MEANINGS[] = {
        {"amqp:unauthorized-access", MES_ERROR_DENIED},
        {"amqp:not-found", MES_ERROR_DOWN},
        {"amqp:resource-deleted", MES_ERROR_DOWN},
        {"amqp:resource-limit-exceeded", MES_ERROR_DOWN},
        {"amqp:internal-error", MES_ERROR_FAILED},
        {"amqp:link:message-size-exceeded", MES_ERROR_REFUSED},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(MEANINGS); i++) {
        if (g_strcmp0(condition, MEANINGS[i].condition) == 0)
            return MEANINGS[i].code;
    }
    return usual_code;
}

gboolean amqp_wire_fail(const AmqpWire *wire, const char *what, pn_condition_t *condition,
                        MesError usual_code, GError **error)
{
    const char *name = proton.pn_condition_get_name(condition);
    if (name == NULL)
        return mes_fail(error, usual_code, "%s", what);
    const char *description = proton.pn_condition_get_description(condition);
    g_autofree char *reason = g_strjoin(": ", name, description, NULL);
    g_autofree char *said = access_quote(&wire->destination->access, NULL, reason);
    return mes_fail(error, meaning_of(name, usual_code), "%s: %s", what, said);
}

static void note_ending(AmqpWire *wire, const char *what, pn_condition_t *condition)
{
    if (wire->trouble == NULL)
        amqp_wire_fail(wire, what, condition, MES_ERROR_FAILED, &wire->trouble);
}

static void note_event(AmqpWire *wire, pn_event_t *event)
{
    pn_link_t *link = proton.pn_event_link(event);
    switch (proton.pn_event_type(event)) {
    case PN_LINK_REMOTE_CLOSE:
    case PN_LINK_REMOTE_DETACH:
        if ((proton.pn_link_state(link) & PN_LOCAL_ACTIVE) != 0)
            note_ending(wire, "the broker closed the link", proton.pn_link_remote_condition(link));
        break;
    case PN_SESSION_REMOTE_CLOSE:
        note_ending(wire, "the broker ended the session",
                    proton.pn_session_remote_condition(proton.pn_event_session(event)));
        break;
    case PN_CONNECTION_REMOTE_CLOSE:
        note_ending(wire, "the broker closed the connection",
                    proton.pn_connection_remote_condition(wire->driver.connection));
        break;
    case PN_TRANSPORT_ERROR:
    case PN_TRANSPORT_TAIL_CLOSED:
        note_ending(wire, "the connection ended",
                    proton.pn_transport_condition(wire->driver.transport));
        break;
    default:
        break;
    }
}

static void take_events(AmqpWire *wire)
{
    for (pn_event_t *event; (event = proton.pn_connection_driver_next_event(&wire->driver));)
        note_event(wire, event);
}

static void note_socket_error(AmqpWire *wire, const GError *error)
{
    if (wire->trouble == NULL && !g_error_matches(error, G_IO_ERROR, G_IO_ERROR_WOULD_BLOCK))
        mes_fail(&wire->trouble, MES_ERROR_FAILED, "the connection ended: %s", error->message);
}

static void read_some(AmqpWire *wire)
{
    pn_rwbytes_t room = proton.pn_connection_driver_read_buffer(&wire->driver);
    if (room.size == 0)
        return;
    g_autoptr(GError) error = NULL;
    gssize count = g_socket_receive(wire->socket, room.start, room.size, NULL, &error);
    if (count > 0)
        proton.pn_connection_driver_read_done(&wire->driver, (gsize)count);
    else if (count == 0)
        proton.pn_connection_driver_read_close(&wire->driver);
    else
        note_socket_error(wire, error);
}

/* Tells whether there is more to write. */
static gboolean write_some(AmqpWire *wire)
{
    pn_bytes_t bytes = proton.pn_connection_driver_write_buffer(&wire->driver);
    if (bytes.size == 0)
        return FALSE;
    g_autoptr(GError) error = NULL;
    gssize count = g_socket_send(wire->socket, bytes.start, bytes.size, NULL, &error);
    if (count >= 0)
        proton.pn_connection_driver_write_done(&wire->driver, (gsize)count);
    else
        note_socket_error(wire, error);
    return proton.pn_connection_driver_write_buffer(&wire->driver).size > 0;
}

/* Lets Proton queue a heartbeat, and shortens the wait to when the next is due. */
static Deadline keep_alive(AmqpWire *wire, Deadline deadline)
{
    gint64 due_ms = proton.pn_transport_tick(wire->driver.transport,
                                             g_get_monotonic_time() / G_TIME_SPAN_MILLISECOND);
    if (due_ms != 0)
        deadline.at_us = MIN(deadline.at_us, due_ms * G_TIME_SPAN_MILLISECOND);
    return deadline;
}

gboolean amqp_wire_await(AmqpWire *wire, AmqpGoal is_done, gpointer subject, Deadline deadline,
                         GError **error)
{
    while (TRUE) {
        take_events(wire);
        Deadline next = keep_alive(wire, deadline);
        gboolean more = write_some(wire);
        take_events(wire);
        if (is_done(subject))
            return TRUE;
        if (wire->trouble != NULL || deadline_is_over(deadline))
            break;
        if (deadline_wait(next, g_socket_get_fd(wire->socket), G_IO_IN | (more ? G_IO_OUT : 0)))
            read_some(wire);
    }
    wire->sound = FALSE;
    if (wire->trouble == NULL)
        return mes_fail(error, MES_ERROR_STALLED, "the broker did not answer in time");
    g_propagate_error(error, g_error_copy(wire->trouble));
    return FALSE;
}

static GSocket *connect_to(const char *address, guint port, Deadline deadline, GError **error)
{
    g_autoptr(GSocketAddress) peer = g_inet_socket_address_new_from_string(address, port);
    g_autoptr(GSocket) socket = g_socket_new(g_socket_address_get_family(peer),
                                             G_SOCKET_TYPE_STREAM, G_SOCKET_PROTOCOL_TCP, error);
    if (socket == NULL)
        return NULL;
    g_socket_set_blocking(socket, FALSE);
    g_socket_set_keepalive(socket, TRUE);
    g_socket_set_option(socket, IPPROTO_TCP, TCP_NODELAY, TRUE, NULL);
    g_autoptr(GError) trouble = NULL;
    if (g_socket_connect(socket, peer, NULL, &trouble))
        return g_steal_pointer(&socket);
    if (!g_error_matches(trouble, G_IO_ERROR, G_IO_ERROR_PENDING))
        g_propagate_error(error, g_steal_pointer(&trouble));
    else if (!deadline_wait(deadline, g_socket_get_fd(socket), G_IO_OUT))
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_TIMED_OUT, "the host did not answer in time");
    else if (g_socket_check_connect_result(socket, error))
        return g_steal_pointer(&socket);
    return NULL;
}

static gboolean dial(AmqpWire *wire, const char *host, guint port, Deadline deadline,
                     GError **error)
{
    g_auto(GStrv) addresses = deadline_resolve(deadline, host, error);
    if (addresses == NULL)
        return FALSE;
    for (guint i = 0, count = g_strv_length(addresses); i < count && wire->socket == NULL; i++)
        wire->socket = connect_to(addresses[i], port, deadline_share(deadline, count - i),
                                  i + 1 == count ? error : NULL);
    if (wire->socket != NULL)
        return TRUE;
    g_prefix_error(error, "no connection: ");
    return mes_recast(error, MES_ERROR_DOWN);
}

static gboolean fill_domain(pn_ssl_domain_t *domain, const Access *access, GError **error)
{
    g_autofree char *key = NULL;
    if (!secret_place_path(&access->key, &key, error))
        return FALSE;
    if (access->ca != NULL && proton.pn_ssl_domain_set_trusted_ca_db(domain, access->ca) != 0)
        return mes_fail(error, MES_ERROR_DOWN, "%s cannot be read as certificates", access->ca);
    /* Without a passphrase, OpenSSL would ask for one at the terminal. */
    if (access->certificate != NULL &&
        proton.pn_ssl_domain_set_credentials(domain, access->certificate, key, "") != 0)
        return mes_fail(error, MES_ERROR_DOWN,
                        "%s and %s cannot be read as a certificate and its key, without a "
                        "passphrase",
                        access->certificate, key);
    return proton.pn_ssl_domain_set_peer_authentication(domain, PN_SSL_VERIFY_PEER_NAME, NULL) ==
               0 ||
           mes_fail(error, MES_ERROR_DOWN, "Qpid Proton cannot check certificates");
}

static gboolean set_tls(AmqpWire *wire, const char *host, GError **error)
{
    pn_ssl_domain_t *domain = proton.pn_ssl_domain(PN_SSL_MODE_CLIENT);
    if (domain == NULL)
        return mes_fail(error, MES_ERROR_DOWN, "Qpid Proton was built without TLS");
    pn_ssl_t *tls = proton.pn_ssl(wire->driver.transport);
    gboolean done = fill_domain(domain, &wire->destination->access, error) &&
                    ((proton.pn_ssl_init(tls, domain, NULL) == 0 &&
                      proton.pn_ssl_set_peer_hostname(tls, host) == 0) ||
                     mes_fail(error, MES_ERROR_DOWN, "Qpid Proton could not start TLS"));
    proton.pn_ssl_domain_free(domain);
    return done;
}

/* One mechanism only, or a wrong password could end as a guest's sign-in. */
static gboolean set_sign_in(AmqpWire *wire, GError **error)
{
    const Access *access = &wire->destination->access;
    g_autofree char *password = NULL;
    if (!secret_place_read(&access->password, &password, error))
        return FALSE;
    pn_sasl_t *sasl = proton.pn_sasl(wire->driver.transport);
    if (password == NULL) {
        proton.pn_sasl_allowed_mechs(sasl, access->certificate != NULL ? "EXTERNAL" : "ANONYMOUS");
        return TRUE;
    }
    proton.pn_sasl_allowed_mechs(sasl, "PLAIN");
    proton.pn_sasl_set_allow_insecure_mechs(sasl, TRUE);
    proton.pn_connection_set_user(wire->driver.connection, access->user);
    proton.pn_connection_set_password(wire->driver.connection, password);
    return TRUE;
}

static gboolean has_opened(gpointer connection)
{
    return (proton.pn_connection_state(connection) & PN_REMOTE_ACTIVE) != 0;
}

static gboolean greet(AmqpWire *wire, const char *host, Deadline deadline, GError **error)
{
    pn_connection_t *connection = wire->driver.connection;
    const char *virtual_host = wire->destination->broker.virtual_host;
    g_autofree char *uuid = g_uuid_string_random();
    g_autofree char *container = g_strconcat("lcdqc-", uuid, NULL);
    proton.pn_connection_set_container(connection, container);
    proton.pn_connection_set_hostname(connection, virtual_host != NULL ? virtual_host : host);
    proton.pn_transport_set_max_frame(wire->driver.transport, LARGEST_FRAME_BYTES);
    proton.pn_connection_open(connection);

    g_autoptr(GError) trouble = NULL;
    if (amqp_wire_await(wire, has_opened, connection, deadline, &trouble))
        return TRUE;
    if (trouble->code == MES_ERROR_DENIED)
        return mes_fail(error, MES_ERROR_DENIED, "the sign-in was turned down: %s",
                        trouble->message);
    return mes_fail(error, MES_ERROR_DOWN, "no connection: %s", trouble->message);
}

AmqpWire *amqp_wire_open(const Destination *destination, Deadline deadline, GError **error)
{
    g_autoptr(GUri) uri = address_parse(destination->url, destination->format->schemes, NULL);
    const char *host = g_uri_get_host(uri);
    gboolean secure = g_str_equal(g_uri_get_scheme(uri), "amqps");
    int usual_port = secure ? AMQPS_PORT : AMQP_PORT;
    int port = g_uri_get_port(uri) >= 0 ? g_uri_get_port(uri) : usual_port;

    g_autoptr(AmqpWire) wire = g_new0(AmqpWire, 1);
    wire->destination = destination;
    if (proton.pn_connection_driver_init(&wire->driver, NULL, NULL) != 0) {
        mes_fail(error, MES_ERROR_DOWN, "Qpid Proton could not start");
        return NULL;
    }
    wire->sound = (!secure || set_tls(wire, host, error)) && set_sign_in(wire, error) &&
                  dial(wire, host, (guint)port, deadline, error) &&
                  greet(wire, host, deadline, error);
    return wire->sound ? g_steal_pointer(&wire) : NULL;
}

static gboolean has_closed(gpointer connection)
{
    return (proton.pn_connection_state(connection) & PN_REMOTE_CLOSED) != 0;
}

void amqp_wire_free(AmqpWire *wire)
{
    /* Or the broker would log each one as lost. */
    if (wire->sound) {
        proton.pn_connection_close(wire->driver.connection);
        amqp_wire_await(wire, has_closed, wire->driver.connection, deadline_in(FAREWELL_MS, NULL),
                        NULL);
    }
    proton.pn_connection_driver_destroy(&wire->driver);
    g_clear_object(&wire->socket);
    g_clear_error(&wire->trouble);
    g_free(wire);
}
#endif
