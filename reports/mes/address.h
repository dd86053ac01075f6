/* The URL of another system. No message here quotes one whole, since it may hold a password or a
 * token. */
#pragma once

#include "inspection/text/yaml_node.h"

/* Refuses a URL that has no host, or none of the schemes. The list ends with NULL. */
GUri *address_parse(const char *url, const char *const *schemes, GError **error);

/* The same from station.yaml, where it may not hold a password either. */
char *address_read(YamlNode *node, const char *const *schemes);

/* Without its sign-in and its query: fit to be shown and stored. */
char *address_describe(const char *url);

gboolean address_is_loopback(const char *url);

extern const char *const ADDRESS_WEB_SCHEMES[];
