#include "station/http/body.h"

#define KIB G_GUINT64_CONSTANT(1024)
#define MOST_JSON_KIB 256U
#define MOST_PHOTO_KIB 8192U
#define MOST_NESTING 8
#define JSON_TYPE "application/json"

gboolean body_check_size(const Route *route, guint64 size, GError **error)
{
    guint most_kib = route->body == BODY_PHOTO ? MOST_PHOTO_KIB : MOST_JSON_KIB;
    return size <= most_kib * KIB ||
           refusal_set(error, REFUSAL_TOO_LARGE, "the body is larger than %u KiB", most_kib);
}

/* Counted before parsing, since the parser recurses and a connection's stack is small. */
static gboolean check_nesting(const char *text, gsize length, GError **error)
{
    gboolean quoted = FALSE;
    gint depth = 0;
    for (gsize i = 0; i < length && depth <= MOST_NESTING; i++) {
        if (text[i] == '"')
            quoted = !quoted;
        else if (quoted)
            i += text[i] == '\\' ? 1 : 0;
        else if (text[i] == '{' || text[i] == '[')
            depth++;
        else if (text[i] == '}' || text[i] == ']')
            depth--;
    }
    return depth <= MOST_NESTING ||
           refusal_set(error, REFUSAL_MALFORMED, "the body is nested more than %d deep",
                       MOST_NESTING);
}

/* No form of another site can send this type. */
static gboolean check_type(const char *type, GError **error)
{
    gsize length = type != NULL ? strcspn(type, "; ") : 0;
    return (length == strlen(JSON_TYPE) && g_ascii_strncasecmp(type, JSON_TYPE, length) == 0) ||
           refusal_set(error, REFUSAL_MEDIA_TYPE, "the body must be sent as " JSON_TYPE);
}

json_t *body_parse(const Exchange *exchange, GError **error)
{
    static const char BOM[] = "\xEF\xBB\xBF";
    gsize length;
    const char *text = g_bytes_get_data(exchange->body, &length);
    if (length == 0 || exchange->route->body != BODY_JSON)
        return json_object();
    if (!check_type(exchange_header(exchange, MHD_HTTP_HEADER_CONTENT_TYPE), error) ||
        !check_nesting(text, length, error))
        return NULL;

    gsize skip = length >= strlen(BOM) && memcmp(text, BOM, strlen(BOM)) == 0 ? strlen(BOM) : 0;
    json_error_t fault;
    g_autoptr(json_t) value =
        json_loadb(text + skip, length - skip, JSON_REJECT_DUPLICATES, &fault);
    if (value == NULL)
        refusal_set(error, REFUSAL_MALFORMED, "the body is not JSON, at line %d, column %d: %s",
                    fault.line, fault.column, fault.text);
    else if (!json_is_object(value))
        refusal_set(error, REFUSAL_MALFORMED, "the body must be a JSON object");
    return json_is_object(value) ? g_steal_pointer(&value) : NULL;
}
