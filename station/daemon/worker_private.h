#pragma once

#include "station/daemon/worker.h"
#include "station/locking.h"

typedef struct {
    char *id;
    json_t *question; /* with its `kind` and `answers` */
    Sheet *sheet;     /* optional */
    char *answer;
} Prompt;

struct Worker {
    /* These never change. */
    Berth berth;
    Hub *hub;
    char *fixture_name; /* of a real one */
    gboolean has_start_button;

    /* The thread's own. */
    GThread *thread;
    Station *station;
    Fixture *fixture; /* while a unit is on it */

    /* Under the lock, which nobody holds while waiting for a device or for the store. */
    GMutex lock;
    GCond changed;
    gboolean stopping;
    WorkerState state;
    guint64 revision;
    gint64 published_us;
    gboolean unpublished; /* `progress` is newer than what the screens have */
    char *trouble;
    Job *job;
    char *attendant; /* the session that last set the job or started a unit */
    gboolean switch_armed;
    gboolean lamps_are_stale; /* a unit was refused since they were lit */
    Unit *unit;
    Product *last_product;
    char *run_uuid;   /* the unit's entry in the journal */
    json_t *progress; /* the unit's steps, findings and rulings */
    Prompt *prompt;
    char *result; /* JSON. As a tree it would pin hundreds of pages while the slot is idle */
    WorkerFigures figures;
};

/* worker_json.c. Call it with the lock held, after any change. It also wakes the thread. */
void worker_publish(Worker *worker);
/* The same after a change of `progress` alone. On the heels of another, it waits for the next
 * worker_publish() or worker_catch_up(). */
void worker_publish_progress(Worker *worker);

/* worker_thread.c. The rest are for the slot's own thread, without the lock. */
gpointer worker_thread(gpointer data);
/* `trouble` is optional. */
void worker_enter(Worker *worker, WorkerState state, const char *trouble);

char *worker_describe_killed(const Record *record);

/* worker_run.c. Tests and stores the slot's unit, and leaves the slot idle or locked. */
void worker_run_unit(Worker *worker);

/* worker_prompt.c. Takes `question` over, and returns the answer. Meanwhile it attends to the
 * fixture, and ends early if that fails or the unit is aborted. */
char *worker_ask(Worker *worker, json_t *question, Sheet *sheet, GError **error);

/* screen_inspector.c. `sim` is NULL unless the fixture is the simulator. */
Inspector *screen_inspector_new(Worker *worker, SimFixture *sim);
Typist screen_typist(Worker *worker);
