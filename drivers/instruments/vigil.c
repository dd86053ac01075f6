#include "drivers/instruments/vigil.h"

#include <errno.h>
#include <poll.h>

#define INTERVAL_US (VIGIL_INTERVAL_MS * G_TIME_SPAN_MILLISECOND)

void vigil_keep(const Vigil *vigil)
{
    if (vigil->keep != NULL)
        vigil->keep(vigil->data);
}

void vigil_sleep_until(const Vigil *vigil, gint64 monotonic_us)
{
    for (gint64 left_us; (left_us = monotonic_us - g_get_monotonic_time()) > 0;) {
        vigil_keep(vigil);
        g_usleep((gulong)MIN(left_us, INTERVAL_US));
    }
}

gboolean vigil_poll(const Vigil *vigil, int fd, short events, guint timeout_ms)
{
    struct pollfd watch = {.fd = fd, .events = events};
    do {
        guint slice_ms = MIN(timeout_ms, VIGIL_INTERVAL_MS);
        vigil_keep(vigil);
        int ready = poll(&watch, 1, (int)slice_ms);
        if (ready != 0)
            return ready > 0;
        timeout_ms -= slice_ms;
    } while (timeout_ms > 0);
    errno = ETIMEDOUT;
    return FALSE;
}

typedef struct {
    void (*call)(gpointer data);
    gpointer data;
    GAsyncQueue *done;
} Errand;

static gpointer run_errand(gpointer data)
{
    Errand *errand = data;
    errand->call(errand->data);
    g_async_queue_push(errand->done, errand);
    return NULL;
}

void vigil_call(const Vigil *vigil, void (*call)(gpointer data), gpointer data)
{
    g_autoptr(GAsyncQueue) done = g_async_queue_new();
    Errand errand = {call, data, done};
    GThread *thread = g_thread_new("instrument", run_errand, &errand);
    while (g_async_queue_timeout_pop(done, INTERVAL_US) == NULL)
        vigil_keep(vigil);
    g_thread_join(thread);
}
