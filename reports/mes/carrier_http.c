/* One POST for each message, under an Idempotency-Key. */
#include "reports/mes/carrier.h"
#include "reports/mes/web_client.h"

typedef struct {
    Carrier carrier;
    WebClient *client;
} HttpCarrier;

static gboolean check_confirmation(const Destination *destination, const Parcel *parcel,
                                   const WebReply *reply, GError **error)
{
    const Format *format = destination->format;
    g_autofree char *rejection =
        format->find_rejection != NULL ? format->find_rejection(reply->body->str) : NULL;
    if (rejection != NULL) {
        g_autofree char *said = access_quote(&destination->access, destination->url, rejection);
        return mes_fail(error, MES_ERROR_REFUSED, "HTTP %u, acknowledged as Rejected: %s",
                        reply->status, said);
    }
    if (destination->confirmation == NULL)
        return TRUE;
    g_autoptr(GString) wanted = g_string_new(destination->confirmation);
    g_string_replace(wanted, "{id}", parcel->uuid, 0);
    if (strstr(reply->body->str, wanted->str) != NULL)
        return TRUE;
    g_autofree char *said = access_quote(&destination->access, destination->url, reply->body->str);
    return mes_fail(error, MES_ERROR_FAILED, "HTTP %u, but the reply lacks %s: %s", reply->status,
                    destination->confirmation, *said != '\0' ? said : "it is empty");
}

static gboolean post(Carrier *carrier, const Parcel *parcel, GCancellable *cancellable,
                     GError **error)
{
    WebClient *client = ((HttpCarrier *)carrier)->client;
    const Destination *destination = carrier->destination;
    g_autofree char *type = g_strconcat("Content-Type: ", destination->format->media_type, NULL);
    g_autofree char *key = g_strdup_printf("Idempotency-Key: \"%s\"", parcel->uuid);
    WebRequest request = {destination->url, (const char *const[]){type, key, NULL}, parcel->body};
    g_auto(WebReply) reply = {0};
    gboolean answered = web_client_ask(client, &request, &reply, cancellable, error);
    carrier->retry_after_s = reply.retry_after_s;
    return answered && web_client_check(client, &request, &reply, error) &&
           check_confirmation(destination, parcel, &reply, error);
}

static void free_carrier(Carrier *carrier)
{
    web_client_free(((HttpCarrier *)carrier)->client);
    g_free(carrier);
}

Carrier *carrier_new_http(const Destination *destination, GError **error)
{
    static const CarrierOps OPS = {post, free_carrier};
    WebClient *client = web_client_new(&destination->access, error);
    if (client == NULL)
        return NULL;
    HttpCarrier *http = g_new(HttpCarrier, 1);
    *http = (HttpCarrier){{.ops = &OPS, .destination = destination}, client};
    return &http->carrier;
}
