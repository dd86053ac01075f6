/* Takes the outbox to one destination. It belongs to one thread, and has a store of its own.
 *
 * A message's bytes are on the disk before its first attempt, and it stays pending until the
 * destination has confirmed it. So a kill at any moment can only repeat a message, with the same
 * UUID and the same bytes. */
#pragma once

#include "reports/mes/destination.h"

#include <gio/gio.h>

typedef struct Courier Courier;

/* Enrols the destination, which must outlive it, as must the sender's texts. */
Courier *courier_new(const char *database, const Destination *destination, const Sender *sender,
                     GError **error);
void courier_free(Courier *courier);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Courier, courier_free)

typedef struct {
    guint64 sent;
    guint64 parked;
    Health health;
    gboolean gave_up;    /* before it had come to the last message */
    guint retry_after_s; /* how long the destination asked to be left alone, or 0 */
    char *trouble;       /* the last that it met, or NULL */
} Round;

/* For a fault of the station. */
void round_fail(Round *round, const GError *fault);
void round_clear(Round *round);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Round, round_clear)

/* Tries all that is pending now, once, and oldest first. It waits for any other process that is
 * sending there. It gives up when nothing can get through, after `most_failures` in a row, or after
 * two timeouts in a row, and it stops when cancelled. */
void courier_make_round(Courier *courier, guint most_failures, Round *round,
                        GCancellable *cancellable);
