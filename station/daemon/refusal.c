#include "station/daemon/refusal.h"

#include "inspection/input_error.h"

G_DEFINE_QUARK(lcdqc - refusal, refusal)

gboolean refusal_set(GError **error, Refusal refusal, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(error, g_error_new_valist(REFUSAL, (int)refusal, format, arguments));
    va_end(arguments);
    return FALSE;
}

gboolean refusal_recast(GError **error, Refusal refusal)
{
    if (error != NULL && *error != NULL && (*error)->domain == INPUT_ERROR) {
        (*error)->domain = REFUSAL;
        (*error)->code = (int)refusal;
    }
    return FALSE;
}
