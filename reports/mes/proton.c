#include <glib.h>

#ifdef LCDQC_AMQP
#include "reports/mes/proton.h"

Proton proton;

gboolean proton_load(GError **error)
{
    static const char *const NAMES[] = {PROTON_FUNCTIONS(LATE_NAME) NULL};
    static LateLibrary library = {
        .file = "libqpid-proton.so.11",
        .advice = "CFX needs the package libqpid-proton11",
        .names = NAMES,
        .functions = &proton,
    };
    return late_library_load(&library, error);
}
#endif
