/* The destinations that the store keeps progress for. */
#pragma once

#include "db/outbox_rows.h"

/* Which messages a destination takes. */
typedef struct {
    gint64 destination_id; /* 0 for one that the store does not know: it has been sent nothing */
    gboolean backlog;      /* those from before it was first seen */
    gboolean simulated;
    gboolean units_only;
} Subscription;

typedef enum {
    HEALTH_OK,
    HEALTH_FAILING,
    HEALTH_PAUSED, /* it turned the sign-in down */
    HEALTH_COUNT,
} Health;

const char *health_name(Health health);

typedef struct {
    Subscription subscription;
    char *key;
    char *name;
    char *format;
    Health health;
    guint64 sent;
    guint64 parked;
    char *sent_at; /* these three are NULL until there is one */
    char *error;
    char *error_at;
    gint64 error_on;   /* the message that the error was about, or 0 */
    gint64 gave_up_at; /* the message at which the last round stopped, or 0 */
} DestinationRow;

/* DestinationRow, oldest first. */
GPtrArray *destination_rows_load(Store *store, GError **error);
/* NULL if none of the rows has that key. */
const DestinationRow *destination_rows_find(const GPtrArray *rows, const char *key);

/* Sets the subscription's id. It writes only if the destination is new or has changed, and then in
 * a transaction of its own. */
gboolean destination_rows_enrol(Store *store, const char *key, const char *name, const char *format,
                                Subscription *subscription, GError **error);
/* With its progress, and what is parked for it. */
gboolean destination_rows_forget(Store *store, gint64 id, GError **error);

gboolean destination_rows_note_sent(Store *store, gint64 id, GError **error);
gboolean destination_rows_note_error(Store *store, gint64 id, gint64 message_id, const char *text,
                                     GError **error);
gboolean destination_rows_note_round(Store *store, gint64 id, Health health, gint64 gave_up_at,
                                     GError **error);
