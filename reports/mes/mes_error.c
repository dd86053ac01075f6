#include "reports/mes/mes_error.h"

G_DEFINE_QUARK(lcdqc - mes - error, mes_error)

gboolean mes_fail(GError **error, MesError code, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(error, g_error_new_valist(MES_ERROR, (int)code, format, arguments));
    va_end(arguments);
    return FALSE;
}

gboolean mes_recast(GError **error, MesError code)
{
    if (error != NULL && *error != NULL) {
        (*error)->domain = MES_ERROR;
        (*error)->code = (int)code;
    }
    return FALSE;
}
