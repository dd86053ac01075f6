/* How long one attempt may wait for the network. */
#pragma once

#include <gio/gio.h>

typedef struct {
    gint64 at_us;              /* on the monotonic clock */
    GCancellable *cancellable; /* optional. Cancelling ends the wait too */
} Deadline;

Deadline deadline_in(guint milliseconds, GCancellable *cancellable);
/* An earlier one, that leaves as much time for each of `n_parts - 1` further tries. */
Deadline deadline_share(Deadline deadline, guint n_parts);
gboolean deadline_is_over(Deadline deadline);

/* Waits for a file descriptor. FALSE once the deadline is over, even if it is ready, so that a
 * peer that never stops talking cannot keep the caller. */
gboolean deadline_wait(Deadline deadline, int fd, GIOCondition condition);

/* The host's addresses, as text. A name server that does not answer cannot outlast the deadline.
 * Fails with MES_ERROR_DOWN. */
GStrv deadline_resolve(Deadline deadline, const char *host, GError **error);
