#include "db/sample_rows.h"
#include "inspection/product/catalog.h"
#include "reports/sample_sheet.h"
#include "station/http/api.h"
#include "station/sample_work.h"

static gboolean reply_with(Exchange *exchange, Sample *owned)
{
    g_autoptr(Sample) sample = owned;
    return sample != NULL && exchange_reply(exchange, sample_sheet_json(sample));
}

gboolean api_samples_list(Exchange *exchange, GError **error)
{
    g_autoptr(GPtrArray) samples = sample_rows_load(exchange->station->store, error);
    return samples != NULL &&
           exchange_reply(
               exchange, json_pack("{s:o}", "samples", json_value_map(samples, sample_sheet_json)));
}

gboolean api_sample_add(Exchange *exchange, GError **error)
{
    Form *form = exchange->form;
    Station *station = exchange->station;
    const char *name = form_text(form, form_need(form, "product"));
    TypedSample typed = {
        .id = form_text(form, form_need(form, "id")),
        .kind = form_text(form, form_need(form, "kind")),
        .item = form_text(form, "item"),
        .customer = form_text(form, "customer"),
        .expires = form_text(form, form_need(form, "expires")),
    };
    g_auto(Signature) signature = {0};
    if (!api_sign(exchange, &signature, error))
        return FALSE;
    g_autoptr(Product) product = catalog_load_named(station->data_dir, name, error);
    return product != NULL && reply_with(exchange, sample_work_add(station->store, product, &typed,
                                                                   &signature, error));
}

gboolean api_sample_renew(Exchange *exchange, GError **error)
{
    const char *expires = form_text(exchange->form, form_need(exchange->form, "expires"));
    g_auto(Signature) signature = {0};
    return api_sign(exchange, &signature, error) &&
           reply_with(exchange, sample_work_renew(exchange->station->store, exchange->subject,
                                                  expires, &signature, error));
}

gboolean api_sample_withdraw(Exchange *exchange, GError **error)
{
    g_auto(Signature) signature = {0};
    return api_sign(exchange, &signature, error) &&
           reply_with(exchange, sample_work_withdraw(exchange->station->store, exchange->subject,
                                                     &signature, error));
}

gboolean api_slot_shift_check(Exchange *exchange, GError **error)
{
    Worker *worker = daemon_find_worker(exchange->daemon, exchange->subject, error);
    g_autoptr(ShiftCheck) check =
        worker != NULL ? worker_shift_check(worker, exchange->station, error) : NULL;
    return check != NULL && exchange_reply(exchange, sample_sheet_check_json(check));
}
