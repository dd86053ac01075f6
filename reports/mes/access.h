/* How to be let in by another system: the sign-in, the certificates and the proxy. It holds where
 * the secrets are, and never the secrets: each is read when it is used, so a new one needs no
 * restart. */
#pragma once

#include "inspection/text/yaml_node.h"

/* One of the two, or neither when it is not set. */
typedef struct {
    char *file;
    char *credential; /* the name of a systemd credential */
} SecretPlace;

/* All but the timeout is optional. Paths are ready to open. */
typedef struct {
    guint timeout_ms;
    char *user;
    SecretPlace password;
    char *ca;
    char *certificate;
    SecretPlace key;

    /* Only over HTTP. */
    SecretPlace token;
    char *proxy; /* empty for none at all; NULL for the environment's */
    char *proxy_user;
    SecretPlace proxy_password;
} Access;

/* Reads those keys of a mapping, the last four only if `web`. */
void access_read(Access *access, YamlNode *mapping, const char *data_dir, gboolean web,
                 guint usual_timeout_ms);
void access_clear(Access *access);

/* A path that station.yaml gives, relative to the data folder. */
char *access_read_path(YamlNode *node, const char *data_dir);

/* Both give NULL for a place that is not set, and fail with MES_ERROR_DOWN. */
gboolean secret_place_path(const SecretPlace *place, char **path, GError **error);
/* The file's one line, however it was saved. */
gboolean secret_place_read(const SecretPlace *place, char **secret, GError **error);

/* What another system said, fit for a log: on one line, cut short, and with none of the access's
 * secrets, nor those in `url` (optional). */
char *access_quote(const Access *access, const char *url, const char *said);
