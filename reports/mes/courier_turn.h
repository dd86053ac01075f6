/* The right to send to one destination, so that the daemon and `mes push` never send the same
 * message at once. It ends with its process, however that ends. */
#pragma once

#include <gio/gio.h>

typedef struct CourierTurn CourierTurn;

/* Waits for it. */
CourierTurn *courier_turn_take(const char *database, gint64 destination_id,
                               GCancellable *cancellable, GError **error);
void courier_turn_free(CourierTurn *turn);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(CourierTurn, courier_turn_free)

/* It ends early when cancelled. */
void courier_turn_sleep(guint milliseconds, GCancellable *cancellable);
