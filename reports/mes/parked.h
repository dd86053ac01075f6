/* The messages that a destination has refused, for a person to look into. */
#pragma once

#include "reports/json_value.h"
#include "reports/mes/destination.h"

#define PARKED_MOST_LISTED 1000

/* Which of them. Each field is optional. */
typedef struct {
    const char *key; /* of a destination */
    gint64 destination_id;
    gint64 message_id;
} ParkedChoice;

/* An array, oldest first for each destination, of up to PARKED_MOST_LISTED for each. One message
 * comes with its body, and is refused if it is not parked. */
json_t *parked_json(Store *store, ParkedChoice choice, GError **error);

/* Both act only where these destinations would send the message, and refuse one that they leave as
 * it is. The first makes parked ones pending again, and counts them. */
gboolean parked_release(Store *store, const GPtrArray *destinations, ParkedChoice choice,
                        guint *count, GError **error);
/* Sets aside a message that has been tried, and keeps failing. */
gboolean parked_add(Store *store, const GPtrArray *destinations, gint64 message_id, GError **error);

/* A message's number, as typed. */
gboolean parked_parse_number(const char *text, gint64 *id, GError **error);

/* Its body is in it if it has been loaded. */
json_t *delivery_json(const Delivery *delivery, const char *destination_name);
