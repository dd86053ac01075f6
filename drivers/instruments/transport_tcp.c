#include "drivers/instruments/transport.h"

#include <fcntl.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <sys/socket.h>

static void keep_result(G_GNUC_UNUSED GObject *client, GAsyncResult *result, gpointer data)
{
    *(GAsyncResult **)data = g_object_ref(result);
}

static gboolean give_up(gpointer cancellable)
{
    g_cancellable_cancel(cancellable);
    return G_SOURCE_REMOVE;
}

static gboolean keep_vigil(gpointer vigil)
{
    vigil_keep(vigil);
    return G_SOURCE_CONTINUE;
}

static GSource *add_timer(GMainContext *context, guint ms, GSourceFunc call, gpointer data)
{
    GSource *timer = g_timeout_source_new(ms);
    g_source_set_callback(timer, call, data, NULL);
    g_source_attach(timer, context);
    return timer;
}

/* Asynchronous, because only then does the timeout cover looking up a name. */
static GSocketConnection *connect_within(const Endpoint *endpoint, Patience patience,
                                         GError **error)
{
    g_autoptr(GMainContext) context = g_main_context_new();
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    g_autoptr(GSource) timer = add_timer(context, patience.ms, give_up, cancellable);
    g_autoptr(GSource) watch =
        add_timer(context, VIGIL_INTERVAL_MS, keep_vigil, (gpointer)patience.vigil);

    g_main_context_push_thread_default(context);
    g_autoptr(GSocketClient) client = g_socket_client_new();
    g_socket_client_set_enable_proxy(client, FALSE);
    g_autoptr(GSocketConnectable) address = g_network_address_new(endpoint->place, endpoint->port);
    g_autoptr(GAsyncResult) result = NULL;
    g_socket_client_connect_async(client, address, cancellable, keep_result, &result);
    while (result == NULL)
        g_main_context_iteration(context, TRUE);
    g_source_destroy(timer);
    g_source_destroy(watch);
    while (g_main_context_iteration(context, FALSE))
        continue;
    g_main_context_pop_thread_default(context);
    return g_socket_client_connect_finish(client, result, error);
}

static void explain(const GError *cause, const Endpoint *endpoint, guint timeout_ms, GError **error)
{
    if (g_error_matches(cause, G_IO_ERROR, G_IO_ERROR_CANCELLED))
        g_set_error(error, FIXTURE_ERROR, FIXTURE_ERROR_TIMEOUT,
                    "no connection within %u ms; check its power, its LAN cable and the address",
                    timeout_ms);
    else if (g_error_matches(cause, G_IO_ERROR, G_IO_ERROR_CONNECTION_REFUSED))
        g_set_error(error, FIXTURE_ERROR, FIXTURE_ERROR_FAILED,
                    "connection refused on port %u; check the port, that its LAN interface is on, "
                    "and that no other program is connected",
                    endpoint->port);
    else
        g_set_error(error, FIXTURE_ERROR, FIXTURE_ERROR_FAILED,
                    "%s; check its power, its LAN cable and the address", cause->message);
}

static int tcp_open(const Endpoint *endpoint, Patience patience, GError **error)
{
    g_autoptr(GError) cause = NULL;
    g_autoptr(GSocketConnection) connection = connect_within(endpoint, patience, &cause);
    if (connection == NULL) {
        explain(cause, endpoint, patience.ms, error);
        return -1;
    }
    GSocket *socket = g_socket_connection_get_socket(connection);
    /* Otherwise a query waits for the acknowledgement of the command before it. */
    g_socket_set_option(socket, IPPROTO_TCP, TCP_NODELAY, 1, NULL);
    int fd = fcntl(g_socket_get_fd(socket), F_DUPFD_CLOEXEC, 0);
    if (fd < 0)
        g_set_error(error, FIXTURE_ERROR, FIXTURE_ERROR_FAILED, "too many files are open");
    return fd;
}

static gssize tcp_send(int fd, const char *bytes, gsize length, Patience patience)
{
    return transport_await(fd, POLLOUT, patience) ? send(fd, bytes, length, MSG_NOSIGNAL) : -1;
}

const Transport TRANSPORT_TCP = {tcp_open, tcp_send, transport_read, .streams = TRUE};
