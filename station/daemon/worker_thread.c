/* What a slot's thread does between units: making the fixture safe, and watching its foot switch.
 */
#include "drivers/bus/gpio_switch.h"
#include "drivers/real_clock.h"
#include "station/daemon/aside.h"
#include "station/daemon/worker_private.h"
#include "station/fixture/fixture_lock.h"
#include "station/fixture/recovery.h"
#include "station/people_work.h"

#define DEBOUNCE_MS 20
#define SWITCH_SLICE_MS 50
#define REST_AFTER_US (3 * G_TIME_SPAN_SECOND)
#define LOOK_AGAIN_US G_TIME_SPAN_SECOND

void worker_enter(Worker *worker, WorkerState state, const char *trouble)
{
    if (trouble != NULL)
        g_message("slot %s: %s", worker->berth.name, trouble);
    HOLD_LOCK(&worker->lock);
    worker->state = state;
    g_free(worker->trouble);
    worker->trouble = g_strdup(trouble);
    worker_publish(worker);
}

char *worker_describe_killed(const Record *record)
{
    return g_strdup_printf("the run of %s was cut off, and is stored as %s", record->serial,
                           verdict_name(record->verdict));
}

static char *describe_last(const GPtrArray *killed)
{
    return killed->len > 0 ? worker_describe_killed(killed->pdata[killed->len - 1]) : NULL;
}

/* Read for each use and not kept, since an instrument may take only one connection. */
static FixtureFile *read_file(const Worker *worker, GError **error)
{
    return fixture_file_read(worker->berth.options.fixture, worker->station->data_dir, NULL, error);
}

static void switch_off(Worker *worker)
{
    g_autoptr(GPtrArray) killed = record_array_new();
    g_autoptr(GError) warning = NULL;
    g_autoptr(GError) error = NULL;
    g_autoptr(FixtureFile) file = read_file(worker, &error);
    if (file != NULL)
        recovery_switch_off(worker->station, file, killed, &warning, &error);

    /* Another process that is driving the fixture answers for it. */
    gboolean locked =
        error != NULL && !g_error_matches(error, FIXTURE_LOCK_ERROR, FIXTURE_LOCK_ERROR_BUSY);
    const GError *worst = error != NULL ? error : warning;
    g_autofree char *note = describe_last(killed);
    worker_enter(worker, locked ? WORKER_LOCKED : WORKER_IDLE,
                 worst != NULL ? worst->message : note);
}

static gboolean is_locked_out(const Worker *worker)
{
    if (worker->berth.kind != SLOT_FIXTURE)
        return FALSE;
    g_autoptr(FixtureLock) lock = fixture_lock_new(worker->station->data_dir, worker->fixture_name);
    return !fixture_lock_check(lock, NULL);
}

/* Waits while the slot is locked. Once `lcdqc fixture off` lifts the lock-out, it looks again. */
static void await_unlocking(Worker *worker)
{
    gboolean was_locked_out = is_locked_out(worker);
    HOLD_LOCK(&worker->lock);
    while (!worker->stopping && worker->state == WORKER_LOCKED) {
        g_cond_wait_until(&worker->changed, &worker->lock, g_get_monotonic_time() + LOOK_AGAIN_US);
        g_mutex_unlock(&worker->lock);
        gboolean lifted = was_locked_out && !is_locked_out(worker);
        g_mutex_lock(&worker->lock);
        if (lifted && worker->state == WORKER_LOCKED)
            worker->state = WORKER_SWITCHING_OFF;
    }
}

static gboolean wants_switch(const Worker *worker)
{
    return !worker->stopping && worker->state == WORKER_IDLE && worker->has_start_button &&
           worker->job != NULL && worker->job->numbered && worker->attendant != NULL &&
           !worker->lamps_are_stale;
}

static gboolean keep_armed(Worker *worker, gboolean can)
{
    HOLD_LOCK(&worker->lock);
    gboolean armed = can && wants_switch(worker);
    if (armed != worker->switch_armed) {
        worker->switch_armed = armed;
        worker_publish(worker);
    }
    return armed;
}

/* Also returns FALSE, with no error, when the slot has other things to do. */
static gboolean await_press(Worker *worker, Clock *clock, GError **error)
{
    g_autoptr(FixtureFile) file = read_file(worker, error);
    g_autoptr(GpioInput) button =
        file != NULL ? gpio_input_new("start", &file->start, clock, error) : NULL;
    while (button != NULL && keep_armed(worker, TRUE)) {
        g_autoptr(GError) cause = NULL;
        if (gpio_input_await_press(button, DEBOUNCE_MS, SWITCH_SLICE_MS, NULL, &cause))
            return TRUE;
        if (!g_error_matches(cause, FIXTURE_ERROR, FIXTURE_ERROR_TIMEOUT)) {
            g_propagate_error(error, g_steal_pointer(&cause));
            break;
        }
    }
    return FALSE;
}

static gboolean start_for_attendant(Worker *worker, GError **error)
{
    g_mutex_lock(&worker->lock);
    g_autofree char *session = g_strdup(worker->attendant);
    g_mutex_unlock(&worker->lock);
    g_autoptr(Person) person = NULL;
    if (!people_work_find_session(worker->station->store, session, &person, error))
        return FALSE;
    if (person == NULL)
        return fixture_error_refuse(error, "the foot switch works for nobody: sign in, and start "
                                           "the next unit at the screen");
    signature_act_for(person->name);
    gboolean started = worker_start(worker, worker->station,
                                    &(Scan){.session = session, .by_switch = TRUE}, error);
    signature_act_for(NULL);
    return started;
}

static void watch_switch(Worker *worker)
{
    g_autoptr(GError) error = NULL;
    Clock *clock = real_clock_new();
    gboolean pressed = await_press(worker, clock, &error);
    real_clock_free(clock);
    keep_armed(worker, FALSE);
    if (pressed)
        start_for_attendant(worker, &error);

    HOLD_LOCK(&worker->lock);
    if (error == NULL || worker->state != WORKER_IDLE)
        return;
    /* A line that cannot be read is left alone until someone is at the screen again. */
    if (!pressed)
        g_clear_pointer(&worker->attendant, g_free);
    /* The last verdict must not pass for that of the unit which was just refused. */
    g_clear_pointer(&worker->result, g_free);
    worker->lamps_are_stale |= pressed;
    g_free(worker->trouble);
    worker->trouble = g_strdup(error->message);
    worker_publish(worker);
}

static void put_lamps_out(Worker *worker)
{
    if (worker->berth.kind == SLOT_FIXTURE)
        recovery_put_lamps_out(worker->station, worker->berth.options.fixture);
}

static void run_unit(gpointer worker)
{
    worker_run_unit(worker);
}

static void test_unit(Worker *worker)
{
    aside_do(run_unit, worker);
}

static void rest(gpointer store)
{
    store_rest(store);
}

typedef void (*Task)(Worker *worker);

static Task await_task(Worker *worker)
{
    gint64 rest_at_us = g_get_monotonic_time() + REST_AFTER_US;
    HOLD_LOCK(&worker->lock);
    while (TRUE) {
        if (worker->lamps_are_stale) {
            worker->lamps_are_stale = FALSE;
            return put_lamps_out;
        }
        if (worker->unit != NULL)
            return test_unit;
        if (worker->state == WORKER_SWITCHING_OFF)
            return switch_off;
        if (worker->stopping)
            return NULL;
        if (worker->state == WORKER_LOCKED)
            return await_unlocking;
        if (wants_switch(worker))
            return watch_switch;
        if (rest_at_us == 0) {
            g_cond_wait(&worker->changed, &worker->lock);
        } else if (!g_cond_wait_until(&worker->changed, &worker->lock, rest_at_us)) {
            aside_do(rest, worker->station->store);
            rest_at_us = 0;
        }
    }
}

static void settle_killed(Worker *worker)
{
    g_autoptr(GPtrArray) killed = record_array_new();
    if (worker->berth.kind == SLOT_BENCH)
        recovery_store_killed_at_bench(worker->station, killed, NULL);
    else
        recovery_store_killed_simulations(worker->station, killed, NULL);
    g_autofree char *note = describe_last(killed);
    HOLD_LOCK(&worker->lock);
    if (note != NULL && worker->unit == NULL) {
        worker->trouble = g_steal_pointer(&note);
        worker_publish(worker);
    }
}

gpointer worker_thread(gpointer data)
{
    if (((Worker *)data)->berth.kind != SLOT_FIXTURE)
        settle_killed(data);
    for (Task task; (task = await_task(data)) != NULL;)
        task(data);
    return NULL;
}
