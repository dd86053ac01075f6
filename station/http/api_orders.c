#include "inspection/identifier.h"
#include "inspection/input_error.h"
#include "inspection/product/catalog.h"
#include "reports/production_sheet.h"
#include "station/http/api.h"
#include "station/production_work.h"

#define MOST_LISTED 30

static json_t *load_order(Store *store, const char *number, GError **error)
{
    g_autoptr(GPtrArray) units = NULL;
    g_autoptr(WorkOrder) order = production_work_load(store, number, &units, error);
    return order != NULL ? production_sheet_json(order, units) : NULL;
}

gboolean api_orders_list(Exchange *exchange, GError **error)
{
    Store *store = exchange->station->store;
    g_auto(GStrv) numbers = production_rows_numbers(store, error);
    if (numbers == NULL)
        return FALSE;
    g_autoptr(json_t) list = json_array();
    for (guint i = g_strv_length(numbers); i-- > 0 && json_array_size(list) < MOST_LISTED;) {
        g_autoptr(GPtrArray) units = NULL;
        g_autoptr(WorkOrder) order = production_work_load(store, numbers[i], &units, error);
        if (order == NULL)
            return FALSE;
        json_array_append_new(list, production_sheet_json_brief(order, units));
    }
    return exchange_reply(exchange, json_pack("{s:O}", "work_orders", list));
}

gboolean api_order_show(Exchange *exchange, GError **error)
{
    return exchange_reply(exchange,
                          load_order(exchange->station->store, exchange->subject, error)) ||
           refusal_recast(error, REFUSAL_NOT_FOUND);
}

gboolean api_order_open(Exchange *exchange, GError **error)
{
    Form *form = exchange->form;
    Station *station = exchange->station;
    const char *number = form_text(form, form_need(form, "work_order"));
    const char *name = form_text(form, form_need(form, "product"));
    g_autoptr(WorkOrder) order = g_new0(WorkOrder, 1);
    order->quantity = (guint)form_count(form, "quantity", G_MAXINT, 0);
    order->retests =
        (guint)form_count(form, "retest_limit", WORK_ORDER_MOST_RETESTS, WORK_ORDER_USUAL_RETESTS);
    order->simulated = form_flag(form, "simulated");
    if (!form_finish(form, error))
        return FALSE;
    if (form_has(form, "quantity") && order->quantity == 0)
        return input_refuse(error, "a work order is for at least 1 unit");
    order->number = identifier_parse("work order", number, error);
    g_autoptr(Product) product =
        order->number != NULL ? catalog_load_named(station->data_dir, name, error) : NULL;
    if (product == NULL)
        return FALSE;
    order->product_name = g_strdup(product->name);
    return production_work_open(station->store, order, error) &&
           exchange_reply(exchange, load_order(station->store, order->number, error));
}

gboolean api_order_permit(Exchange *exchange, GError **error)
{
    Store *store = exchange->station->store;
    const char *typed = form_text(exchange->form, form_need(exchange->form, "serial"));
    g_auto(Signature) signature = {0};
    g_autofree char *serial =
        api_sign(exchange, &signature, error) ? identifier_parse("serial", typed, error) : NULL;
    return serial != NULL &&
           production_work_permit(store, exchange->subject, serial, &signature, error) &&
           exchange_reply(exchange, load_order(store, exchange->subject, error));
}
