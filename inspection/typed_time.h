/* The ends of a period, as a person or a program gives them. */
#pragma once

#include <glib.h>

typedef enum {
    PERIOD_START,
    PERIOD_END, /* the first moment that is left out */
} PeriodEdge;

/* Takes an ISO 8601 time, or a date, which stands for that whole day in `zone`. Gives a timestamp,
 * or NULL when `typed` is NULL. A refusal names `what`. */
gboolean typed_time_parse(const char *what, const char *typed, PeriodEdge edge, GTimeZone *zone,
                          char **timestamp, GError **error);
