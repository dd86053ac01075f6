#include "station/http/connections.h"

#include "station/locking.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/socket.h>
#include <unistd.h>

#define LINGER_US (3 * G_TIME_SPAN_SECOND)
#define MOST_LINGERING 64
#define DRAIN_READS 256

struct Connections {
    GMutex lock;
    GPtrArray *open;
    GPtrArray *lingering;
};

struct Connection {
    Connections *all;
    int socket;
    gint64 deadline_us;
    gboolean lingers;
};

static void close_lingering(gpointer data)
{
    close(((Connection *)data)->socket);
    g_free(data);
}

Connections *connections_new(void)
{
    Connections *connections = g_new(Connections, 1);
    g_mutex_init(&connections->lock);
    connections->open = g_ptr_array_new();
    connections->lingering = g_ptr_array_new_with_free_func(close_lingering);
    return connections;
}

void connections_free(Connections *connections)
{
    g_ptr_array_unref(connections->open);
    g_ptr_array_unref(connections->lingering);
    g_mutex_clear(&connections->lock);
    g_free(connections);
}

guint connections_count(Connections *connections)
{
    HOLD_LOCK(&connections->lock);
    return connections->open->len;
}

/* Throws away what has come, and tells whether more may. */
static gboolean drain(int socket)
{
    char waste[64 * 1024];
    ssize_t length = 1;
    for (guint i = 0; i < DRAIN_READS && length > 0; i++)
        length = recv(socket, waste, sizeof waste, MSG_DONTWAIT);
    return length > 0 || (length < 0 && errno == EAGAIN);
}

void connections_sweep(Connections *connections)
{
    gint64 now_us = g_get_monotonic_time();
    HOLD_LOCK(&connections->lock);
    for (guint i = 0; i < connections->open->len; i++) {
        const Connection *connection = connections->open->pdata[i];
        if (now_us > connection->deadline_us)
            shutdown(connection->socket, SHUT_RDWR);
    }
    for (guint i = connections->lingering->len; i-- > 0;) {
        const Connection *connection = connections->lingering->pdata[i];
        if (!drain(connection->socket) || now_us > connection->deadline_us)
            g_ptr_array_remove_index_fast(connections->lingering, i);
    }
}

Connection *connections_add(Connections *connections, int socket)
{
    Connection *connection = g_new(Connection, 1);
    *connection = (Connection){connections, socket, G_MAXINT64, FALSE};
    HOLD_LOCK(&connections->lock);
    g_ptr_array_add(connections->open, connection);
    return connection;
}

void connection_remove(Connection *connection)
{
    Connections *all = connection->all;
    HOLD_LOCK(&all->lock);
    g_ptr_array_remove_fast(all->open, connection);
    if (connection->lingers && all->lingering->len < MOST_LINGERING &&
        (connection->socket = fcntl(connection->socket, F_DUPFD_CLOEXEC, 0)) >= 0) {
        connection->deadline_us = g_get_monotonic_time() + LINGER_US;
        g_ptr_array_add(all->lingering, connection);
    } else {
        g_free(connection);
    }
}

void connection_allow(Connection *connection, guint seconds)
{
    HOLD_LOCK(&connection->all->lock);
    connection->deadline_us =
        seconds > 0 ? g_get_monotonic_time() + seconds * G_TIME_SPAN_SECOND : G_MAXINT64;
}

void connection_linger(Connection *connection)
{
    HOLD_LOCK(&connection->all->lock);
    connection->lingers = TRUE;
}
