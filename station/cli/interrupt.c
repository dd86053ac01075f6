#include "station/cli/interrupt.h"

#include <pthread.h>
#include <signal.h>

struct Interrupt {
    GCancellable *cancellable;
    sigset_t signals;
    pthread_t watcher;
};

static void *watch(void *data)
{
    Interrupt *interrupt = data;
    int received;
    sigwait(&interrupt->signals, &received);
    g_cancellable_cancel(interrupt->cancellable);
    return NULL;
}

Interrupt *interrupt_catch(void)
{
    Interrupt *interrupt = g_new0(Interrupt, 1);
    sigemptyset(&interrupt->signals);
    sigaddset(&interrupt->signals, SIGINT);
    sigaddset(&interrupt->signals, SIGTERM);
    sigaddset(&interrupt->signals, SIGHUP);
    sigaddset(&interrupt->signals, SIGQUIT);
    pthread_sigmask(SIG_BLOCK, &interrupt->signals, NULL);
    /* Ctrl-Z would leave a module powered with nothing watching it. */
    signal(SIGTSTP, SIG_IGN);

    interrupt->cancellable = g_cancellable_new();
    if (pthread_create(&interrupt->watcher, NULL, watch, interrupt) != 0)
        g_error("cannot start the thread that watches for signals");
    return interrupt;
}

GCancellable *interrupt_cancellable(const Interrupt *interrupt)
{
    return interrupt->cancellable;
}

/* The signals stay blocked: the program is about to give its answer and end. */
void interrupt_free(Interrupt *interrupt)
{
    pthread_kill(interrupt->watcher, SIGINT);
    pthread_join(interrupt->watcher, NULL);
    g_object_unref(interrupt->cancellable);
    g_free(interrupt);
}
