/* What must go on while an instrument keeps the test loop waiting: feeding the watchdog, and
 * watching the lid. These waits pass in real time, whatever clock the run keeps. */
#pragma once

#include <glib.h>

#define VIGIL_INTERVAL_MS 10U

typedef struct {
    void (*keep)(gpointer data); /* optional. Called in the waiting thread; uses no instrument */
    gpointer data;
} Vigil;

void vigil_keep(const Vigil *vigil);

void vigil_sleep_until(const Vigil *vigil, gint64 monotonic_us);

/* Whether `fd` became ready in time. If not, errno says why. */
gboolean vigil_poll(const Vigil *vigil, int fd, short events, guint timeout_ms);

/* For a call that blocks and cannot be polled: another thread makes it meanwhile. */
void vigil_call(const Vigil *vigil, void (*call)(gpointer data), gpointer data);
