#include "reports/mes/mes_status.h"
#include "reports/mes/parked.h"
#include "station/asking.h"
#include "station/http/api.h"

gboolean api_mes(Exchange *exchange, GError **error)
{
    const MesSettings *settings = exchange->station->mes;
    g_autoptr(MesStatus) status = mes_status_load(exchange->station->store, settings->destinations,
                                                  (MesScope){.others = TRUE}, error);
    return status != NULL && exchange_reply(exchange, mes_status_json(status));
}

static gboolean reply_with_parked(Exchange *exchange, gint64 message_id, GError **error)
{
    json_t *messages =
        parked_json(exchange->station->store, (ParkedChoice){.message_id = message_id}, error);
    return messages != NULL && exchange_reply(exchange, json_pack("{s:o}", "messages", messages));
}

gboolean api_mes_parked_list(Exchange *exchange, GError **error)
{
    return reply_with_parked(exchange, 0, error);
}

gboolean api_mes_parked_show(Exchange *exchange, GError **error)
{
    gint64 id;
    return (parked_parse_number(exchange->subject, &id, error) &&
            reply_with_parked(exchange, id, error)) ||
           refusal_recast(error, REFUSAL_NOT_FOUND);
}

gboolean api_mes_retry(Exchange *exchange, GError **error)
{
    Form *form = exchange->form;
    ParkedChoice choice = {
        .destination_id = (gint64)form_count(form, "destination_id", G_MAXINT64, 0),
        .message_id = (gint64)form_count(form, "message", G_MAXINT64, 0),
    };
    guint count = 0;
    if (!form_finish(form, error) ||
        !parked_release(exchange->station->store, exchange->station->mes->destinations, choice,
                        &count, error))
        return FALSE;
    post_office_send_now(exchange->daemon->post_office);
    return exchange_reply(exchange, json_pack("{s:i}", "released", (int)count));
}

gboolean api_mes_push(Exchange *exchange, GError **error)
{
    if (!form_finish(exchange->form, error))
        return FALSE;
    post_office_send_now(exchange->daemon->post_office);
    return api_mes(exchange, error);
}

gboolean api_mes_asks(Exchange *exchange, G_GNUC_UNUSED GError **error)
{
    const Inquiry *inquiry = exchange->station->mes->inquiry;
    return exchange_reply(
        exchange, json_pack("{s:b, s:b}", "orders", inquiry != NULL && inquiry->order_url != NULL,
                            "serials", inquiry != NULL && inquiry->serial_url != NULL));
}

gboolean api_mes_order(Exchange *exchange, GError **error)
{
    g_autofree char *order = exchange_query(exchange, "number");
    g_auto(OrderFacts) facts = {0};
    return asking_look_up_order(exchange->station, order != NULL ? order : "", &facts, error) &&
           exchange_reply(exchange, order_facts_json(&facts));
}
