#include "drivers/instruments/link.h"

#include "drivers/instruments/reading.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

struct Link {
    const Instrument *owner;
    LinkConfig config;
    char *place;
    int fd;
    GString *input;    /* received, and not yet handed out */
    gboolean after_cr; /* a line feed that comes next belongs to the last line */
    gint64 rested_us;  /* when the instrument can take its next command */
};

Link *link_new(const Instrument *owner, const LinkConfig *config)
{
    Link *link = g_new(Link, 1);
    *link = (Link){.owner = owner,
                   .config = *config,
                   .place = g_strdup(config->endpoint.place),
                   .fd = -1,
                   .input = g_string_new(NULL)};
    link->config.endpoint.place = link->place;
    return link;
}

void link_free(Link *link)
{
    link_close(link);
    g_string_free(link->input, TRUE);
    g_free(link->place);
    g_free(link);
}

void link_close(Link *link)
{
    if (link->fd >= 0)
        close(link->fd);
    link->fd = -1;
    g_string_truncate(link->input, 0);
}

static Patience patience_of(const Link *link, guint ms)
{
    return (Patience){ms, &link->owner->vigil};
}

gboolean link_open(Link *link, GError **error)
{
    const Endpoint *endpoint = &link->config.endpoint;
    link_close(link);
    link->fd =
        endpoint->transport->open(endpoint, patience_of(link, link->owner->timeout_ms), error);
    if (link->fd < 0)
        g_prefix_error(error, "%s: ", link->owner->label);
    return link->fd >= 0;
}

static gint64 us_from_now(guint ms)
{
    return g_get_monotonic_time() + ms * G_TIME_SPAN_MILLISECOND;
}

static guint ms_until(gint64 deadline_us)
{
    gint64 left_us = deadline_us - g_get_monotonic_time();
    return left_us > 0 ? (guint)(left_us / G_TIME_SPAN_MILLISECOND) + 1 : 0;
}

static void finish_line_end(Link *link)
{
    if (link->input->len == 0)
        return;
    if (link->after_cr && link->input->str[0] == '\n')
        g_string_erase(link->input, 0, 1);
    link->after_cr = FALSE;
}

/* Returns 0, or the errno. */
static int take_input(Link *link, guint timeout_ms)
{
    char bytes[LINK_MAX_REPLY];
    gssize n = link->config.endpoint.transport->receive(link->fd, bytes, sizeof bytes,
                                                        patience_of(link, timeout_ms));
    if (n < 0)
        return errno == EINTR || errno == EAGAIN ? 0 : errno;
    /* A NUL would end the text early, and make "1" of "1\0005". */
    for (gssize i = 0; i < n; i++)
        g_string_append_c(link->input, bytes[i] != '\0' ? bytes[i] : '?');
    finish_line_end(link);
    return n > 0 ? 0 : ECONNRESET;
}

gboolean link_is_sound(Link *link)
{
    if (link->fd < 0)
        return FALSE;
    int cause = link->config.endpoint.transport->streams ? take_input(link, 0) : 0;
    return (cause == 0 || cause == ETIMEDOUT) && link->input->len == 0;
}

static gboolean fail(Link *link, const char *command, int cause, GError **error)
{
    g_autofree char *partial =
        link->input->len > 0 ? g_strconcat(" after ", reading_quote(link->input->str).text, NULL)
                             : g_strdup("");
    link_close(link);
    if (cause == EMSGSIZE)
        return instrument_fail(link->owner->label, error, FIXTURE_ERROR_BAD_READING,
                               "the reply to %s does not end%s; check the address, and that it is "
                               "not set to send readings unasked",
                               command, partial);
    if (cause == ETIMEDOUT)
        return instrument_fail(link->owner->label, error, FIXTURE_ERROR_TIMEOUT,
                               "no answer to %s in time%s; check its power and cable%s, or raise "
                               "timeout_ms",
                               command, partial,
                               link->config.endpoint.transport == &TRANSPORT_SERIAL
                                   ? ", and the baud rate, framing and terminator"
                                   : "");
    return instrument_fail(link->owner->label, error, FIXTURE_ERROR_FAILED,
                           "it hung up at %s%s (%s); check its power and cable", command, partial,
                           g_strerror(cause));
}

static gboolean write_line(Link *link, const char *command, GError **error)
{
    if (link->fd < 0)
        return fail(link, command, ENOTCONN, error);
    vigil_sleep_until(&link->owner->vigil, link->rested_us);
    g_autofree char *line = g_strconcat(command, link->config.terminator, NULL);
    gint64 deadline_us = us_from_now(link->owner->timeout_ms);
    for (const char *rest = line; *rest != '\0';) {
        guint left_ms = ms_until(deadline_us);
        if (left_ms == 0)
            return fail(link, command, ETIMEDOUT, error);
        gssize n = link->config.endpoint.transport->send(link->fd, rest, strlen(rest),
                                                         patience_of(link, left_ms));
        if (n < 0 && errno != EINTR && errno != EAGAIN)
            return fail(link, command, errno, error);
        rest += MAX(n, 0);
    }
    return TRUE;
}

gboolean link_send(Link *link, const char *command, GError **error)
{
    gboolean sent = write_line(link, command, error);
    link->rested_us = us_from_now(link->config.write_pause_ms);
    return sent;
}

static char *read_line(Link *link, const char *query, gint64 deadline_us, GError **error)
{
    GString *input = link->input;
    gsize length;
    while ((length = strcspn(input->str, "\r\n")) == input->len || length > LINK_MAX_REPLY) {
        guint left_ms = ms_until(deadline_us);
        int cause = length > LINK_MAX_REPLY ? EMSGSIZE
                    : left_ms == 0          ? ETIMEDOUT
                                            : take_input(link, left_ms);
        if (cause != 0) {
            fail(link, query, cause, error);
            return NULL;
        }
    }
    char *line = g_strndup(input->str, length);
    link->after_cr = input->str[length] == '\r';
    g_string_erase(input, 0, (gssize)length + 1);
    finish_line_end(link);
    return line;
}

char *link_ask_slowly(Link *link, const char *query, guint extra_ms, GError **error)
{
    if (!write_line(link, query, error))
        return NULL;
    vigil_sleep_until(&link->owner->vigil, us_from_now(link->config.read_pause_ms));
    return read_line(link, query, us_from_now(link->owner->timeout_ms + extra_ms), error);
}

char *link_ask(Link *link, const char *query, GError **error)
{
    return link_ask_slowly(link, query, 0, error);
}

gboolean link_matches(const char *expected, const char *reply)
{
    return g_regex_match_simple(expected, reply, G_REGEX_RAW | G_REGEX_CASELESS, 0);
}

char *link_synchronise(Link *link, const char *query, const char *expected, GError **error)
{
    char *reply = link_ask(link, query, error);
    gint64 deadline_us = us_from_now(link->owner->timeout_ms);
    while (reply != NULL && link->config.endpoint.transport->keeps_reply &&
           !link_matches(expected, reply)) {
        char *next = read_line(link, query, deadline_us, NULL);
        if (next == NULL)
            break;
        g_free(reply);
        reply = next;
    }
    return reply;
}
