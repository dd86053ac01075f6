#include "station/http/server.h"

#include "inspection/input_error.h"
#include "inspection/text/input_file.h"
#include "station/http/request.h"

#include <fcntl.h>

#define USUAL_PORT 8080
#define MOST_PEM_KIB 1024
/* Beyond the guard's limit, so that there is room to tell a client why it is refused. */
#define HARD_CONNECTION_LIMIT 256U
#define IDLE_SECONDS 15U
#define REQUEST_SECONDS 30U
#define HEADER_BYTES ((size_t)32 * 1024)
#define STACK_BYTES ((size_t)1024 * 1024)

struct Server {
    Daemon *daemon;
    Site site;
    struct MHD_Daemon *httpd;
    char *certificate;
    char *key;
    char *url;
    gboolean on_loopback;
};

static void on_connection(void *data, struct MHD_Connection *connection, void **own,
                          enum MHD_ConnectionNotificationCode code)
{
    Server *server = data;
    if (code == MHD_CONNECTION_NOTIFY_CLOSED) {
        connection_remove(*own);
        return;
    }
    int socket = MHD_get_connection_info(connection, MHD_CONNECTION_INFO_CONNECTION_FD)->connect_fd;
    *own = connections_add(server->site.connections, socket);
    connection_allow(*own, REQUEST_SECONDS);
}

static Connection *own_of(struct MHD_Connection *connection)
{
    return MHD_get_connection_info(connection, MHD_CONNECTION_INFO_SOCKET_CONTEXT)->socket_context;
}

static enum MHD_Result on_request(void *data, struct MHD_Connection *connection, const char *path,
                                  const char *method, G_GNUC_UNUSED const char *version,
                                  const char *upload, size_t *upload_size, void **request)
{
    Server *server = data;
    if (*request == NULL) {
        *request = request_begin(server->daemon, &server->site, connection, method, path);
        connection_allow(own_of(connection), REQUEST_SECONDS);
        if (!request_is_cut_short(*request))
            return MHD_YES;
        connection_linger(own_of(connection));
    } else if (*upload_size > 0) {
        size_t size = *upload_size;
        *upload_size = 0;
        return request_take_body(*request, upload, size) ? MHD_YES : MHD_NO;
    }
    connection_allow(own_of(connection), 0);
    return request_answer(*request);
}

static void on_request_done(G_GNUC_UNUSED void *data, struct MHD_Connection *connection,
                            void **request, G_GNUC_UNUSED enum MHD_RequestTerminationCode code)
{
    g_clear_pointer(request, request_free);
    connection_allow(own_of(connection), REQUEST_SECONDS);
}

/* Paths are decoded after routing, since a lot number may hold a slash. */
static size_t keep_escaped(G_GNUC_UNUSED void *data,
                           G_GNUC_UNUSED struct MHD_Connection *connection, char *text)
{
    return strlen(text);
}

static GSocketAddress *parse_address(const char *text, GError **error)
{
    g_autoptr(GSocketConnectable) parsed = g_network_address_parse(text, USUAL_PORT, NULL);
    GSocketAddress *address = NULL;
    if (parsed != NULL) {
        const char *host = g_network_address_get_hostname(G_NETWORK_ADDRESS(parsed));
        address = g_inet_socket_address_new_from_string(
            g_str_equal(host, "localhost") ? "127.0.0.1" : host,
            g_network_address_get_port(G_NETWORK_ADDRESS(parsed)));
    }
    if (address == NULL)
        input_refuse(error,
                     "cannot listen on \"%s\": give an address and a port, as in 127.0.0.1:%d",
                     text, USUAL_PORT);
    return address;
}

static void describe_address(Server *server, GInetSocketAddress *address)
{
    GInetAddress *host = g_inet_socket_address_get_address(address);
    guint16 port = g_inet_socket_address_get_port(address);
    g_autofree char *name =
        g_inet_address_get_is_any(host) ? g_strdup("localhost") : g_inet_address_to_string(host);
    server->url = g_uri_join(G_URI_FLAGS_NONE, server->site.secure ? "https" : "http", NULL, name,
                             port, "/", NULL, NULL);
    server->site.cookie = g_strdup_printf("lcdqc-%u", port);
    server->on_loopback = g_inet_address_get_is_loopback(host);
}

static GSocket *listen_on(Server *server, const char *text, GError **error)
{
    g_autoptr(GSocketAddress) wanted = parse_address(text, error);
    if (wanted == NULL)
        return NULL;
    g_autoptr(GSocket) socket = g_socket_new(g_socket_address_get_family(wanted),
                                             G_SOCKET_TYPE_STREAM, G_SOCKET_PROTOCOL_TCP, error);
    if (socket == NULL)
        return NULL;
    g_socket_set_listen_backlog(socket, HARD_CONNECTION_LIMIT);
    if (!g_socket_bind(socket, wanted, TRUE, error) || !g_socket_listen(socket, error)) {
        if (error != NULL && g_error_matches(*error, G_IO_ERROR, G_IO_ERROR_ADDRESS_IN_USE))
            g_prefix_error(error, "a station may be running already; or give another --listen: ");
        return NULL;
    }
    g_autoptr(GSocketAddress) bound = g_socket_get_local_address(socket, error);
    if (bound == NULL)
        return NULL;
    describe_address(server, G_INET_SOCKET_ADDRESS(bound));
    return g_steal_pointer(&socket);
}

static gboolean read_pem(const char *path, char **text, GError **error)
{
    GString *bytes = input_file_read(path, MOST_PEM_KIB, error);
    *text = bytes != NULL ? g_string_free(bytes, FALSE) : NULL;
    return *text != NULL;
}

static struct MHD_Daemon *start_httpd(Server *server, int socket)
{
    struct MHD_OptionItem tls[] = {
        {MHD_OPTION_HTTPS_MEM_CERT, 0, server->certificate},
        {MHD_OPTION_HTTPS_MEM_KEY, 0, server->key},
        {MHD_OPTION_HTTPS_PRIORITIES, 0, "NORMAL:-VERS-TLS1.0:-VERS-TLS1.1"},
        {MHD_OPTION_END, 0, NULL},
    };
    gboolean secure = server->site.secure;
    unsigned flags = MHD_USE_THREAD_PER_CONNECTION | MHD_USE_POLL_INTERNAL_THREAD | MHD_USE_ITC;
    // clang-format off
    return MHD_start_daemon(secure ? flags | MHD_USE_TLS : flags, 0, NULL, NULL, on_request, server,
                            MHD_OPTION_LISTEN_SOCKET, socket,
                            MHD_OPTION_CONNECTION_LIMIT, HARD_CONNECTION_LIMIT,
                            MHD_OPTION_CONNECTION_TIMEOUT, IDLE_SECONDS,
                            MHD_OPTION_CONNECTION_MEMORY_LIMIT, HEADER_BYTES,
                            MHD_OPTION_THREAD_STACK_SIZE, STACK_BYTES,
                            MHD_OPTION_NOTIFY_CONNECTION, on_connection, server,
                            MHD_OPTION_NOTIFY_COMPLETED, on_request_done, NULL,
                            MHD_OPTION_UNESCAPE_CALLBACK, keep_escaped, NULL,
                            MHD_OPTION_ARRAY, secure ? tls : &tls[G_N_ELEMENTS(tls) - 1],
                            MHD_OPTION_END);
    // clang-format on
}

Server *server_start(Daemon *daemon, const ServerOptions *options, GError **error)
{
    g_autoptr(Server) server = g_new0(Server, 1);
    server->daemon = daemon;
    server->site.secure = options->certificate_path != NULL;
    server->site.hosts = daemon->station->serve.hosts;
    server->site.connections = connections_new();
    if (server->site.secure && (!read_pem(options->certificate_path, &server->certificate, error) ||
                                !read_pem(options->key_path, &server->key, error)))
        return NULL;
    g_autoptr(GSocket) socket = listen_on(server, options->listen, error);
    if (socket == NULL)
        return NULL;

    server->httpd = start_httpd(server, fcntl(g_socket_get_fd(socket), F_DUPFD_CLOEXEC, 0));
    if (server->httpd != NULL)
        return g_steal_pointer(&server);
    if (server->site.secure)
        input_refuse(error, "%s and %s are not a PEM certificate and its key, without a passphrase",
                     options->certificate_path, options->key_path);
    else
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_FAILED, "the server could not start");
    return NULL;
}

void server_stop(Server *server)
{
    g_clear_pointer(&server->httpd, MHD_stop_daemon);
    connections_free(server->site.connections);
    g_free(server->site.cookie);
    g_free(server->certificate);
    g_free(server->key);
    g_free(server->url);
    g_free(server);
}

const char *server_url(const Server *server)
{
    return server->url;
}

gboolean server_is_exposed(const Server *server)
{
    return !server->on_loopback && !server->site.secure;
}

void server_sweep(Server *server)
{
    connections_sweep(server->site.connections);
}
