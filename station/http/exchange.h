/* One request and its reply, as a handler sees them. */
#pragma once

#include "station/daemon/daemon.h"
#include "station/daemon/refusal.h"
#include "station/http/form.h"
#include "station/http/site.h"

#include <microhttpd.h>

typedef struct Route Route;

typedef struct {
    Daemon *daemon;
    Site *site;
    struct MHD_Connection *connection;
    const Route *route;
    char *subject;  /* the path's parameter, decoded */
    char *session;  /* the hash of the token that came with it */
    Person *person; /* NULL for a stranger */

    /* Only while the handler runs. */
    Station *station;
    GBytes *body;
    Form *form; /* empty unless the route takes JSON */

    guint status;
    struct MHD_Response *response;
    json_t *details; /* for a refusal to carry besides its message */
} Exchange;

/* Replies, or fails. */
typedef gboolean Handler(Exchange *exchange, GError **error);

Exchange *exchange_new(Daemon *daemon, Site *site, struct MHD_Connection *connection);
void exchange_free(Exchange *exchange);

/* NULL when it is absent. */
const char *exchange_header(const Exchange *exchange, const char *name);
/* Decoded, and valid UTF-8. NULL when it is absent or empty. */
char *exchange_query(const Exchange *exchange, const char *key);

/* These return TRUE, for a handler to return. exchange_reply() takes `object` over, and returns
 * FALSE for NULL. */
gboolean exchange_reply(Exchange *exchange, json_t *object);
gboolean exchange_reply_bytes(Exchange *exchange, GBytes *bytes, const char *media_type);
gboolean exchange_reply_text(Exchange *exchange, char *owned_text, const char *media_type);
/* After one of those. */
void exchange_add_header(Exchange *exchange, const char *name, const char *value);

/* Replies with the status and code that the error calls for. */
void exchange_refuse(Exchange *exchange, const GError *error);
