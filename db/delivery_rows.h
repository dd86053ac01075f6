/* The messages on their way to one destination. A message is pending from the moment that it is
 * stored: first in one of the destination's spans, then as a delivery. A delivery is deleted when
 * it is confirmed, or else parked. */
#pragma once

#include "db/destination_rows.h"

typedef struct {
    gint64 id; /* the outbox entry's */
    char *uuid;
    MessageKind kind;
    gboolean simulated;
    char *at;
    char *lot;    /* optional */
    char *serial; /* optional */
    gboolean parked;
    guint attempts;
    char *error;  /* of the last attempt, if that failed */
    char *format; /* these two are NULL until it is sealed */
    GBytes *body;
} Delivery;

typedef struct {
    guint64 waiting[MESSAGE_STORED_KINDS];
    guint64 pending; /* their sum */
    guint64 parked;
    char *oldest_at; /* of the first that is pending, or NULL */
} Backlog;

void backlog_clear(Backlog *backlog);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Backlog, backlog_clear)

gboolean delivery_rows_count(Store *store, const Subscription *subscription, Backlog *backlog,
                             GError **error);

/* The id of the first pending message after `after_id`, or 0. */
gboolean delivery_rows_find_next(Store *store, const Subscription *subscription, gint64 after_id,
                                 gint64 *id, GError **error);

/* Moves all up to `last_id`, which must be in the outbox or before its end, from the spans into
 * deliveries. Call inside a write transaction. */
gboolean delivery_rows_claim(Store *store, const Subscription *subscription, gint64 last_id,
                             GError **error);

/* These three return an array of Delivery, oldest first. This has the pending ones between two ids,
 * both included, claimed or not. */
GPtrArray *delivery_rows_load_pending(Store *store, const Subscription *subscription,
                                      gint64 first_id, gint64 last_id, GError **error);
/* Without their bodies. */
GPtrArray *delivery_rows_load_parked(Store *store, gint64 destination_id, guint most,
                                     GError **error);
/* Empty unless that message is a delivery. */
GPtrArray *delivery_rows_load_one(Store *store, gint64 destination_id, gint64 id, GError **error);

/* Whether it must wait for an earlier delivery: of the same serial, or, unless it is a unit's
 * result, of the same lot. A parked one holds nothing back. */
gboolean delivery_rows_is_held(Store *store, gint64 destination_id, gint64 id, gboolean *held,
                               GError **error);

/* Stores its format and body, unless it has a body in that format. */
gboolean delivery_rows_seal(Store *store, gint64 destination_id, const Delivery *delivery,
                            GError **error);
gboolean delivery_rows_confirm(Store *store, gint64 destination_id, gint64 id, GError **error);
gboolean delivery_rows_fail(Store *store, gint64 destination_id, gint64 id, const char *message,
                            gboolean park, GError **error);
/* Parks a delivery, or makes it pending again, and adds it to `count`. An `id` of 0 is all. */
gboolean delivery_rows_set_parked(Store *store, const Subscription *subscription, gint64 id,
                                  gboolean parked, guint *count, GError **error);
