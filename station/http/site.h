/* The server, as far as its requests need to know it. */
#pragma once

#include "station/http/connections.h"

#define SITE_STATUS_CLASSES 6

typedef struct {
    gboolean secure;
    GStrv hosts;
    char *cookie; /* its name holds the port, since a browser shares cookies between ports */
    Connections *connections;
    gint n_replies[SITE_STATUS_CLASSES]; /* by the status's first digit; atomic */
} Site;
