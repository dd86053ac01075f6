/* Two kinds of trouble, never to be confused: the station's leaves a unit undecided, and the
 * module's fails it. A cancelled wait is G_IO_ERROR_CANCELLED. */
#pragma once

#include <gio/gio.h>

#define FIXTURE_ERROR fixture_error_quark()
GQuark fixture_error_quark(void);

typedef enum {
    FIXTURE_ERROR_REFUSED,     /* asked for something that does not exist, or is not allowed */
    FIXTURE_ERROR_TIMEOUT,     /* an instrument did not answer */
    FIXTURE_ERROR_BAD_READING, /* overload or not a number; the message holds the raw reply */
    FIXTURE_ERROR_FAILED,
} FixtureError;

/* Sets a FIXTURE_ERROR_REFUSED, and returns FALSE. */
gboolean fixture_error_refuse(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);

#define MODULE_ERROR module_error_quark()
GQuark module_error_quark(void);

typedef enum {
    MODULE_ERROR_NO_ANSWER,    /* the controller has never driven a data line */
    MODULE_ERROR_WRONG_ANSWER, /* it is there, but stays busy or answers wrongly */
} ModuleError;
