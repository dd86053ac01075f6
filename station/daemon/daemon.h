/* The running station: its slots, and all that their screens share. */
#pragma once

#include "station/backup/backup_schedule.h"
#include "station/daemon/gate.h"
#include "station/daemon/post_office.h"
#include "station/daemon/worker.h"

typedef struct {
    const Station *station; /* for its settings. Its store is the main thread's */
    GPtrArray *workers;
    Floor *floor;
    Hub *hub;
    Gate *gate;
    PostOffice *post_office;
    BackupSchedule *backups; /* NULL when there is none */

    GAsyncQueue *spare_stations;
    gint64 n_changes;
} Daemon;

/* With a worker for each slot in the settings, none of them launched. `station` must outlive it. */
Daemon *daemon_new(const Station *station, GError **error);
void daemon_free(Daemon *daemon);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Daemon, daemon_free)

/* These four are the main thread's. */
void daemon_launch(Daemon *daemon);
/* Tells the screens of progress that was held back, and both them and the post office if anything
 * has been stored, be it by another process. */
void daemon_look_for_changes(Daemon *daemon);
/* Gives back what a busy spell has left behind. */
void daemon_tidy(Daemon *daemon);
/* Returns once every unit is aborted and stored, and every fixture is off. */
void daemon_stop(Daemon *daemon);

/* Any thread may call the rest. */
Worker *daemon_find_worker(const Daemon *daemon, const char *name, GError **error);
/* A station for the calling thread alone, until it gives it back. */
Station *daemon_borrow_station(Daemon *daemon, GError **error);
void daemon_return_station(Daemon *daemon, Station *station);
