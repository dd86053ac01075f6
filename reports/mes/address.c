#include "reports/mes/address.h"

#include "inspection/input_error.h"

#include <gio/gio.h>

#define FLAGS (G_URI_FLAGS_ENCODED | G_URI_FLAGS_HAS_PASSWORD)

const char *const ADDRESS_WEB_SCHEMES[] = {"https", "http", NULL};

static gboolean has_blanks(const char *url)
{
    while (*url != '\0' && *url != ' ' && !g_ascii_iscntrl(*url))
        url++;
    return *url != '\0';
}

GUri *address_parse(const char *url, const char *const *schemes, GError **error)
{
    g_autoptr(GUri) uri =
        g_utf8_validate(url, -1, NULL) && !has_blanks(url) ? g_uri_parse(url, FLAGS, NULL) : NULL;
    if (uri != NULL && g_strv_contains(schemes, g_uri_get_scheme(uri)) &&
        g_uri_get_host(uri) != NULL && *g_uri_get_host(uri) != '\0')
        return g_steal_pointer(&uri);
    g_autofree char *list = g_strjoinv(":// or ", (GStrv)schemes);
    input_refuse(error, "expected a URL without blanks, led by %s:// and a host", list);
    return NULL;
}

char *address_read(YamlNode *node, const char *const *schemes)
{
    const char *url = yaml_node_text(node);
    if (url == NULL)
        return NULL;
    g_autoptr(GError) error = NULL;
    g_autoptr(GUri) uri = address_parse(url, schemes, &error);
    if (uri == NULL)
        yaml_node_refuse(node, "%s", error->message);
    else if (g_uri_get_userinfo(uri) != NULL)
        yaml_node_refuse(node, "a sign-in does not belong in the URL: give the user and the "
                               "password's file under keys of their own");
    return g_strdup(url);
}

char *address_describe(const char *url)
{
    g_autoptr(GUri) uri = g_uri_parse(url, FLAGS, NULL);
    if (uri == NULL)
        return g_strdup("another address");
    return g_uri_to_string_partial(uri,
                                   G_URI_HIDE_USERINFO | G_URI_HIDE_QUERY | G_URI_HIDE_FRAGMENT);
}

gboolean address_is_loopback(const char *url)
{
    g_autoptr(GUri) uri = g_uri_parse(url, FLAGS, NULL);
    const char *host = uri != NULL ? g_uri_get_host(uri) : NULL;
    if (host == NULL)
        return FALSE;
    g_autoptr(GInetAddress) number = g_inet_address_new_from_string(host);
    return number != NULL ? g_inet_address_get_is_loopback(number)
                          : g_ascii_strcasecmp(host, "localhost") == 0;
}
