#include "inspection/input_error.h"
#include "inspection/product/catalog.h"
#include "reports/switching_sheet.h"
#include "station/http/api.h"
#include "station/switching_work.h"

static gboolean reply_with(Exchange *exchange, SwitchingHistory *owned)
{
    g_autoptr(SwitchingHistory) history = owned;
    return history != NULL && exchange_reply(exchange, switching_sheet_json(history));
}

gboolean api_switching_show(Exchange *exchange, GError **error)
{
    g_autofree char *name = exchange_query(exchange, "product");
    g_autofree char *customer = exchange_query(exchange, "customer");
    if (name == NULL)
        return input_refuse(error, "name a product");
    g_autoptr(Product) product = catalog_load_named(exchange->station->data_dir, name, error);
    return product != NULL &&
           reply_with(exchange, switching_work_load(exchange->station, product, customer, error));
}

static gboolean parse_action(const char *name, gboolean waived, SwitchingEventKind *kind,
                             GError **error)
{
    if (g_str_equal(name, "approve-reduced"))
        *kind = waived ? SWITCHING_EVENT_APPROVE_REDUCED_WAIVED : SWITCHING_EVENT_APPROVE_REDUCED;
    else if (g_str_equal(name, "return-to-normal"))
        *kind = SWITCHING_EVENT_RETURN_TO_NORMAL;
    else if (g_str_equal(name, "corrective-action"))
        *kind = SWITCHING_EVENT_CORRECTIVE_ACTION;
    else
        return input_refuse(error,
                            "the action is approve-reduced, return-to-normal or corrective-action");
    return TRUE;
}

gboolean api_switching_sign(Exchange *exchange, GError **error)
{
    Form *form = exchange->form;
    const char *name = form_text(form, form_need(form, "product"));
    const char *customer = form_text(form, "customer");
    const char *action_name = form_text(form, form_need(form, "action"));
    const char *class_name = form_text(form, "class");
    gboolean waived = form_flag(form, "waive_limit_number");
    SwitchingAction action = {.limit_number_checked = form_flag(form, "limit_number_checked")};
    g_auto(Signature) signature = {0};
    if (!api_sign(exchange, &signature, error) ||
        !parse_action(action_name, waived, &action.kind, error) ||
        !switching_work_parse_class(class_name, &action.defect_class, error))
        return FALSE;
    action.signature = signature;
    Station *station = exchange->station;
    g_autoptr(Product) product = catalog_load_named(station->data_dir, name, error);
    return product != NULL &&
           reply_with(exchange, switching_work_sign(station, product, customer, &action, error));
}
