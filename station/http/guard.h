/* What a request must pass before its body is read, and what every reply carries. */
#pragma once

#include "station/http/exchange.h"

/* Checks Host and Origin, finds who is asking and the route, and checks the one against the
 * other. */
gboolean guard_admit(Exchange *exchange, const char *method, const char *path, GError **error);

gboolean guard_is_from_this_computer(const Exchange *exchange);

/* Adds the security headers that the handler has not set itself. */
void guard_seal(Exchange *exchange);
