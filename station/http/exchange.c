#include "station/http/exchange.h"

#include "reports/mes/mes_error.h"
Exchange *exchange_new(Daemon *daemon, Site *site, struct MHD_Connection *connection)
{
    Exchange *exchange = g_new(Exchange, 1);
    *exchange = (Exchange){
        .daemon = daemon,
        .site = site,
        .connection = connection,
        .status = MHD_HTTP_OK,
        .details = json_object(),
    };
    return exchange;
}

void exchange_free(Exchange *exchange)
{
    g_free(exchange->subject);
    g_free(exchange->session);
    g_clear_pointer(&exchange->person, person_free);
    g_clear_pointer(&exchange->response, MHD_destroy_response);
    json_decref(exchange->details);
    g_free(exchange);
}

const char *exchange_header(const Exchange *exchange, const char *name)
{
    return MHD_lookup_connection_value(exchange->connection, MHD_HEADER_KIND, name);
}

char *exchange_query(const Exchange *exchange, const char *key)
{
    const char *raw = MHD_lookup_connection_value(exchange->connection, MHD_GET_ARGUMENT_KIND, key);
    if (raw == NULL || *raw == '\0')
        return NULL;
    g_autofree char *decoded = g_uri_unescape_string(raw, NULL);
    return g_utf8_make_valid(decoded != NULL ? decoded : raw, -1);
}

void exchange_add_header(Exchange *exchange, const char *name, const char *value)
{
    MHD_add_response_header(exchange->response, name, value);
}

gboolean exchange_reply_bytes(Exchange *exchange, GBytes *bytes, const char *media_type)
{
    g_clear_pointer(&exchange->response, MHD_destroy_response);
    exchange->response = MHD_create_response_from_buffer_with_free_callback_cls(
        g_bytes_get_size(bytes), (void *)g_bytes_get_data(bytes, NULL),
        (MHD_ContentReaderFreeCallback)g_bytes_unref, g_bytes_ref(bytes));
    exchange_add_header(exchange, MHD_HTTP_HEADER_CONTENT_TYPE, media_type);
    return TRUE;
}

gboolean exchange_reply_text(Exchange *exchange, char *owned_text, const char *media_type)
{
    g_autoptr(GBytes) bytes = g_bytes_new_take(owned_text, strlen(owned_text));
    return exchange_reply_bytes(exchange, bytes, media_type);
}

gboolean exchange_reply(Exchange *exchange, json_t *object)
{
    g_autoptr(json_t) owned = object;
    return owned != NULL &&
           exchange_reply_text(exchange, json_value_dump_line(owned), "application/json");
}

typedef struct {
    guint status;
    const char *code;
} Outcome;

static Outcome outcome_of(const GError *error)
{
    static const Outcome REFUSALS[REFUSAL_COUNT] = {
        [REFUSAL_MALFORMED] = {400, "malformed"},
        [REFUSAL_STRANGER] = {401, "stranger"},
        [REFUSAL_BAD_SECRET] = {401, "bad-secret"},
        [REFUSAL_FORBIDDEN] = {403, "forbidden"},
        [REFUSAL_BAD_SIGNATURE] = {403, "bad-signature"},
        [REFUSAL_FOREIGN] = {403, "foreign"},
        [REFUSAL_NOT_FOUND] = {404, "not-found"},
        [REFUSAL_METHOD] = {405, "method"},
        [REFUSAL_STALE] = {409, "stale"},
        [REFUSAL_BUSY] = {409, "busy"},
        [REFUSAL_UNDECIDED] = {409, "undecided"},
        [REFUSAL_TOO_LARGE] = {413, "too-large"},
        [REFUSAL_MEDIA_TYPE] = {415, "media-type"},
        [REFUSAL_SLOWED] = {429, "slowed"},
        [REFUSAL_CROWDED] = {503, "crowded"},
    };
    if (error->domain == REFUSAL)
        return REFUSALS[error->code];
    if (error->domain == MES_ERROR)
        return (Outcome){MHD_HTTP_BAD_GATEWAY, "mes-offline"};
    return station_error_is_refusal(error) ? (Outcome){422, "refused"} : (Outcome){500, "fault"};
}

void exchange_refuse(Exchange *exchange, const GError *error)
{
    Outcome outcome = outcome_of(error);
    if (outcome.status == MHD_HTTP_INTERNAL_SERVER_ERROR)
        g_message("a request failed: %s", error->message);
    json_t *object =
        json_pack("{s:o, s:s}", "error", json_value_text(error->message), "code", outcome.code);
    json_object_update(object, exchange->details);
    exchange->status = outcome.status;
    exchange_reply(exchange, object);

    json_int_t wait_s = json_integer_value(json_object_get(exchange->details, "retry_after"));
    g_autofree char *wait = g_strdup_printf("%" JSON_INTEGER_FORMAT, wait_s);
    if (wait_s > 0)
        exchange_add_header(exchange, MHD_HTTP_HEADER_RETRY_AFTER, wait);
    if (outcome.status == MHD_HTTP_UNAUTHORIZED)
        exchange_add_header(exchange, MHD_HTTP_HEADER_WWW_AUTHENTICATE, "Bearer");
    const char *allowed = json_string_value(json_object_get(exchange->details, "allow"));
    if (allowed != NULL)
        exchange_add_header(exchange, MHD_HTTP_HEADER_ALLOW, allowed);
}
