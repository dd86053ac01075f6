#include "inspection/input_error.h"
#include "station/http/api.h"

/* The slot of the path, once the form has been read. */
static Worker *finish_form(const Exchange *exchange, GError **error)
{
    Worker *worker = daemon_find_worker(exchange->daemon, exchange->subject, error);
    return worker != NULL && form_finish(exchange->form, error) ? worker : NULL;
}

gboolean api_slots_list(Exchange *exchange, G_GNUC_UNUSED GError **error)
{
    const GPtrArray *workers = exchange->daemon->workers;
    json_t *slots = json_array();
    for (guint i = 0; i < workers->len; i++)
        json_array_append_new(slots, worker_json(workers->pdata[i]));
    return exchange_reply(exchange, json_pack("{s:o}", "slots", slots));
}

gboolean api_slot_show(Exchange *exchange, GError **error)
{
    Worker *worker = finish_form(exchange, error);
    return worker != NULL && exchange_reply(exchange, worker_json(worker));
}

gboolean api_slot_job(Exchange *exchange, GError **error)
{
    Form *form = exchange->form;
    Job job = {
        .product = (char *)form_text(form, "product"),
        .lot = (char *)form_text(form, "lot"),
        .work_order = (char *)form_text(form, "work_order"),
        .numbered = form_flag(form, "numbered"),
    };
    Worker *worker = finish_form(exchange, error);
    if (worker == NULL)
        return FALSE;
    if ((job.product != NULL) + (job.lot != NULL) + (job.work_order != NULL) != 1)
        return input_refuse(error, "give exactly one of a lot, a work order and a product");
    return worker_set_job(worker, exchange->station, &job, exchange->session, error) &&
           exchange_reply(exchange, worker_json(worker));
}

gboolean api_slot_start(Exchange *exchange, GError **error)
{
    Scan scan = {
        .serial = form_text(exchange->form, "serial"),
        .faults = form_texts(exchange->form, "faults"),
        .session = exchange->session,
    };
    Worker *worker = finish_form(exchange, error);
    return worker != NULL && worker_start(worker, exchange->station, &scan, error) &&
           exchange_reply(exchange, worker_json(worker));
}

gboolean api_slot_answer(Exchange *exchange, GError **error)
{
    Form *form = exchange->form;
    const char *prompt = form_text(form, form_need(form, "prompt"));
    const char *answer = form_text(form, form_need(form, "answer"));
    Worker *worker = finish_form(exchange, error);
    return worker != NULL && worker_answer(worker, prompt, answer, error) &&
           exchange_reply(exchange, json_object());
}

gboolean api_slot_abort(Exchange *exchange, GError **error)
{
    const char *unit = form_text(exchange->form, form_need(exchange->form, "unit"));
    Worker *worker = finish_form(exchange, error);
    return worker != NULL && worker_abort(worker, unit, error) &&
           exchange_reply(exchange, json_object());
}

gboolean api_slot_off(Exchange *exchange, GError **error)
{
    Worker *worker = finish_form(exchange, error);
    return worker != NULL && worker_switch_off(worker, error) &&
           exchange_reply(exchange, worker_json(worker));
}
