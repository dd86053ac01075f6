/* A question from a slot's thread, and its one answer from a screen. */
#include "db/journal_rows.h"
#include "inspection/input_error.h"
#include "station/daemon/refusal.h"
#include "station/daemon/worker_private.h"

#define ATTEND_US (20 * G_TIME_SPAN_MILLISECOND)
/* A module is not left powered for ever by someone who has walked away. */
#define PATIENCE_MINUTES 30

static gboolean attend(Worker *worker, gint64 deadline_us, GError **error)
{
    if (g_cancellable_set_error_if_cancelled(worker->unit->cancellable, error))
        return FALSE;
    if (worker->berth.kind != SLOT_FIXTURE)
        return TRUE;
    if (g_get_monotonic_time() > deadline_us) {
        g_set_error(error, FIXTURE_ERROR, FIXTURE_ERROR_TIMEOUT, "nobody answered for %d minutes",
                    PATIENCE_MINUTES);
        return FALSE;
    }
    g_mutex_unlock(&worker->lock);
    gboolean sound = fixture_attend(worker->fixture, error);
    g_mutex_lock(&worker->lock);
    return sound;
}

char *worker_ask(Worker *worker, json_t *question, Sheet *sheet, GError **error)
{
    Prompt prompt = {g_uuid_string_random(), question, sheet, NULL};
    gint64 deadline_us = g_get_monotonic_time() + PATIENCE_MINUTES * G_TIME_SPAN_MINUTE;
    HOLD_LOCK(&worker->lock);
    worker->prompt = &prompt;
    worker_publish(worker);

    gboolean going;
    while ((going = attend(worker, deadline_us, error)) && prompt.answer == NULL) {
        if (worker->berth.kind == SLOT_FIXTURE)
            g_cond_wait_until(&worker->changed, &worker->lock, g_get_monotonic_time() + ATTEND_US);
        else
            g_cond_wait(&worker->changed, &worker->lock);
    }
    if (worker->prompt != NULL) {
        worker->prompt = NULL;
        worker_publish(worker);
    }
    json_decref(prompt.question);
    g_free(prompt.id);
    if (!going)
        g_clear_pointer(&prompt.answer, g_free);
    return prompt.answer;
}

static Prompt *find_prompt(const Worker *worker, const char *id, GError **error)
{
    if (worker->prompt != NULL && g_str_equal(worker->prompt->id, id))
        return worker->prompt;
    refusal_set(error, REFUSAL_STALE, "that prompt has been answered or has changed");
    return NULL;
}

/* A prompt that lists no answers takes a number. */
static gboolean check_answer(const Prompt *prompt, const char *answer, GError **error)
{
    const json_t *answers = json_object_get(prompt->question, "answers");
    Decimal number;
    if (json_array_size(answers) == 0)
        return decimal_parse(answer, &number, error);
    for (size_t i = 0; i < json_array_size(answers); i++) {
        if (g_str_equal(json_string_value(json_array_get(answers, i)), answer))
            return TRUE;
    }
    return input_refuse(error, "that is not one of the prompt's answers");
}

gboolean worker_answer(Worker *worker, const char *prompt_id, const char *answer, GError **error)
{
    HOLD_LOCK(&worker->lock);
    Prompt *prompt = find_prompt(worker, prompt_id, error);
    if (prompt == NULL || !check_answer(prompt, answer, error))
        return FALSE;
    prompt->answer = g_strdup(answer);
    worker->prompt = NULL;
    worker_publish(worker);
    return TRUE;
}

static Prompt *find_look(const Worker *worker, const char *id, GError **error)
{
    Prompt *prompt = find_prompt(worker, id, error);
    if (prompt == NULL || prompt->sheet != NULL)
        return prompt;
    input_refuse(error, "this prompt takes no findings");
    return NULL;
}

/* Returns all of the run's findings. */
static GPtrArray *replace(Worker *worker, const char *prompt_id, GArray *drafts, char **run_uuid,
                          GError **error)
{
    HOLD_LOCK(&worker->lock);
    Prompt *prompt = find_look(worker, prompt_id, error);
    if (prompt == NULL || !sheet_replace(prompt->sheet, drafts, error))
        return NULL;
    g_free(prompt->id);
    prompt->id = g_uuid_string_random();
    worker_publish(worker);
    *run_uuid = g_strdup(worker->run_uuid);
    return sheet_copy_findings(prompt->sheet);
}

/* The transaction comes first, so that the journal gets a run's changes in their order. A journal
 * that cannot be written turns no finding away: storing the record settles that, or reports it. */
gboolean worker_replace_findings(Worker *worker, Station *station, const char *prompt_id,
                                 GArray *drafts, GError **error)
{
    g_autoptr(Transaction) transaction = store_begin_write(station->store, NULL);
    g_autofree char *run_uuid = NULL;
    g_autoptr(GPtrArray) findings = replace(worker, prompt_id, drafts, &run_uuid, error);
    if (findings != NULL && transaction != NULL &&
        journal_rows_set_findings(station->store, run_uuid, findings, NULL))
        transaction_commit(transaction, NULL);
    return findings != NULL;
}

json_t *worker_preview(Worker *worker, const char *prompt_id, GArray *drafts, GError **error)
{
    HOLD_LOCK(&worker->lock);
    const Prompt *prompt = find_look(worker, prompt_id, error);
    return prompt != NULL ? sheet_preview(prompt->sheet, drafts) : NULL;
}
