#pragma once

#include <glib.h>

/* The wall clock in UTC, as "2026-03-01T08:15:00Z". For people to read: order comes from
 * sequence numbers, since this clock can be set back. */
char *timestamp_now(void);
