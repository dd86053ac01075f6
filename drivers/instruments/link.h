/* Lines of text to and from an instrument. Every call ends within its timeout, and every failure
 * closes the link, so that its owner starts afresh with link_open(). */
#pragma once

#include "drivers/instruments/instrument.h"
#include "drivers/instruments/transport.h"

#define LINK_MAX_REPLY 1024

typedef struct Link Link;

typedef struct {
    Endpoint endpoint;
    const char *terminator; /* of a command, and static. A reply ends with CR, LF or both */
    guint write_pause_ms;   /* between one command and the next */
    guint read_pause_ms;    /* between a query and the reading of its reply */
} LinkConfig;

/* `owner` gives the label, the timeout and the vigil, and must outlive the link. */
Link *link_new(const Instrument *owner, const LinkConfig *config);
void link_free(Link *link);

gboolean link_open(Link *link, GError **error);
void link_close(Link *link);
/* Whether it is open, and the instrument has neither hung up nor said anything unasked. */
gboolean link_is_sound(Link *link);

gboolean link_send(Link *link, const char *command, GError **error);
/* The reply without its terminator, or NULL. */
char *link_ask(Link *link, const char *query, GError **error);
/* The same for a query that takes `extra_ms` longer than others. */
char *link_ask_slowly(Link *link, const char *query, guint extra_ms, GError **error);

/* The first query after link_open(). Where late replies can survive, it passes over lines until
 * one matches the regular expression `expected`; if none does, it returns the last. */
char *link_synchronise(Link *link, const char *query, const char *expected, GError **error);

/* Whether a reply matches a regular expression, in any case. */
gboolean link_matches(const char *expected, const char *reply);
