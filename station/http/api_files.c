/* The files that are compiled into the program. */
#include "station/http/api.h"

GResource *station_get_resource(void);

static const char *media_type_of(const char *path)
{
    static const char *const TYPES[][2] = {
        {".html", "text/html; charset=utf-8"},
        {".js", "text/javascript; charset=utf-8"},
        {".css", "text/css; charset=utf-8"},
        {".json", "application/json"},
        {".svg", "image/svg+xml"},
        {".yaml", "application/yaml"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(TYPES); i++) {
        if (g_str_has_suffix(path, TYPES[i][0]))
            return TYPES[i][1];
    }
    return "application/octet-stream";
}

/* A resource's path is only a key in a table, so ".." in it leads nowhere. */
static gboolean reply_with(Exchange *exchange, const char *path, GError **error)
{
    g_autoptr(GBytes) bytes = g_resource_lookup_data(station_get_resource(), path, 0, NULL);
    return bytes != NULL ? exchange_reply_bytes(exchange, bytes, media_type_of(path))
                         : refusal_set(error, REFUSAL_NOT_FOUND, "there is no such page");
}

gboolean api_screen_file(Exchange *exchange, GError **error)
{
    const char *name = g_str_equal(exchange->subject, "/") ? "/index.html" : exchange->subject;
    g_autofree char *path = g_strconcat("/station/web", name, NULL);
    return reply_with(exchange, path, error);
}

gboolean api_description(Exchange *exchange, GError **error)
{
    return reply_with(exchange, "/station/http/openapi.yaml", error);
}
