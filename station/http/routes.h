/* Everything that the daemon answers. openapi.yaml describes each route, and a test holds the two
 * together. */
#pragma once

#include "station/http/exchange.h"

#define ROUTE_ANYONE ROLE_COUNT

typedef enum {
    BODY_JSON, /* or none */
    BODY_PHOTO,
} BodyKind;

struct Route {
    const char *method;
    const char *path; /* with at most one parameter, such as "{lot}" */
    Handler *handle;
    Role role; /* the least that it needs, or ROUTE_ANYONE */
    BodyKind body;
};

/* It ends with a route that has no path. */
extern const Route ROUTES[];

/* Sets the exchange's route and subject. Whatever is outside the API leads to the screen's files.
 */
gboolean routes_find(Exchange *exchange, const char *method, const char *path, GError **error);
