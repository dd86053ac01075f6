/* A point in time by two clocks: the calendar's, which can be set, and the time since the computer
 * started, which cannot. */
#pragma once

#include "inspection/decimal.h"

/* The two may differ by this much before anyone is told. */
#define MOMENT_GRACE_S 120

typedef struct {
    gint64 unix_s;
    char boot[40]; /* differs after each start of the computer; empty if it is not known */
    gint64 uptime_s;
} Moment;

typedef struct {
    gint64 seconds;  /* the best that is known */
    gint64 proven_s; /* at least this much has passed, whatever was done to the calendar */
    gint64 step_s;   /* by which the calendar was set, where that can be told; otherwise 0 */
} Elapsed;

Moment moment_now(void);
Elapsed moment_elapsed(const Moment *from, const Moment *to);

/* Rounded up. 0 for DECIMAL_NONE. */
gint64 hours_to_seconds(Decimal hours);

/* Returned by value, as a DecimalText is. */
typedef struct {
    char text[32];
} TimeText;

/* Such as "3 h 05 min". It is rounded down, so that nothing looks complete before it is. */
TimeText duration_text(gint64 seconds);
/* As timestamp_now(). */
TimeText unix_time_text(gint64 unix_s);
