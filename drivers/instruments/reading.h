/* The one test that every instrument's reading passes, whichever driver took it. */
#pragma once

#include "drivers/errors.h"

/* An overload, an infinity or NaN is a FIXTURE_ERROR_BAD_READING. */
gboolean reading_check(const char *identity, double value, GError **error);
