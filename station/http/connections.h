/* The open connections, and how long each may take over a request. The server's own timeout ends
 * only silence, which a client that sends a byte now and then never meets. */
#pragma once

#include <glib.h>

typedef struct Connections Connections;
typedef struct Connection Connection;

Connections *connections_new(void);
void connections_free(Connections *connections);

guint connections_count(Connections *connections);
/* Cuts off those that are overdue. Call it several times a second. */
void connections_sweep(Connections *connections);

Connection *connections_add(Connections *connections, int socket);
/* Just before the server closes the socket. */
void connection_remove(Connection *connection);

/* 0 for no limit. */
void connection_allow(Connection *connection, guint seconds);
/* For one that is refused while it is still sending. Closing it at once would reset it, and the
 * client would never read why. */
void connection_linger(Connection *connection);
