/* The limits on a request's body, and its parsing. */
#pragma once

#include "station/http/routes.h"

/* Checks the size that the request declares, or has reached. */
gboolean body_check_size(const Route *route, guint64 size, GError **error);

/* The exchange's body as a JSON object, which is empty if there is none or it is a photo. */
json_t *body_parse(const Exchange *exchange, GError **error);
