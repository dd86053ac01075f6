#include "drivers/instruments/program.h"

#include "drivers/instruments/reading.h"

#include <poll.h>
#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

#define EXIT_POLL_MS 5
#define REAP_TIMEOUT_MS 1000

enum {
    STREAM_OUTPUT,
    STREAM_ERRORS,
    N_STREAMS,
};

typedef struct {
    GPid pid;
    struct pollfd pipes[N_STREAMS];
    GString *texts[N_STREAMS];
    int status;
} Child;

/* A group of its own can be killed whole, and does not get the terminal's Ctrl-C while it is
 * switching something off. The station's blocked signals would otherwise be inherited. */
static void detach(G_GNUC_UNUSED gpointer data)
{
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    setpgid(0, 0);
}

static gboolean overflows(const Child *child)
{
    return child->texts[STREAM_OUTPUT]->len + child->texts[STREAM_ERRORS]->len > PROGRAM_MAX_OUTPUT;
}

/* Whether either pipe had news. */
static gboolean collect(Child *child, int timeout_ms)
{
    if (poll(child->pipes, N_STREAMS, timeout_ms) <= 0)
        return FALSE;
    for (guint i = 0; i < N_STREAMS; i++) {
        struct pollfd *pipe = &child->pipes[i];
        if (pipe->revents == 0)
            continue;
        char bytes[4096];
        gssize length = read(pipe->fd, bytes, sizeof bytes);
        for (gssize j = 0; j < length; j++)
            g_string_append_c(child->texts[i], bytes[j] != '\0' ? bytes[j] : '?');
        if (length == 0) {
            close(pipe->fd);
            pipe->fd = -1;
        }
    }
    return TRUE;
}

/* Watches the process and not its pipes, which a daemon that it started may hold open. */
static gboolean await_exit(Child *child, const Instrument *owner)
{
    gint64 deadline_us = g_get_monotonic_time() + owner->timeout_ms * G_TIME_SPAN_MILLISECOND;
    while (waitpid(child->pid, &child->status, WNOHANG) != child->pid) {
        if (overflows(child) || g_get_monotonic_time() > deadline_us)
            return FALSE;
        vigil_keep(&owner->vigil);
        collect(child, EXIT_POLL_MS);
    }
    while (!overflows(child) && collect(child, 0))
        continue;
    return TRUE;
}

/* A process that is stuck in a driver does not die even of this, and is left behind. */
static void kill_group(Child *child)
{
    kill(-child->pid, SIGKILL);
    for (guint ms = 0; ms < REAP_TIMEOUT_MS && waitpid(child->pid, NULL, WNOHANG) == 0; ms++)
        g_usleep(G_TIME_SPAN_MILLISECOND);
}

static gboolean finish(Child *child, const Instrument *owner, GError **error)
{
    gboolean exited = await_exit(child, owner);
    if (!exited)
        kill_group(child);
    const GString *output = child->texts[STREAM_OUTPUT];
    const GString *errors = child->texts[STREAM_ERRORS];
    ReadingText said = reading_quote(errors->len > 0 ? errors->str : output->str);
    if (overflows(child))
        return instrument_fail(owner->label, error, FIXTURE_ERROR_BAD_READING,
                               "it printed more than %d KiB: %s", PROGRAM_MAX_OUTPUT / 1024,
                               said.text);
    if (!exited)
        return instrument_fail(owner->label, error, FIXTURE_ERROR_TIMEOUT,
                               "it was killed after %u ms, having printed %s; try it by hand, or "
                               "raise timeout_ms",
                               owner->timeout_ms, said.text);
    g_autoptr(GError) cause = NULL;
    return g_spawn_check_wait_status(child->status, &cause) ||
           instrument_fail(owner->label, error, FIXTURE_ERROR_FAILED, "%s, having printed %s",
                           cause->message, said.text);
}

char *program_run(const Instrument *owner, const char *const *argv, GError **error)
{
    g_autoptr(GString) output = g_string_new(NULL);
    g_autoptr(GString) errors = g_string_new(NULL);
    Child child = {.pipes = {{.events = POLLIN}, {.events = POLLIN}}, .texts = {output, errors}};
    /* So that it prints a decimal point, whatever the station's locale. */
    g_auto(GStrv) environment = g_environ_setenv(g_get_environ(), "LC_ALL", "C.UTF-8", TRUE);
    GSpawnFlags flags = G_SPAWN_SEARCH_PATH | G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_CLOEXEC_PIPES;
    g_autoptr(GError) cause = NULL;
    if (!g_spawn_async_with_pipes(NULL, (GStrv)argv, environment, flags, detach, NULL, &child.pid,
                                  NULL, &child.pipes[STREAM_OUTPUT].fd,
                                  &child.pipes[STREAM_ERRORS].fd, &cause)) {
        instrument_fail(owner->label, error, FIXTURE_ERROR_FAILED,
                        "%s; check its path and its mode", cause->message);
        return NULL;
    }
    gboolean succeeded = finish(&child, owner, error);
    for (guint i = 0; i < N_STREAMS; i++) {
        if (child.pipes[i].fd >= 0)
            close(child.pipes[i].fd);
    }
    return succeeded ? g_strdup(g_strstrip(output->str)) : NULL;
}
