#include "inspection/input_error.h"

G_DEFINE_QUARK(lcdqc - input - error, input_error)

gboolean input_refuse(GError **error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    /* It may quote any bytes, such as those of a file's name. */
    g_autofree char *valid = g_utf8_make_valid(message, -1);
    g_set_error_literal(error, INPUT_ERROR, INPUT_ERROR_REFUSED, valid);
    return FALSE;
}
