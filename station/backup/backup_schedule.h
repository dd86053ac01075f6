/* The daemon's backups, on a thread of their own so that a slow disk holds up no unit. */
#pragma once

#include "station/station.h"

typedef struct BackupSchedule BackupSchedule;

typedef struct {
    gint64 last_success_s; /* Unix time, or 0. A success before this start counts */
    gint64 last_failure_s;
    guint failures;
    gboolean failing; /* whether the last try failed */
} BackupFigures;

/* NULL if station.yaml has no schedule. `station` must outlive it. */
BackupSchedule *backup_schedule_start(const Station *station);
/* Gives up a backup that is under way. */
void backup_schedule_stop(BackupSchedule *schedule);

/* For any thread. */
BackupFigures backup_schedule_figures(BackupSchedule *schedule);
