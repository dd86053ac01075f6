/* One slot of the daemon, with the thread that tests its units. Any thread may call these, with a
 * Station of its own, and none of them waits for the fixture. */
#pragma once

#include "station/daemon/hub.h"
#include "station/daemon/sheet.h"

typedef enum {
    WORKER_IDLE,
    WORKER_AWAITING_START,
    WORKER_RUNNING,
    WORKER_STORING, /* a record that cannot be written */
    WORKER_SWITCHING_OFF,
    WORKER_LOCKED,
    WORKER_STATE_COUNT,
} WorkerState;

const char *worker_state_name(WorkerState state);

typedef struct Worker Worker;

/* Reads the slot's fixture file, and touches no device. The arguments must outlive it. */
Worker *worker_new(const Station *station, const SlotSettings *settings, Floor *floor, Hub *hub,
                   GError **error);
/* Starts the thread, which first switches the fixture off. */
void worker_launch(Worker *worker);
/* Aborts the unit and takes no more. worker_join() then waits until it is stored, and all is off.
 */
void worker_stop(Worker *worker);
void worker_join(Worker *worker);
void worker_free(Worker *worker);

const char *worker_name(const Worker *worker);
json_t *worker_json(Worker *worker);

/* REFUSAL_BUSY while the slot holds a unit of that lot, from its scan until it is stored. */
gboolean worker_check_done_with(Worker *worker, const char *lot_number, GError **error);

/* Since the daemon started. */
typedef struct {
    WorkerState state;
    guint verdicts[2][VERDICT_COUNT]; /* of real units, and of simulated ones */
    double seconds;
} WorkerFigures;

WorkerFigures worker_figures(Worker *worker);

/* Tells the screens of progress that was held back. Call it several times a second. */
void worker_catch_up(Worker *worker);

/* `session` is the caller's token hash. While it lasts, the foot switch works in their name. */
gboolean worker_set_job(Worker *worker, Station *station, const Job *typed, const char *session,
                        GError **error);

/* For the product of the slot's job. */
ShiftCheck *worker_shift_check(Worker *worker, Station *station, GError **error);

/* As unit_admit(). */
typedef struct {
    const char *serial;
    const char *const *faults;
    const char *session;
    gboolean by_switch;
} Scan;

gboolean worker_start(Worker *worker, Station *station, const Scan *scan, GError **error);
gboolean worker_abort(Worker *worker, const char *unit_id, GError **error);
gboolean worker_switch_off(Worker *worker, GError **error);

/* Each is REFUSAL_STALE unless `prompt_id` is that of the open prompt. */
gboolean worker_answer(Worker *worker, const char *prompt_id, const char *answer, GError **error);
gboolean worker_replace_findings(Worker *worker, Station *station, const char *prompt_id,
                                 GArray *drafts, GError **error);
json_t *worker_preview(Worker *worker, const char *prompt_id, GArray *drafts, GError **error);
