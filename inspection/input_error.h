/* The error for input that is refused. Whoever returns it has changed nothing. */
#pragma once

#include <glib.h>

#define INPUT_ERROR input_error_quark()
GQuark input_error_quark(void);

typedef enum {
    INPUT_ERROR_REFUSED,
} InputError;

/* Sets `error` and returns FALSE, to be used as `return input_refuse(error, ...)`. */
gboolean input_refuse(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);
