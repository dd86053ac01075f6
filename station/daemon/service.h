/* The daemon as a process: its log, its main loop, and what it tells systemd. */
#pragma once

#include "station/daemon/daemon.h"

/* Call it before the daemon is made. */
void service_prepare_process(void);

typedef void (*ServiceChore)(gpointer data);

/* Does `chore` several times a second until `stop` is cancelled, and then stops the daemon. */
void service_run(Daemon *daemon, GCancellable *stop, ServiceChore chore, gpointer data);
