/* A request's way through libmicrohttpd's callbacks: guard, body, handler, reply. */
#pragma once

#include "station/http/exchange.h"

typedef struct Request Request;

/* Once its headers have come. */
Request *request_begin(Daemon *daemon, Site *site, struct MHD_Connection *connection,
                       const char *method, const char *path);
void request_free(Request *request);

/* Whether it has been refused with a body still to come, which is then not worth waiting for. */
gboolean request_is_cut_short(const Request *request);

/* Returns FALSE if the body has run so far past its limit that the connection is best dropped. */
gboolean request_take_body(Request *request, const char *data, gsize size);

/* Runs the handler, unless the request has been refused, and queues the reply. */
enum MHD_Result request_answer(Request *request);
