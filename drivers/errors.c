#include "drivers/errors.h"

G_DEFINE_QUARK(lcdqc - fixture - error, fixture_error)
G_DEFINE_QUARK(lcdqc - module - error, module_error)

gboolean fixture_error_refuse(GError **error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    /* It may quote any bytes, such as those of a file's name. */
    g_autofree char *valid = g_utf8_make_valid(message, -1);
    g_set_error_literal(error, FIXTURE_ERROR, FIXTURE_ERROR_REFUSED, valid);
    return FALSE;
}
