#include "station/http/request.h"

#include "station/http/body.h"
#include "station/http/guard.h"

/* A chunked body cannot be refused before its end. */
#define MOST_DISCARDED_BYTES (G_GUINT64_CONSTANT(16) << 20)

struct Request {
    Exchange *exchange;
    gboolean has_body;
    guint64 received;
    GByteArray *body;
    GError *refusal;
};

Request *request_begin(Daemon *daemon, Site *site, struct MHD_Connection *connection,
                       const char *method, const char *path)
{
    Request *request = g_new0(Request, 1);
    Exchange *exchange = request->exchange = exchange_new(daemon, site, connection);
    request->body = g_byte_array_new();
    const char *length = exchange_header(exchange, MHD_HTTP_HEADER_CONTENT_LENGTH);
    guint64 declared = length != NULL ? g_ascii_strtoull(length, NULL, 10) : 0;
    request->has_body =
        declared > 0 || exchange_header(exchange, MHD_HTTP_HEADER_TRANSFER_ENCODING) != NULL;
    if (guard_admit(exchange, method, path, &request->refusal))
        body_check_size(exchange->route, declared, &request->refusal);
    return request;
}

void request_free(Request *request)
{
    exchange_free(request->exchange);
    g_clear_pointer(&request->body, g_byte_array_unref);
    g_clear_error(&request->refusal);
    g_free(request);
}

gboolean request_is_cut_short(const Request *request)
{
    return request->refusal != NULL &&
           (request->has_body || g_error_matches(request->refusal, REFUSAL, REFUSAL_CROWDED));
}

gboolean request_take_body(Request *request, const char *data, gsize size)
{
    request->received += size;
    if (request->refusal == NULL &&
        body_check_size(request->exchange->route, request->received, &request->refusal))
        g_byte_array_append(request->body, (const guint8 *)data, (guint)size);
    return request->received <= MOST_DISCARDED_BYTES;
}

static gboolean handle(Exchange *exchange, GError **error)
{
    g_autoptr(json_t) object = body_parse(exchange, error);
    exchange->station = object != NULL ? daemon_borrow_station(exchange->daemon, error) : NULL;
    if (exchange->station == NULL)
        return FALSE;
    exchange->form = form_new(object);
    signature_act_for(exchange->person != NULL ? exchange->person->name : NULL);
    gboolean handled = exchange->route->handle(exchange, error);
    signature_act_for(NULL);
    g_clear_pointer(&exchange->form, form_free);
    daemon_return_station(exchange->daemon, g_steal_pointer(&exchange->station));
    return handled;
}

enum MHD_Result request_answer(Request *request)
{
    Exchange *exchange = request->exchange;
    exchange->body = g_byte_array_free_to_bytes(g_steal_pointer(&request->body));
    if (request->refusal != NULL || !handle(exchange, &request->refusal))
        exchange_refuse(exchange, request->refusal);
    g_clear_pointer(&exchange->body, g_bytes_unref);
    guard_seal(exchange);
    g_atomic_int_inc(&exchange->site->n_replies[exchange->status / 100]);
    return MHD_queue_response(exchange->connection, exchange->status, exchange->response);
}
