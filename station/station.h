/* A data folder: the settings in its station.yaml, and its database. */
#pragma once

#include "db/store.h"
#include "reports/mes/mes_settings.h"
#include "station/backup/backup_settings.h"
#include "station/folder_lock.h"
#include "station/serve_settings.h"

#define STATION_SETTINGS "station.yaml"
#define STATION_DATABASE "lcdqc.db"

typedef struct {
    gboolean compulsory;
    Decimal hours; /* for which a check holds */
} ShiftCheckSettings;

typedef struct {
    char *data_dir;
    char *company; /* these four are NULL when station.yaml does not set them */
    char *name;
    char *logo;
    char *fixture;
    ShiftCheckSettings shift_check;
    ServeSettings serve;
    MesSettings *mes; /* NULL until the settings are read */
    BackupSettings backup;
    Store *store;
    FolderLock *lock; /* keeps a restore out for as long as the store is open */
} Station;

/* $LCDQC_DATA, or lcdqc under the user's data folder. */
char *station_default_data_dir(void);

/* Makes the folder, its station.yaml and its database on first use. A destination that is new in
 * station.yaml is owed all that is stored from here on. */
Station *station_open(const char *data_dir, GError **error);
/* The same in parts, for work that must go on when one of them fails. */
Station *station_new(const char *data_dir);
gboolean station_make_folder(const Station *station, GError **error);
gboolean station_read_settings(Station *station, GError **error);
gboolean station_open_store(Station *station, GError **error);
/* The same station for another thread: with a store of its own, and without `serve`. */
Station *station_open_again(const Station *station, GError **error);
/* The station.yaml of a new folder. */
GBytes *station_first_settings(void);
/* A file that station.yaml names. */
char *station_resolve_path(const Station *station, const char *path);
void station_close(Station *station);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Station, station_close)

/* Whether it is refused input, with nothing changed, and not a fault of the station. */
gboolean station_error_is_refusal(const GError *error);
