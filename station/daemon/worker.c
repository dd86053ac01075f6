/* A slot's making and ending, and what screens ask of it between prompts. */
#include "db/job_rows.h"
#include "inspection/input_error.h"
#include "station/daemon/refusal.h"
#include "station/daemon/worker_private.h"

static gboolean read_fixture(Worker *worker, const Station *station, const char *fixture,
                             GError **error)
{
    Berth *berth = &worker->berth;
    gboolean is_bench = g_str_equal(fixture, SERVE_BENCH);
    if (is_bench || g_str_equal(fixture, "sim")) {
        berth->kind = is_bench ? SLOT_BENCH : SLOT_SIMULATOR;
        berth->options.fixture = g_strdup(fixture);
        return TRUE;
    }
    berth->kind = SLOT_FIXTURE;
    berth->options.fixture = station_resolve_path(station, fixture);
    g_autoptr(FixtureFile) file =
        fixture_file_read(berth->options.fixture, station->data_dir, &berth->typist, error);
    if (file == NULL)
        return FALSE;
    worker->fixture_name = g_strdup(file->name);
    worker->has_start_button = gpio_line_is_wired(&file->start);
    worker->state = WORKER_SWITCHING_OFF;
    return TRUE;
}

Worker *worker_new(const Station *station, const SlotSettings *settings, Floor *floor, Hub *hub,
                   GError **error)
{
    Worker *worker = g_new0(Worker, 1);
    g_mutex_init(&worker->lock);
    g_cond_init(&worker->changed);
    worker->hub = hub;
    worker->berth = (Berth){
        .name = settings->name,
        .options.without = g_strdupv(settings->without),
        .count_dots = station->serve.count_dots,
        .typist = screen_typist(worker),
        .floor = floor,
    };
    if (!read_fixture(worker, station, settings->fixture, error) ||
        (worker->station = station_open_again(station, error)) == NULL ||
        !job_rows_load(worker->station->store, settings->name, &worker->job, error)) {
        g_prefix_error(error, "slot %s: ", settings->name);
        worker_free(worker);
        return NULL;
    }
    return worker;
}

void worker_launch(Worker *worker)
{
    HOLD_LOCK(&worker->lock);
    worker_publish(worker);
    g_autofree char *name = g_strconcat("slot ", worker->berth.name, NULL);
    worker->thread = g_thread_new(name, worker_thread, worker);
}

void worker_stop(Worker *worker)
{
    HOLD_LOCK(&worker->lock);
    worker->stopping = TRUE;
    if (worker->unit != NULL)
        g_cancellable_cancel(worker->unit->cancellable);
    g_cond_signal(&worker->changed);
}

void worker_join(Worker *worker)
{
    g_clear_pointer(&worker->thread, g_thread_join);
}

void worker_free(Worker *worker)
{
    g_clear_pointer(&worker->station, station_close);
    slot_options_clear(&worker->berth.options);
    g_free(worker->fixture_name);
    g_free(worker->trouble);
    g_clear_pointer(&worker->job, job_free);
    g_free(worker->attendant);
    g_free(worker->result);
    g_clear_pointer(&worker->last_product, product_unref);
    g_cond_clear(&worker->changed);
    g_mutex_clear(&worker->lock);
    g_free(worker);
}

const char *worker_name(const Worker *worker)
{
    return worker->berth.name;
}

WorkerFigures worker_figures(Worker *worker)
{
    HOLD_LOCK(&worker->lock);
    WorkerFigures figures = worker->figures;
    figures.state = worker->state;
    return figures;
}

static gboolean check_empty(const Worker *worker, GError **error)
{
    if (worker->stopping)
        return refusal_set(error, REFUSAL_BUSY, "the station is stopping");
    return worker->unit == NULL || refusal_set(error, REFUSAL_BUSY, "slot %s is still testing %s",
                                               worker->berth.name, worker->unit->serial);
}

gboolean worker_check_done_with(Worker *worker, const char *lot_number, GError **error)
{
    HOLD_LOCK(&worker->lock);
    return worker->unit == NULL || g_strcmp0(unit_lot_number(worker->unit), lot_number) != 0 ||
           check_empty(worker, error);
}

static gboolean check_idle(const Worker *worker, GError **error)
{
    return check_empty(worker, error) &&
           (worker->state == WORKER_IDLE ||
            refusal_set(error, REFUSAL_BUSY, "the fixture of slot %s is not confirmed off",
                        worker->berth.name));
}

static void set_attendant(Worker *worker, const char *session)
{
    g_free(worker->attendant);
    worker->attendant = g_strdup(session);
}

/* A unit that is under way keeps the job that it was started with. */
gboolean worker_set_job(Worker *worker, Station *station, const Job *typed, const char *session,
                        GError **error)
{
    g_autoptr(Job) job = unit_check_job(station, &worker->berth, typed, error);
    if (job == NULL || !job_rows_save(station->store, worker->berth.name, job, error))
        return FALSE;
    HOLD_LOCK(&worker->lock);
    g_clear_pointer(&worker->job, job_free);
    worker->job = g_steal_pointer(&job);
    set_attendant(worker, session);
    if (worker->state == WORKER_IDLE) {
        g_clear_pointer(&worker->trouble, g_free);
        g_clear_pointer(&worker->result, g_free);
    }
    worker_publish(worker);
    return TRUE;
}

static Job *copy_job(Worker *worker, gboolean needs_idle, GError **error)
{
    HOLD_LOCK(&worker->lock);
    if (needs_idle && !check_idle(worker, error))
        return NULL;
    if (worker->job == NULL)
        input_refuse(error, "choose a lot, a work order or a product for slot %s first",
                     worker->berth.name);
    return worker->job != NULL ? job_copy(worker->job) : NULL;
}

ShiftCheck *worker_shift_check(Worker *worker, Station *station, GError **error)
{
    g_autoptr(Job) job = copy_job(worker, FALSE, error);
    return job != NULL ? unit_shift_check(station, &worker->berth, job, error) : NULL;
}

/* The last verdict must not pass for that of a unit which is now in place, and was refused. */
static void take_verdict_down(Worker *worker)
{
    HOLD_LOCK(&worker->lock);
    if (worker->state != WORKER_IDLE)
        return;
    worker->lamps_are_stale = TRUE;
    g_clear_pointer(&worker->result, g_free);
    worker_publish(worker);
}

static Product *ref_last_product(Worker *worker)
{
    HOLD_LOCK(&worker->lock);
    return worker->last_product != NULL ? product_ref(worker->last_product) : NULL;
}

gboolean worker_start(Worker *worker, Station *station, const Scan *scan, GError **error)
{
    g_autoptr(Job) job = copy_job(worker, TRUE, error);
    g_autoptr(Product) last = ref_last_product(worker);
    g_autoptr(Unit) unit = job != NULL ? unit_admit(station, &worker->berth, job, last,
                                                    scan->serial, scan->faults, error)
                                       : NULL;
    if (unit == NULL) {
        /* An empty scan is one Enter too many, and no unit. */
        if (job != NULL && g_strcmp0(scan->serial, "") != 0)
            take_verdict_down(worker);
        return FALSE;
    }
    unit->started_by_switch = scan->by_switch;

    HOLD_LOCK(&worker->lock);
    if (!check_idle(worker, error))
        return FALSE;
    g_clear_pointer(&worker->last_product, product_unref);
    worker->last_product = unit->lot == NULL ? product_ref(unit->product) : NULL;
    worker->unit = g_steal_pointer(&unit);
    worker->state = WORKER_RUNNING;
    set_attendant(worker, scan->session);
    g_clear_pointer(&worker->trouble, g_free);
    g_clear_pointer(&worker->result, g_free);
    worker_publish(worker);
    return TRUE;
}

gboolean worker_abort(Worker *worker, const char *unit_id, GError **error)
{
    HOLD_LOCK(&worker->lock);
    if (worker->unit == NULL || !g_str_equal(worker->unit->id, unit_id))
        return refusal_set(error, REFUSAL_STALE, "that unit is no longer in the slot");
    g_cancellable_cancel(worker->unit->cancellable);
    /* From now on no answer counts, though the thread has yet to wake. */
    worker->prompt = NULL;
    worker_publish(worker);
    return TRUE;
}

gboolean worker_switch_off(Worker *worker, GError **error)
{
    HOLD_LOCK(&worker->lock);
    if (!check_empty(worker, error))
        return FALSE;
    worker->state = worker->berth.kind == SLOT_FIXTURE ? WORKER_SWITCHING_OFF : WORKER_IDLE;
    g_clear_pointer(&worker->trouble, g_free);
    worker_publish(worker);
    return TRUE;
}
