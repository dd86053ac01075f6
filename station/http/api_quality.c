/* The quality pages. They only read, on the connection's own thread, so no slot waits for them. */
#include "db/quality_rows.h"
#include "inspection/input_error.h"
#include "reports/quality/page.h"
#include "station/http/api.h"

static gboolean read_subject(const Exchange *exchange, QualityOptions *options, GError **error)
{
    options->product = exchange_query(exchange, "product");
    options->slot = exchange_query(exchange, "slot");
    g_autofree char *simulated = exchange_query(exchange, "simulated");
    options->simulated = g_strcmp0(simulated, "true") == 0;
    return simulated == NULL || options->simulated || g_str_equal(simulated, "false") ||
           input_refuse(error, "\"simulated\" is true or false");
}

static gboolean reply_with(Exchange *exchange, QualityFiller *fill, const QualityOptions *options,
                           GError **error)
{
    const Station *station = exchange->station;
    g_auto(QualityRequest) request = {.store = station->store, .data_dir = station->data_dir};
    g_auto(QualityPage) page = {0};
    return quality_request_read(&request, options, error) &&
           quality_page_make(&page, fill, &request, error) &&
           exchange_reply(exchange, g_steal_pointer(&page.json));
}

static gboolean reply_filtered(Exchange *exchange, QualityFiller *fill, GError **error)
{
    g_auto(QualityOptions) options = {
        .from = exchange_query(exchange, "from"),
        .to = exchange_query(exchange, "to"),
        .operator_name = exchange_query(exchange, "operator"),
        .sequence = exchange_query(exchange, "sequence"),
        .measurement = exchange_query(exchange, "measurement"),
        .subgroup = exchange_query(exchange, "subgroup"),
        .newest = exchange_query(exchange, "newest"),
    };
    return read_subject(exchange, &options, error) && reply_with(exchange, fill, &options, error);
}

gboolean api_quality_yield(Exchange *exchange, GError **error)
{
    return reply_filtered(exchange, quality_yield, error);
}

gboolean api_quality_lots(Exchange *exchange, GError **error)
{
    return reply_filtered(exchange, quality_lots, error);
}

gboolean api_quality_defects(Exchange *exchange, GError **error)
{
    return reply_filtered(exchange, quality_defects, error);
}

gboolean api_quality_capability(Exchange *exchange, GError **error)
{
    return reply_filtered(exchange, quality_capability, error);
}

gboolean api_quality_charts(Exchange *exchange, GError **error)
{
    return reply_filtered(exchange, quality_charts, error);
}

gboolean api_quality_drift(Exchange *exchange, GError **error)
{
    g_auto(QualityOptions) options = {0};
    return read_subject(exchange, &options, error) &&
           reply_with(exchange, quality_drift, &options, error);
}

/* Takes `owned_texts` over. FALSE for NULL. */
static gboolean add_choices(json_t *object, const char *key, GStrv owned_texts)
{
    g_auto(GStrv) texts = owned_texts;
    json_t *list = json_array();
    for (guint i = 0; texts != NULL && texts[i] != NULL; i++)
        json_array_append_new(list, json_value_text(texts[i]));
    json_object_set_new(object, key, list);
    return texts != NULL;
}

gboolean api_quality_choices(Exchange *exchange, GError **error)
{
    Store *store = exchange->station->store;
    g_autoptr(json_t) choices = json_object();
    return add_choices(choices, "products", quality_rows_products(store, FALSE, error)) &&
           add_choices(choices, "simulated_products", quality_rows_products(store, TRUE, error)) &&
           add_choices(choices, "slots", quality_rows_slots(store, error)) &&
           add_choices(choices, "operators", quality_rows_operators(store, error)) &&
           exchange_reply(exchange, g_steal_pointer(&choices));
}
