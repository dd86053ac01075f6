#pragma once

#include <glib.h>

/* Ends the program unless `call` succeeds. It is given a GError named `error`. */
#define MUST(call)                                                               \
    do {                                                                         \
        GError *error = NULL;                                                    \
        if (!(call))                                                             \
            g_error("%s: %s", G_STRLOC, error != NULL ? error->message : #call); \
    } while (0)
