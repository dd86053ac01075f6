#include "station/backup/backup_schedule.h"

#include "db/store_copy.h"
#include "station/backup/backup.h"
#include "station/locking.h"

#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#define STEM_FORMAT "lcdqc-%Y%m%dT%H%M%SZ"
#define STEM_PATTERN "lcdqc-????????T??????Z"
#define RETRY_US (15 * G_TIME_SPAN_MINUTE)

struct BackupSchedule {
    const Station *station;
    char *folder;
    char *ending; /* of its files' names */
    GCancellable *stop;
    GThread *thread;

    GMutex lock;
    GCond stopped;
    BackupFigures figures;
};

/* A restored copy of the station has the same settings and the same past. Its files are told apart
 * by where it runs, so that it never removes the original's. */
static char *make_ending(const Station *station)
{
    g_autofree char *real = realpath(station->data_dir, NULL);
    g_autofree char *place =
        g_strconcat(g_get_host_name(), ":", real != NULL ? real : station->data_dir, NULL);
    g_autofree char *digest = g_compute_checksum_for_string(G_CHECKSUM_SHA256, place, -1);
    return g_strdup_printf("-%.6s.db", digest);
}

static int newest_first(gconstpointer a, gconstpointer b)
{
    return strcmp(*(const char *const *)b, *(const char *const *)a);
}

/* The paths of this station's own backups, newest first. Another station's, or those from before
 * its database was lost, are neither counted nor removed. */
static GPtrArray *list_own(const BackupSchedule *schedule, Store *store, const char *suffix)
{
    g_autofree char *pattern = g_strconcat(STEM_PATTERN, schedule->ending, suffix, NULL);
    GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GDir) listing = g_dir_open(schedule->folder, 0, NULL);
    for (const char *name; listing != NULL && (name = g_dir_read_name(listing)) != NULL;) {
        g_autofree char *path = g_build_filename(schedule->folder, name, NULL);
        if (g_pattern_match_simple(pattern, name) && store_copy_check_superseded(store, path, NULL))
            g_ptr_array_add(paths, g_steal_pointer(&path));
    }
    g_ptr_array_sort(paths, newest_first);
    return paths;
}

/* The one just made stays. Those dated after it, by a clock that was wrong, go first: or they would
 * hold their places until that date. */
static void prune(const BackupSchedule *schedule, Store *store, const char *suffix,
                  const char *just_made, guint keep)
{
    g_autoptr(GPtrArray) paths = list_own(schedule, store, suffix);
    guint first = 0;
    g_ptr_array_find_with_equal_func(paths, just_made, g_str_equal, &first);
    for (guint n = keep; n < paths->len; n++) {
        const char *path = paths->pdata[(first + n) % paths->len];
        if (!g_str_equal(path, just_made) && unlink(path) != 0)
            g_message("backup: cannot remove the old %s", path);
    }
}

static gboolean back_up(const BackupSchedule *schedule, GError **error)
{
    g_autoptr(GDateTime) now = g_date_time_new_now_utc();
    g_autofree char *stem = g_date_time_format(now, STEM_FORMAT);
    g_autofree char *name = g_strconcat(stem, schedule->ending, NULL);
    g_autofree char *path = g_build_filename(schedule->folder, name, NULL);
    /* Elsewhere, a folder that is missing may be a disk that is not mounted. */
    if (!g_path_is_absolute(schedule->station->backup.folder))
        mkdir(schedule->folder, 0700);

    /* The settings as they are now name the files to take. A mistake in them stops no backup. */
    g_autoptr(Station) station = station_new(schedule->station->data_dir);
    station_read_settings(station, NULL);
    g_autoptr(Backup) backup = backup_make(station, path, schedule->stop, error);
    if (backup == NULL) {
        g_autofree char *suspect = g_strconcat(path, BACKUP_SUSPECT, NULL);
        if (station->store != NULL && g_file_test(suspect, G_FILE_TEST_EXISTS))
            prune(schedule, station->store, BACKUP_SUSPECT, suspect, 1);
        return FALSE;
    }
    prune(schedule, station->store, "", path, schedule->station->backup.keep);
    for (guint i = 0; i < backup->warnings->len; i++)
        g_message("backup: %s", (const char *)backup->warnings->pdata[i]);
    g_message("backup: wrote and checked %s, up to audit entry %" G_GUINT64_FORMAT, path,
              backup->audit.entries);
    return TRUE;
}

/* Returns how long to wait for the next. */
static gint64 take_turn(BackupSchedule *schedule)
{
    g_autoptr(GError) error = NULL;
    gboolean made = back_up(schedule, &error);
    if (!made && !g_cancellable_is_cancelled(schedule->stop))
        g_message("backup failed: %s", error->message);

    HOLD_LOCK(&schedule->lock);
    BackupFigures *figures = &schedule->figures;
    gint64 now_s = g_get_real_time() / G_USEC_PER_SEC;
    gint64 interval_us = schedule->station->backup.interval_us;
    figures->failing = !made;
    if (made) {
        figures->last_success_s = now_s;
        return interval_us;
    }
    figures->last_failure_s = now_s;
    figures->failures++;
    return MIN(interval_us, RETRY_US);
}

/* A restart neither puts a backup off, nor makes one more that pushes an older one out. */
static gint64 first_wait(BackupSchedule *schedule)
{
    g_autoptr(Station) station = station_open_again(schedule->station, NULL);
    if (station == NULL)
        return 0;
    g_autoptr(GPtrArray) paths = list_own(schedule, station->store, "");
    for (guint i = 0; i < paths->len; i++) {
        struct stat status;
        if (stat(paths->pdata[i], &status) != 0)
            continue;
        gint64 age_us = g_get_real_time() - (gint64)status.st_mtime * G_USEC_PER_SEC;
        if (age_us < 0)
            continue;
        HOLD_LOCK(&schedule->lock);
        schedule->figures.last_success_s = status.st_mtime;
        return schedule->station->backup.interval_us - age_us;
    }
    return 0;
}

/* Returns FALSE when the station is stopping. */
static gboolean rest(BackupSchedule *schedule, gint64 wait_us)
{
    gint64 end_us = g_get_monotonic_time() + MAX(wait_us, 0);
    HOLD_LOCK(&schedule->lock);
    while (!g_cancellable_is_cancelled(schedule->stop)) {
        if (!g_cond_wait_until(&schedule->stopped, &schedule->lock, end_us))
            return TRUE;
    }
    return FALSE;
}

static gpointer run(gpointer schedule)
{
    gint64 wait_us = first_wait(schedule);
    while (rest(schedule, wait_us))
        wait_us = take_turn(schedule);
    return NULL;
}

BackupSchedule *backup_schedule_start(const Station *station)
{
    if (station->backup.folder == NULL)
        return NULL;
    BackupSchedule *schedule = g_new0(BackupSchedule, 1);
    schedule->station = station;
    schedule->folder = station_resolve_path(station, station->backup.folder);
    schedule->ending = make_ending(station);
    schedule->stop = g_cancellable_new();
    g_mutex_init(&schedule->lock);
    g_cond_init(&schedule->stopped);
    schedule->thread = g_thread_new("backup", run, schedule);
    return schedule;
}

void backup_schedule_stop(BackupSchedule *schedule)
{
    g_mutex_lock(&schedule->lock);
    g_cancellable_cancel(schedule->stop);
    g_cond_signal(&schedule->stopped);
    g_mutex_unlock(&schedule->lock);
    g_thread_join(schedule->thread);

    g_cond_clear(&schedule->stopped);
    g_mutex_clear(&schedule->lock);
    g_object_unref(schedule->stop);
    g_free(schedule->folder);
    g_free(schedule->ending);
    g_free(schedule);
}

BackupFigures backup_schedule_figures(BackupSchedule *schedule)
{
    HOLD_LOCK(&schedule->lock);
    return schedule->figures;
}
