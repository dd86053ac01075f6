#include "station/daemon/service.h"

#include <malloc.h>
#include <systemd/sd-daemon.h>
#include <systemd/sd-journal.h>
#include <unistd.h>

#define TICK_MS 100
#define MES_TICKS 10
#define TIDY_TICKS 50

static void write_log(G_GNUC_UNUSED const char *domain, GLogLevelFlags level, const char *message,
                      G_GNUC_UNUSED gpointer data)
{
    /* Serials and names are in it, and must not pass for a line of their own. */
    g_autofree char *line = g_strdelimit(g_strdup(message), "\r\n", ' ');
    if (g_log_writer_is_journald(STDERR_FILENO))
        sd_journal_print((level & G_LOG_LEVEL_MESSAGE) != 0 ? LOG_NOTICE : LOG_WARNING, "%s", line);
    else
        fprintf(stderr, "lcdqc: %s\n", line);
}

void service_prepare_process(void)
{
    g_log_set_handler(NULL, G_LOG_LEVEL_MESSAGE | G_LOG_LEVEL_WARNING, write_log, NULL);
    /* An arena for each thread would keep what a busy minute once needed. */
    mallopt(M_ARENA_MAX, 1);
}

/* It takes every lock that a request needs, so the watchdog bites if one is stuck. A fixture that
 * hangs holds none of them, and restarts no other slot. */
static void feed_watchdog(Daemon *daemon)
{
    for (guint i = 0; i < daemon->workers->len; i++)
        worker_figures(daemon->workers->pdata[i]);
    hub_count_listeners(daemon->hub);
    sd_notify(FALSE, "WATCHDOG=1");
}

void service_run(Daemon *daemon, GCancellable *stop, ServiceChore chore, gpointer data)
{
    uint64_t watchdog_us = 0;
    gboolean watched = sd_watchdog_enabled(FALSE, &watchdog_us) > 0;
    gint64 feed_at_us = 0;
    GPollFD stopping;
    g_cancellable_make_pollfd(stop, &stopping);
    sd_notify(FALSE, "READY=1");

    for (guint tick = 1; !g_cancellable_is_cancelled(stop); tick++) {
        chore(data);
        daemon_look_for_changes(daemon);
        if (watched && g_get_monotonic_time() >= feed_at_us) {
            feed_watchdog(daemon);
            feed_at_us = g_get_monotonic_time() + (gint64)watchdog_us / 4;
        }
        if (tick % MES_TICKS == 0)
            post_office_look(daemon->post_office);
        if (tick % TIDY_TICKS == 0)
            daemon_tidy(daemon);
        g_poll(&stopping, 1, TICK_MS);
    }
    g_cancellable_release_fd(stop);
    sd_notify(FALSE, "STOPPING=1");
    daemon_stop(daemon);
}
