#include "tests/station/scripted.h"

#include <arpa/inet.h>
#include <fcntl.h>
#include <poll.h>
#include <pty.h>
#include <string.h>
#include <unistd.h>

#define POLL_MS 5

struct Scripted {
    const Script *script;
    const char *terminator;
    char *address;
    int listener; /* or -1 */
    int far_end;  /* of the pty, kept open so that the line outlasts each connection; or -1 */
    int fd;
    GThread *thread;
    gint stop;

    GMutex mutex; /* for the rest */
    GString *input;
    GString *output;
    GString *heard;
    char *reported;
    ScriptLine override;
    const char *planned_for;
    Mishap planned;
    Mishap current;
    gboolean on;
};

static void hang_up(Scripted *server)
{
    if (server->fd >= 0)
        close(server->fd);
    server->fd = -1;
    server->current = MISHAP_NONE;
    g_string_truncate(server->input, 0);
    g_string_truncate(server->output, 0);
}

static const char *reply_to(const Scripted *server, const char *command)
{
    if (server->override.reply != NULL && g_str_equal(command, server->override.command))
        return server->override.reply;
    for (const ScriptLine *line = server->script->lines; line->command != NULL; line++) {
        if (g_str_equal(command, line->command))
            return server->on && line->reply_when_on != NULL ? line->reply_when_on : line->reply;
    }
    return NULL;
}

static void obey(Scripted *server, const char *command)
{
    g_string_append_printf(server->heard, "%s|", command);
    server->current = MISHAP_NONE;
    if (g_strcmp0(command, server->planned_for) == 0) {
        server->current = server->planned;
        server->planned_for = NULL;
    }
    if (server->current == MISHAP_HANG_UP) {
        hang_up(server);
        return;
    }
    if (server->current == MISHAP_DEAF || server->current == MISHAP_CHATTER)
        return;
    if (g_strcmp0(command, server->script->on) == 0)
        server->on = TRUE;
    if (g_strcmp0(command, server->script->off) == 0)
        server->on = FALSE;
    const char *reply = reply_to(server, command);
    if (reply != NULL)
        g_string_append_printf(server->output, "%s%s", reply, server->terminator);
}

static void listen_once(Scripted *server)
{
    char bytes[256];
    gssize length = read(server->fd, bytes, sizeof bytes);
    if (length <= 0) {
        if (server->listener >= 0)
            hang_up(server);
        return;
    }
    g_string_append_len(server->input, bytes, length);
    for (const char *end; (end = strstr(server->input->str, server->terminator)) != NULL;) {
        g_autofree char *command = g_strndup(server->input->str, (gsize)(end - server->input->str));
        g_string_erase(server->input, 0, (gssize)(strlen(command) + strlen(server->terminator)));
        obey(server, command);
    }
}

static void talk(Scripted *server)
{
    GString *output = server->output;
    while (server->current == MISHAP_CHATTER && output->len < 512)
        g_string_append_c(output, '7');
    if (output->len == 0 || server->current == MISHAP_LATE)
        return;
    gssize sent = server->listener >= 0 ? send(server->fd, output->str, output->len, MSG_NOSIGNAL)
                                        : write(server->fd, output->str, output->len);
    g_string_erase(output, 0, MAX(sent, 0));
}

static gpointer serve(gpointer data)
{
    Scripted *server = data;
    while (!g_atomic_int_get(&server->stop)) {
        struct pollfd watch = {.fd = server->fd >= 0 ? server->fd : server->listener,
                               .events = POLLIN};
        gboolean ready = poll(&watch, 1, POLL_MS) > 0;
        G_GNUC_UNUSED g_autoptr(GMutexLocker) lock = g_mutex_locker_new(&server->mutex);
        if (ready && server->fd < 0)
            server->fd = accept4(server->listener, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC);
        else if (ready)
            listen_once(server);
        talk(server);
    }
    return NULL;
}

static Scripted *start(Scripted fields)
{
    Scripted *server = g_memdup2(&fields, sizeof fields);
    g_mutex_init(&server->mutex);
    server->input = g_string_new(NULL);
    server->output = g_string_new(NULL);
    server->heard = g_string_new(NULL);
    server->thread = g_thread_new("scripted", serve, server);
    return server;
}

Scripted *scripted_listen(const Script *script)
{
    struct sockaddr_in place = {.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    socklen_t size = sizeof place;
    int listener = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    g_assert_true(bind(listener, (struct sockaddr *)&place, size) == 0 &&
                  listen(listener, 8) == 0 &&
                  getsockname(listener, (struct sockaddr *)&place, &size) == 0);
    char *address = g_strdup_printf("tcp:127.0.0.1:%u", ntohs(place.sin_port));
    return start((Scripted){script, "\n", address, .listener = listener, .far_end = -1, .fd = -1});
}

Scripted *scripted_open_pty(const Script *script, const char *terminator)
{
    int fd = -1;
    int far_end = -1;
    struct termios raw = {0};
    cfmakeraw(&raw);
    g_assert_true(openpty(&fd, &far_end, NULL, &raw, NULL) == 0 &&
                  fcntl(fd, F_SETFL, O_NONBLOCK) == 0);
    char *address = g_strconcat("serial:", ttyname(far_end), NULL);
    return start(
        (Scripted){script, terminator, address, .listener = -1, .far_end = far_end, .fd = fd});
}

void scripted_free(Scripted *server)
{
    g_atomic_int_set(&server->stop, TRUE);
    g_thread_join(server->thread);
    hang_up(server);
    close(MAX(server->listener, server->far_end));
    g_mutex_clear(&server->mutex);
    g_string_free(server->input, TRUE);
    g_string_free(server->output, TRUE);
    g_string_free(server->heard, TRUE);
    g_free(server->reported);
    g_free(server->address);
    g_free(server);
}

const char *scripted_address(const Scripted *server)
{
    return server->address;
}

void scripted_override(Scripted *server, const char *command, const char *reply)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) lock = g_mutex_locker_new(&server->mutex);
    server->override = (ScriptLine){command, reply, NULL};
}

void scripted_plan(Scripted *server, const char *command, Mishap mishap)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) lock = g_mutex_locker_new(&server->mutex);
    server->planned_for = command;
    server->planned = mishap;
}

void scripted_switch(Scripted *server, gboolean on)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) lock = g_mutex_locker_new(&server->mutex);
    server->on = on;
}

gboolean scripted_is_on(Scripted *server)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) lock = g_mutex_locker_new(&server->mutex);
    return server->on;
}

const char *scripted_heard(Scripted *server)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) lock = g_mutex_locker_new(&server->mutex);
    g_free(server->reported);
    server->reported = g_strdup(server->heard->str);
    g_string_truncate(server->heard, 0);
    return server->reported;
}
