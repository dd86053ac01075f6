/* The stream of server-sent events. Its connection's thread sleeps until there is one. */
#include "station/http/api.h"
#include "station/people_work.h"

#include <poll.h>

#define BEAT_MS 2000
#define SESSION_CHECK_US G_TIME_SPAN_SECOND
#define BLOCK_BYTES ((size_t)16 * 1024)

typedef struct {
    Daemon *daemon;
    Listener *listener;
    char *session;
    int socket;
    gint64 checked_us;
    GString *pending;
    gboolean ended;
} Stream;

static void stream_free(void *data)
{
    Stream *stream = data;
    listener_free(stream->listener);
    g_free(stream->session);
    g_string_free(stream->pending, TRUE);
    g_free(stream);
}

/* A store that cannot be read signs nobody out: the screen is how they learn of it. */
static gboolean has_signed_out(Stream *stream)
{
    if (g_get_monotonic_time() - stream->checked_us < SESSION_CHECK_US)
        return FALSE;
    stream->checked_us = g_get_monotonic_time();
    Station *station = daemon_borrow_station(stream->daemon, NULL);
    if (station == NULL)
        return FALSE;
    g_autoptr(Person) person = NULL;
    gboolean looked = people_work_find_session(station->store, stream->session, &person, NULL);
    daemon_return_station(stream->daemon, station);
    return looked && person == NULL;
}

static void await_events(Stream *stream)
{
    struct pollfd watched[] = {{listener_fd(stream->listener), POLLIN, 0},
                               {stream->socket, POLLRDHUP, 0}};
    poll(watched, G_N_ELEMENTS(watched), BEAT_MS);
    if (watched[1].revents != 0) {
        stream->ended = TRUE;
    } else if (has_signed_out(stream)) {
        g_string_append(stream->pending, "event: signed-out\ndata: {}\n\n");
        stream->ended = TRUE;
    } else {
        stream->ended = !listener_take(stream->listener, stream->pending);
        if (stream->pending->len == 0)
            g_string_append(stream->pending, "event: beat\ndata: {}\n\n");
    }
}

static ssize_t read_stream(void *data, G_GNUC_UNUSED uint64_t position, char *buffer, size_t room)
{
    Stream *stream = data;
    if (stream->pending->len == 0 && !stream->ended)
        await_events(stream);
    gsize length = MIN(room, stream->pending->len);
    memcpy(buffer, stream->pending->str, length);
    g_string_erase(stream->pending, 0, (gssize)length);
    return length > 0 ? (ssize_t)length : MHD_CONTENT_READER_END_OF_STREAM;
}

gboolean api_events(Exchange *exchange, GError **error)
{
    Listener *listener = hub_listen(exchange->daemon->hub, error);
    if (listener == NULL)
        return FALSE;
    Stream *stream = g_new(Stream, 1);
    *stream = (Stream){
        .daemon = exchange->daemon,
        .listener = listener,
        .session = g_strdup(exchange->session),
        .socket = MHD_get_connection_info(exchange->connection, MHD_CONNECTION_INFO_CONNECTION_FD)
                      ->connect_fd,
        .checked_us = g_get_monotonic_time(),
        .pending = g_string_new("retry: 1000\n\n"),
    };
    exchange->response = MHD_create_response_from_callback(MHD_SIZE_UNKNOWN, BLOCK_BYTES,
                                                           read_stream, stream, stream_free);
    exchange_add_header(exchange, MHD_HTTP_HEADER_CONTENT_TYPE, "text/event-stream");
    return TRUE;
}
