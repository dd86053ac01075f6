/* Each line of a body is a CFX envelope, and goes as an AMQP message of its own. */
#include "reports/mes/carrier.h"

#ifdef LCDQC_AMQP
#include "reports/json_value.h"
#include "reports/mes/amqp_sender.h"

typedef struct {
    Carrier carrier;
    AmqpSender *sender;
    /* Of the last parcel that got half way, so that trying it again repeats nothing. */
    gint64 unfinished_id;
    gsize accepted_bytes;
} CfxCarrier;

static pn_bytes_t bytes_of(const char *text)
{
    return (pn_bytes_t){strlen(text), text};
}

static void put_property(pn_data_t *map, const char *name, const char *value)
{
    proton.pn_data_put_string(map, bytes_of(name));
    if (value != NULL)
        proton.pn_data_put_string(map, bytes_of(value));
    else
        proton.pn_data_put_null(map);
}

/* As the SDK sets them. They come from the stored bytes, so a repeat has the same. */
static gboolean set_headers(pn_message_t *message, pn_bytes_t line, GError **error)
{
    g_autoptr(json_t) envelope = json_loadb(line.start, line.size, 0, NULL);
    const char *name;
    const char *id;
    const char *source;
    const char *stamp;
    if (json_unpack(envelope, "{s:s, s:s, s:s, s:s}", "MessageName", &name, "UniqueID", &id,
                    "Source", &source, "TimeStamp", &stamp) != 0 ||
        strchr(name, '.') == NULL)
        return mes_fail(error, MES_ERROR_REFUSED, "what is stored for it is no CFX envelope");
    g_autofree char *subject = g_strconcat(source, ".", name, NULL);
    g_autofree char *topic = g_strndup(name, (gsize)(strrchr(name, '.') - name));
    g_autoptr(GDateTime) time = g_date_time_new_from_iso8601(stamp, NULL);

    proton.pn_message_set_durable(message, TRUE);
    proton.pn_message_set_id(message, (pn_msgid_t){.type = PN_STRING, .u.as_bytes = bytes_of(id)});
    proton.pn_message_set_reply_to(message, source);
    proton.pn_message_set_subject(message, subject);
    proton.pn_message_set_content_type(message, "application/json; charset=\"utf-8\"");
    if (time != NULL)
        proton.pn_message_set_creation_time(message, g_date_time_to_unix(time) * 1000);

    pn_data_t *map = proton.pn_message_properties(message);
    proton.pn_data_put_map(map);
    proton.pn_data_enter(map);
    put_property(map, "cfx-topic", topic);
    put_property(map, "cfx-message", name);
    put_property(map, "cfx-handle", source);
    put_property(map, "cfx-target", NULL);
    proton.pn_data_exit(map);
    return TRUE;
}

static gboolean publish_line(AmqpSender *sender, pn_bytes_t line, Deadline deadline, GError **error)
{
    pn_message_t *message = proton.pn_message();
    /* This makes the bytes a Data section, and not an AmqpValue. */
    proton.pn_message_set_inferred(message, TRUE);
    proton.pn_data_put_binary(proton.pn_message_body(message), line);
    gboolean accepted =
        set_headers(message, line, error) && amqp_sender_publish(sender, message, deadline, error);
    proton.pn_message_free(message);
    return accepted;
}

static gboolean publish(Carrier *carrier, const Parcel *parcel, GCancellable *cancellable,
                        GError **error)
{
    CfxCarrier *cfx = (CfxCarrier *)carrier;
    Deadline deadline = deadline_in(carrier->destination->access.timeout_ms, cancellable);
    gsize size;
    const char *body = g_bytes_get_data(parcel->body, &size);
    if (size == 0)
        return mes_fail(error, MES_ERROR_REFUSED, "what is stored for it is empty");
    gboolean resumes = parcel->id == cfx->unfinished_id && cfx->accepted_bytes < size;
    for (gsize at = resumes ? cfx->accepted_bytes : 0; at < size;) {
        const char *end = memchr(body + at, '\n', size - at);
        pn_bytes_t line = {end != NULL ? (gsize)(end - body) - at : size - at, body + at};
        if (!publish_line(cfx->sender, line, deadline, error)) {
            if (at > 0) {
                cfx->unfinished_id = parcel->id;
                cfx->accepted_bytes = at;
            }
            return FALSE;
        }
        at += line.size + 1;
    }
    if (resumes)
        cfx->accepted_bytes = 0;
    return TRUE;
}

static void free_carrier(Carrier *carrier)
{
    amqp_sender_free(((CfxCarrier *)carrier)->sender);
    g_free(carrier);
}

Carrier *carrier_new_cfx(const Destination *destination, GError **error)
{
    static const CarrierOps OPS = {publish, free_carrier};
    if (!proton_load(error))
        return NULL;
    CfxCarrier *cfx = g_new(CfxCarrier, 1);
    *cfx = (CfxCarrier){{.ops = &OPS, .destination = destination},
                        .sender = amqp_sender_new(destination)};
    return &cfx->carrier;
}
#else
Carrier *carrier_new_cfx(G_GNUC_UNUSED const Destination *destination, GError **error)
{
    mes_fail(error, MES_ERROR_DOWN,
             "this lcdqc was built without CFX: install libqpid-proton11-dev, and build it with "
             "-DLCDQC_AMQP=ON");
    return NULL;
}
#endif
