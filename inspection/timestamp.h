#pragma once

#include <glib.h>

/* The wall clock in UTC, as "2026-03-01T08:15:00Z". For people to read: order comes from
 * sequence numbers, since this clock can be set back. */
char *timestamp_now(void);
/* 0 for what is no timestamp. */
gint64 timestamp_to_unix(const char *timestamp);

/* Timestamps, or NULL for an open end. `until` itself is outside. */
typedef struct {
    char *from;
    char *until;
} Span;

void span_clear(Span *span);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Span, span_clear)

/* Each end is optional, and is an ISO 8601 time or a UTC date. A date is taken in whole. */
gboolean timestamp_parse_span(const char *from, const char *to, Span *span, GError **error);
