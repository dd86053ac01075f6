/* A slot as its screens see it. */
#include "reports/sample_sheet.h"
#include "station/daemon/worker_private.h"

/* No eye follows steps that are quicker than this, and each event describes the whole slot. */
#define PROGRESS_PACE_US (50 * G_TIME_SPAN_MILLISECOND)

const char *worker_state_name(WorkerState state)
{
    static const char *const NAMES[WORKER_STATE_COUNT] = {
        [WORKER_IDLE] = "idle",
        [WORKER_AWAITING_START] = "awaiting-start",
        [WORKER_RUNNING] = "running",
        [WORKER_STORING] = "storing",
        [WORKER_SWITCHING_OFF] = "switching-off",
        [WORKER_LOCKED] = "locked",
    };
    return NAMES[state];
}

static json_t *job_json(const Job *job)
{
    return json_pack("{s:s, s:s?, s:s?, s:b}", "product", job->product, "lot", job->lot,
                     "work_order", job->work_order, "numbered", job->numbered);
}

/* null while the product has no register. */
static json_t *limit_samples_json(const Waivers *waivers)
{
    g_autoptr(GPtrArray) offer = waivers_on_offer(waivers, NULL);
    return waivers_are_registered(waivers) ? json_value_map(offer, sample_sheet_json) : json_null();
}

static json_t *unit_json(const Worker *worker)
{
    const Unit *unit = worker->unit;
    // clang-format off
    json_t *object = json_pack("{s:s, s:s, s:s, s:s, s:s?, s:s?, s:b, s:s, s:[], s:[], s:[]}",
                               "id", unit->id,
                               "serial", unit->serial,
                               "product", unit->product->name,
                               "product_version", unit->product->digest,
                               "lot", unit_lot_number(unit),
                               "work_order", unit->work_order,
                               "simulated", unit->simulated,
                               "operator", unit->operator_name,
                               "steps", "findings", "rulings");
    // clang-format on
    json_object_set_new(object, "purpose", json_value_text(unit->purpose));
    json_object_set_new(object, "limit_samples", limit_samples_json(unit->waivers));
    json_object_update(object, worker->progress);
    const Sheet *sheet = worker->prompt != NULL ? worker->prompt->sheet : NULL;
    if (sheet != NULL) {
        json_object_set_new(object, "findings", sheet_earlier_json(sheet));
        json_object_set_new(object, "rulings", sheet_rulings_json(sheet));
    }
    return object;
}

static json_t *prompt_json(const Prompt *prompt)
{
    json_t *object = json_pack("{s:s}", "id", prompt->id);
    json_object_update(object, prompt->question);
    if (prompt->sheet != NULL)
        json_object_set_new(object, "findings", sheet_own_json(prompt->sheet));
    return object;
}

/* All but the `result`. It shares values with the worker, so it must not leave the lock. */
static json_t *shared_json(const Worker *worker)
{
    static const char *const KINDS[] = {
        [SLOT_SIMULATOR] = "simulator", [SLOT_FIXTURE] = "fixture", [SLOT_BENCH] = "bench"};
    // clang-format off
    return json_pack("{s:s, s:s, s:s, s:I, s:o, s:b, s:o?, s:o?, s:o?}",
                     "slot", worker->berth.name,
                     "kind", KINDS[worker->berth.kind],
                     "state", worker_state_name(worker->state),
                     "revision", (json_int_t)worker->revision,
                     "trouble", json_value_text(worker->trouble),
                     "foot_switch", worker->switch_armed && worker->state == WORKER_IDLE,
                     "job", worker->job != NULL ? job_json(worker->job) : NULL,
                     "unit", worker->unit != NULL ? unit_json(worker) : NULL,
                     "prompt", worker->prompt != NULL ? prompt_json(worker->prompt) : NULL);
    // clang-format on
}

json_t *worker_json(Worker *worker)
{
    HOLD_LOCK(&worker->lock);
    g_autoptr(json_t) shared = shared_json(worker);
    json_t *object = json_deep_copy(shared);
    json_object_set_new(object, "result",
                        worker->result != NULL ? json_loads(worker->result, 0, NULL) : json_null());
    return object;
}

static void send_to_hub(Worker *worker)
{
    g_autoptr(json_t) shared = shared_json(worker);
    g_autofree char *line = json_value_dump_line_with(shared, "result", worker->result);
    hub_publish(worker->hub, "slot", worker->berth.name, line);
    worker->published_us = g_get_monotonic_time();
    worker->unpublished = FALSE;
}

void worker_publish(Worker *worker)
{
    worker->revision++;
    send_to_hub(worker);
    g_cond_signal(&worker->changed);
}

void worker_publish_progress(Worker *worker)
{
    worker->revision++;
    worker->unpublished = TRUE;
    if (g_get_monotonic_time() - worker->published_us >= PROGRESS_PACE_US)
        send_to_hub(worker);
}

void worker_catch_up(Worker *worker)
{
    HOLD_LOCK(&worker->lock);
    if (worker->unpublished)
        send_to_hub(worker);
}
