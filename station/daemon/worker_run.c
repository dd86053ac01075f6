/* One unit, from its scan until its verdict is on the disk. */
#include "db/journal_rows.h"
#include "reports/record_json.h"
#include "reports/sample_sheet.h"
#include "station/daemon/progress.h"
#include "station/daemon/worker_private.h"
#include "station/fixture/fixture_lock.h"
#include "station/fixture/recovery.h"
#include "station/fixture/run_claim.h"
#include "station/lot_work.h"
#include "station/sample_work.h"

#define RETRY_US G_TIME_SPAN_SECOND

typedef struct {
    Worker *worker;
    Unit *unit;
    Progress progress;
    GString *trouble;
    gboolean locked;
    json_t *result;
    Verdict verdict;
} Attempt;

static void note_trouble(Attempt *attempt, const char *trouble)
{
    g_string_append_printf(attempt->trouble, "%s%s", attempt->trouble->len > 0 ? "; " : "",
                           trouble);
}

static void note_killed(Attempt *attempt, const GPtrArray *killed)
{
    for (guint i = 0; i < killed->len; i++) {
        g_autofree char *note = worker_describe_killed(killed->pdata[i]);
        note_trouble(attempt, note);
    }
}

static void note_run(Worker *worker, const Record *record)
{
    HOLD_LOCK(&worker->lock);
    if (worker->run_uuid == NULL)
        worker->run_uuid = g_strdup(record->uuid);
}

static void show_progress(const Record *record, gpointer data)
{
    Attempt *attempt = data;
    Worker *worker = attempt->worker;
    note_run(worker, record);
    json_t *progress = progress_describe(&attempt->progress, record);
    if (progress == NULL)
        return;
    HOLD_LOCK(&worker->lock);
    json_decref(worker->progress);
    worker->progress = progress;
    worker_publish_progress(worker);
}

/* Returns FALSE when the station is stopping. */
static gboolean wait_to_retry(Worker *worker)
{
    gint64 end_us = g_get_monotonic_time() + RETRY_US;
    HOLD_LOCK(&worker->lock);
    if (worker->stopping)
        return FALSE;
    while (!worker->stopping && g_cond_wait_until(&worker->changed, &worker->lock, end_us))
        continue;
    return TRUE;
}

static gboolean try_to_store(Attempt *attempt, Record *record, GError **error)
{
    const char *lot_number = unit_lot_number(attempt->unit);
    g_autoptr(GError) turned_away = NULL;
    /* An attempt that fails may have taken the record out of its order. */
    g_free(record->work_order);
    record->work_order = g_strdup(attempt->unit->work_order);
    if (!lot_work_store_run(attempt->worker->station->store, lot_number, record, &turned_away,
                            error))
        return FALSE;
    attempt->verdict = record->verdict;
    attempt->result = record_json(record);
    json_object_set_new(attempt->result, "lot",
                        json_value_text(turned_away == NULL ? lot_number : NULL));
    json_object_set_new(attempt->result, "turned_away",
                        json_value_text(turned_away != NULL ? turned_away->message : NULL));
    return TRUE;
}

/* The record is held, with no verdict on show, for as long as the store refuses it. */
static void store(Attempt *attempt, Record *record)
{
    Worker *worker = attempt->worker;
    g_autoptr(GError) error = NULL;
    if (try_to_store(attempt, record, &error))
        return;
    g_prefix_error(&error,
                   "the run of %s could not be stored, so it has no verdict: ", record->serial);
    floor_note_unstored(worker->berth.floor, TRUE);
    worker_enter(worker, WORKER_STORING, error->message);
    while (wait_to_retry(worker) && !try_to_store(attempt, record, NULL))
        continue;
    floor_note_unstored(worker->berth.floor, FALSE);
    if (attempt->result != NULL)
        return;
    g_autoptr(json_t) lost = record_json(record);
    g_autofree char *line = json_value_dump_line(lost);
    g_message("slot %s stops with a record that it could not store: %s", worker->berth.name, line);
}

static gboolean await_start(const Attempt *attempt, Slot *slot, GError **error)
{
    if (attempt->unit->started_by_switch || !slot_awaits_start(slot))
        return TRUE;
    worker_enter(attempt->worker, WORKER_AWAITING_START, NULL);
    if (!slot_await_start(slot, error))
        return FALSE;
    worker_enter(attempt->worker, WORKER_RUNNING, NULL);
    return TRUE;
}

static gboolean take_fixture(Attempt *attempt, Slot *slot, GError **error)
{
    g_autoptr(GPtrArray) killed = record_array_new();
    gboolean taken = slot_take(slot, attempt->worker->station, killed, error);
    note_killed(attempt, killed);
    return taken;
}

static void finish_on_fixture(Attempt *attempt, Slot *slot)
{
    g_autoptr(GError) unlit = NULL;
    gboolean passed = attempt->result != NULL && attempt->verdict == VERDICT_PASS &&
                      json_is_null(json_object_get(attempt->result, "turned_away"));
    if (!slot_light_lamp(slot, passed, &unlit)) {
        g_prefix_error(&unlit, "the lamps do not show this verdict: ");
        note_trouble(attempt, unlit->message);
    }
}

/* A golden unit's verdict alone would mislead: a known-bad one that passes is a failed check. */
static void add_check_outcome(Attempt *attempt, const RunRequest *request, const Record *record)
{
    if (attempt->result == NULL || record->purpose == NULL)
        return;
    g_autoptr(ShiftCheck) check = sample_work_shift_check(attempt->worker->station, request, NULL);
    const CheckRun *run = check != NULL ? shift_check_find_run(check, record) : NULL;
    if (run != NULL)
        json_object_set_new(attempt->result, "check", sample_sheet_run_json(run));
}

static gboolean test_on_fixture(Attempt *attempt, GError **error)
{
    Worker *worker = attempt->worker;
    RunRequest *request = &attempt->unit->request;
    /* It ends here: the fixture must be let go of before the slot shows as idle. */
    g_autoptr(Slot) slot = g_steal_pointer(&attempt->unit->slot);
    g_autoptr(Inspector) inspector = screen_inspector_new(worker, slot_sim(slot));
    request->inspector = inspector;
    request->onlooker = (Onlooker){show_progress, attempt};
    attempt->progress.plan = sequence_plan(request);

    worker->fixture = request->fixture;
    g_autoptr(Record) record = NULL;
    if (take_fixture(attempt, slot, error) && await_start(attempt, slot, error))
        record = slot_run(slot, unit_lot_number(attempt->unit), error);
    worker->fixture = NULL;
    if (record != NULL) {
        store(attempt, record);
        add_check_outcome(attempt, request, record);
        finish_on_fixture(attempt, slot);
    }
    g_autoptr(GError) not_off = NULL;
    attempt->locked = !slot_check_off(slot, &not_off);
    if (attempt->locked)
        note_trouble(attempt, not_off->message);
    return record != NULL;
}

/* With its entry in the journal, the lot waits for the unit and its findings outlast a kill. */
static RunClaim *take_bench(Attempt *attempt, const Record *record, GError **error)
{
    Station *station = attempt->worker->station;
    g_autoptr(GPtrArray) killed = record_array_new();
    gboolean settled = recovery_store_killed_at_bench(station, killed, error);
    note_killed(attempt, killed);
    if (!settled)
        return NULL;
    g_autoptr(RunClaim) claim = run_claim_take(station->data_dir, record->uuid, error);
    if (claim == NULL ||
        !journal_rows_insert(station->store, record, NULL, unit_lot_number(attempt->unit), error)) {
        g_prefix_error(error, "no unit is started while storage cannot be written: ");
        return NULL;
    }
    note_run(attempt->worker, record);
    return g_steal_pointer(&claim);
}

static gboolean inspect_at_bench(Attempt *attempt, GError **error)
{
    const Unit *unit = attempt->unit;
    g_autofree char *source = g_strconcat("slot ", unit->berth->name, NULL);
    g_autoptr(Record) record = record_begin(unit->product, unit->serial, ORIGIN_BENCH, source);
    record->slot = g_strdup(unit->berth->name);
    record->simulated = unit->simulated;
    sequence_flag_mes(&unit->request, record);
    g_autoptr(RunClaim) claim = take_bench(attempt, record, error);
    if (claim == NULL)
        return FALSE;
    g_autoptr(Inspector) inspector = screen_inspector_new(attempt->worker, NULL);
    Sight sight = {.name = SERVE_BENCH, .number = 1, .of = 1};
    if (!inspector->ops->examine(inspector, &sight, record->findings, NULL)) {
        /* A wrong scan leaves nothing behind, but an abort does not make a finding go away. */
        if (record->findings->len == 0)
            return journal_rows_withdraw(attempt->worker->station->store, record->uuid, error);
        RecordStep *step = record_step_new(SERVE_BENCH);
        step->verdict = STEP_VERDICT_ABORTED;
        record_step_add_note(step, "aborted");
        g_ptr_array_add(record->steps, step);
    }
    record_conclude(record);
    store(attempt, record);
    return TRUE;
}

static void hand_in(Attempt *attempt, gint64 started_us)
{
    Worker *worker = attempt->worker;
    const Unit *unit = attempt->unit;
    if (attempt->result != NULL)
        g_message("slot %s: %s %s: %s%s", worker->berth.name, unit->product->name, unit->serial,
                  verdict_name(attempt->verdict), unit->simulated ? " (simulated)" : "");
    if (attempt->trouble->len > 0)
        g_message("slot %s: %s", worker->berth.name, attempt->trouble->str);

    HOLD_LOCK(&worker->lock);
    if (attempt->result != NULL && unit->purpose == NULL) {
        worker->figures.verdicts[unit->simulated ? 1 : 0][attempt->verdict]++;
        worker->figures.seconds += (double)(g_get_monotonic_time() - started_us) / G_USEC_PER_SEC;
    }
    worker->result = attempt->result != NULL ? json_value_dump_line(attempt->result) : NULL;
    worker->lamps_are_stale = attempt->result == NULL;
    json_decref(attempt->result);
    g_free(worker->trouble);
    worker->trouble = g_string_free(attempt->trouble, attempt->trouble->len == 0);
    worker->state = attempt->locked ? WORKER_LOCKED : WORKER_IDLE;
    g_clear_pointer(&worker->progress, json_decref);
    g_clear_pointer(&worker->run_uuid, g_free);
    g_clear_pointer(&worker->unit, unit_free);
    worker_publish(worker);
}

void worker_run_unit(Worker *worker)
{
    Attempt attempt = {.worker = worker, .unit = worker->unit, .trouble = g_string_new(NULL)};
    gint64 started_us = g_get_monotonic_time();
    signature_act_for(attempt.unit->operator_name);
    g_autoptr(GError) error = NULL;
    gboolean begun = worker->berth.kind == SLOT_BENCH ? inspect_at_bench(&attempt, &error)
                                                      : test_on_fixture(&attempt, &error);
    if (!begun && !g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED)) {
        attempt.locked |= g_error_matches(error, FIXTURE_LOCK_ERROR, FIXTURE_LOCK_ERROR_LOCKED_OUT);
        g_prefix_error(&error, "%s was not started: ", attempt.unit->serial);
        note_trouble(&attempt, error->message);
    }
    signature_act_for(NULL);
    progress_clear(&attempt.progress);
    hand_in(&attempt, started_us);
}
