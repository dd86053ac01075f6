#include "inspection/input_error.h"

G_DEFINE_QUARK(lcdqc - input - error, input_error)

gboolean input_refuse(GError **error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(error,
                      g_error_new_valist(INPUT_ERROR, INPUT_ERROR_REFUSED, format, arguments));
    va_end(arguments);
    return FALSE;
}
