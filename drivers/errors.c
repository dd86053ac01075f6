#include "drivers/errors.h"

G_DEFINE_QUARK(lcdqc - fixture - error, fixture_error)
G_DEFINE_QUARK(lcdqc - module - error, module_error)

gboolean fixture_error_refuse(GError **error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(error,
                      g_error_new_valist(FIXTURE_ERROR, FIXTURE_ERROR_REFUSED, format, arguments));
    va_end(arguments);
    return FALSE;
}
