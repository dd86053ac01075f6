/* Stands in for libmicrohttpd's connection, so that a request needs no socket, and for Argon2id,
 * which would take all the time. A program's own functions win over a shared library's. */
#pragma once

#include "station/http/request.h"

typedef struct {
    const char *authorization; /* optional */
    GHashTable *query;         /* still percent-encoded */
    guint status;              /* of the reply */
    json_t *reply;             /* NULL unless its body was JSON */
} Call;

/* Takes a request through the guard, the body's parser and the handler, and fills in the reply. */
void api_stand_ins_send(Call *call, Daemon *daemon, const char *method, const char *path,
                        const char *body, gsize size);
