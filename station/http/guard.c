#include "station/http/guard.h"

#include "station/http/api.h"
#include "station/http/routes.h"
#include "station/people_work.h"
#include "station/secret.h"

#define MOST_CONNECTIONS 128
#define BEARER "Bearer "

/* A page of another site can point its own name at this address. It cannot make the browser send
 * one of these. */
static gboolean is_own_name(const Site *site, const char *name)
{
    g_autofree char *local = g_strconcat(g_get_host_name(), ".local", NULL);
    const char *const own[] = {"localhost", g_get_host_name(), local};
    gboolean known = g_hostname_is_ip_address(name);
    for (gsize i = 0; i < G_N_ELEMENTS(own); i++)
        known |= g_ascii_strcasecmp(name, own[i]) == 0;
    for (char **host = site->hosts; *host != NULL; host++)
        known |= g_ascii_strcasecmp(name, *host) == 0;
    return known;
}

static gboolean check_host(const Site *site, const char *host, GError **error)
{
    g_autoptr(GSocketConnectable) address =
        host != NULL ? g_network_address_parse(host, 0, NULL) : NULL;
    if (address == NULL)
        return refusal_set(error, REFUSAL_MALFORMED, "the request needs a valid Host header");
    return is_own_name(site, g_network_address_get_hostname(G_NETWORK_ADDRESS(address))) ||
           refusal_set(error, REFUSAL_FOREIGN,
                       "the station does not go by that name: use its address, or add the name to "
                       "hosts in station.yaml");
}

/* Either scheme will do, for a station behind a proxy that adds TLS. */
static gboolean check_origin(const char *origin, const char *host, GError **error)
{
    const char *authority = origin != NULL ? strstr(origin, "://") : NULL;
    return origin == NULL ||
           (authority != NULL && g_ascii_strcasecmp(authority + strlen("://"), host) == 0) ||
           refusal_set(error, REFUSAL_FOREIGN, "the request comes from a page of another site");
}

static gboolean identify(Exchange *exchange, GError **error)
{
    const char *token = exchange_header(exchange, MHD_HTTP_HEADER_AUTHORIZATION);
    if (token != NULL && g_ascii_strncasecmp(token, BEARER, strlen(BEARER)) == 0)
        token += strlen(BEARER);
    else
        token = MHD_lookup_connection_value(exchange->connection, MHD_COOKIE_KIND,
                                            exchange->site->cookie);
    if (token == NULL)
        return TRUE;
    exchange->session = secret_hash_token(token);
    Station *station = daemon_borrow_station(exchange->daemon, error);
    if (station == NULL)
        return FALSE;
    gboolean looked =
        people_work_find_session(station->store, exchange->session, &exchange->person, error);
    daemon_return_station(exchange->daemon, station);
    return looked;
}

static gboolean check_room(const Exchange *exchange, const char *path, GError **error)
{
    if (connections_count(exchange->site->connections) <= MOST_CONNECTIONS ||
        g_str_equal(path, "/healthz"))
        return TRUE;
    json_object_set_new(exchange->details, "retry_after", json_integer(1));
    return refusal_set(error, REFUSAL_CROWDED, "the station serves at most %d connections",
                       MOST_CONNECTIONS);
}

gboolean guard_admit(Exchange *exchange, const char *method, const char *path, GError **error)
{
    const char *host = exchange_header(exchange, MHD_HTTP_HEADER_HOST);
    gboolean in_api = g_str_has_prefix(path, API_ROOT);
    if (!check_room(exchange, path, error) || !check_host(exchange->site, host, error) ||
        !check_origin(exchange_header(exchange, "Origin"), host, error) ||
        (in_api && !identify(exchange, error)))
        return FALSE;

    GError *unrouted = NULL;
    gboolean routed = routes_find(exchange, method, path, &unrouted);
    Role role = routed ? exchange->route->role : ROLE_OPERATOR;
    /* A stranger is not even told which routes there are. */
    if (in_api && exchange->person == NULL && role != ROUTE_ANYONE) {
        g_clear_error(&unrouted);
        json_object_clear(exchange->details);
        return refusal_set(error, REFUSAL_STRANGER, "sign in first");
    }
    if (!routed) {
        g_propagate_error(error, unrouted);
        return FALSE;
    }
    return role == ROUTE_ANYONE || (exchange->person != NULL && exchange->person->role >= role) ||
           refusal_set(error, REFUSAL_FORBIDDEN, "this needs the role of %s", role_name(role));
}

gboolean guard_is_from_this_computer(const Exchange *exchange)
{
    const union MHD_ConnectionInfo *info =
        MHD_get_connection_info(exchange->connection, MHD_CONNECTION_INFO_CONNECTION_FD);
    struct sockaddr_storage ends[2];
    socklen_t lengths[2] = {sizeof ends[0], sizeof ends[1]};
    if (getpeername(info->connect_fd, (struct sockaddr *)&ends[0], &lengths[0]) != 0 ||
        getsockname(info->connect_fd, (struct sockaddr *)&ends[1], &lengths[1]) != 0)
        return FALSE;
    g_autoptr(GSocketAddress) peer = g_socket_address_new_from_native(&ends[0], lengths[0]);
    g_autoptr(GSocketAddress) own = g_socket_address_new_from_native(&ends[1], lengths[1]);
    GInetAddress *address = g_inet_socket_address_get_address(G_INET_SOCKET_ADDRESS(peer));
    return g_inet_address_get_is_loopback(address) ||
           g_inet_address_equal(address,
                                g_inet_socket_address_get_address(G_INET_SOCKET_ADDRESS(own)));
}

void guard_seal(Exchange *exchange)
{
    static const char *const HEADERS[][2] = {
        {"Content-Security-Policy",
         "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob: data:; "
         "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
         "require-trusted-types-for 'script'"},
        {"X-Content-Type-Options", "nosniff"},
        {"Referrer-Policy", "same-origin"},
        {"Cross-Origin-Resource-Policy", "same-origin"},
        {"Cache-Control", "no-store"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(HEADERS); i++) {
        if (MHD_get_response_header(exchange->response, HEADERS[i][0]) == NULL)
            exchange_add_header(exchange, HEADERS[i][0], HEADERS[i][1]);
    }
}
