/* The HTTP server. Each connection has a thread, so a slow request holds up no other. */
#pragma once

#include "station/daemon/daemon.h"

typedef struct {
    const char *listen;           /* ADDRESS:PORT; a port of 0 takes any that is free */
    const char *certificate_path; /* both or neither */
    const char *key_path;
} ServerOptions;

typedef struct Server Server;

/* It answers from now on. `daemon` must outlive it. */
Server *server_start(Daemon *daemon, const ServerOptions *options, GError **error);
/* Close the daemon's hub first, or it waits for the event streams. */
void server_stop(Server *server);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Server, server_stop)

/* Where a browser on this computer finds the screen. */
const char *server_url(const Server *server);
/* Whether other computers can reach it without TLS. */
gboolean server_is_exposed(const Server *server);

/* Call it several times a second. */
void server_sweep(Server *server);
