#include "db/trial_rows.h"
#include "reports/trial_json.h"
#include "station/http/api.h"
#include "station/trial_work.h"

#define MOST_ENDED_LISTED 20

static Trial *load(const Exchange *exchange, GError **error)
{
    Trial *trial = trial_work_load(exchange->station->store, exchange->subject, error);
    if (trial == NULL)
        refusal_recast(error, REFUSAL_NOT_FOUND);
    return trial;
}

gboolean api_trials_list(Exchange *exchange, GError **error)
{
    Store *store = exchange->station->store;
    g_auto(GStrv) numbers = trial_rows_numbers(store, NULL, error);
    if (numbers == NULL)
        return FALSE;
    g_autoptr(json_t) list = json_array();
    for (guint i = 0, n_ended = 0; numbers[i] != NULL && n_ended < MOST_ENDED_LISTED; i++) {
        g_autoptr(Trial) trial = trial_work_load(store, numbers[i], error);
        if (trial == NULL)
            return FALSE;
        g_autoptr(TrialStanding) standing = trial_work_standing(trial);
        n_ended += trial_standing_has_ended(standing) ? 1 : 0;
        json_array_append_new(list, trial_json(standing));
    }
    return exchange_reply(exchange, json_pack("{s:O}", "tests", list));
}

gboolean api_trial_show(Exchange *exchange, GError **error)
{
    g_autoptr(Trial) trial = load(exchange, error);
    if (trial == NULL)
        return FALSE;
    g_autoptr(TrialStanding) standing = trial_work_standing(trial);
    return exchange_reply(exchange, trial_json(standing));
}

static gboolean log_chamber(Exchange *exchange, TrialEventKind kind, GError **error)
{
    Form *form = exchange->form;
    const char *note = form_text(form, "note");
    const char *cycles = kind == TRIAL_OUT ? form_text(form, "cycles") : NULL;
    const char *lost_hours = kind == TRIAL_OUT ? form_text(form, "lost_hours") : NULL;
    g_autoptr(Trial) trial = form_finish(form, error) ? load(exchange, error) : NULL;
    g_autoptr(TrialEvent) event = trial_event_new(kind);
    return trial != NULL &&
           (kind != TRIAL_OUT || trial_work_parse_out(trial, cycles, lost_hours, event, error)) &&
           (note == NULL || signature_make(&event->signature, NULL, note, error)) &&
           trial_work_add(exchange->station->store, trial->number, event, error) &&
           api_trial_show(exchange, error);
}

gboolean api_trial_in(Exchange *exchange, GError **error)
{
    return log_chamber(exchange, TRIAL_IN, error);
}

gboolean api_trial_out(Exchange *exchange, GError **error)
{
    return log_chamber(exchange, TRIAL_OUT, error);
}
