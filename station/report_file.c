#include "station/report_file.h"

#include "inspection/input_error.h"

#include <gio/gio.h>
#include <sys/stat.h>

static gboolean is_file_of_station(const Station *station, const char *path)
{
    static const char *const NAMES[] = {STATION_SETTINGS, STATION_DATABASE, STATION_DATABASE "-wal",
                                        STATION_DATABASE "-shm"};
    struct stat target;
    if (stat(path, &target) != 0)
        return FALSE;
    for (gsize i = 0; i < G_N_ELEMENTS(NAMES); i++) {
        g_autofree char *own_path = g_build_filename(station->data_dir, NAMES[i], NULL);
        struct stat own;
        if (stat(own_path, &own) == 0 && own.st_dev == target.st_dev && own.st_ino == target.st_ino)
            return TRUE;
    }
    return FALSE;
}

static gboolean check_path(const Station *station, const char *path, GError **error)
{
    g_autofree char *folder = g_path_get_dirname(path);
    if (!g_file_test(folder, G_FILE_TEST_IS_DIR))
        return input_refuse(error, "cannot write %s: there is no folder %s", path, folder);
    if (g_file_test(path, G_FILE_TEST_EXISTS) && !g_file_test(path, G_FILE_TEST_IS_REGULAR))
        return input_refuse(error, "%s is not a plain file: name one, or - for standard output",
                            path);
    if (is_file_of_station(station, path))
        return input_refuse(error, "%s is one of the station's own files", path);
    return TRUE;
}

char *report_file_check_path(const Station *station, const char *path, GError **error)
{
    if (!check_path(station, path, error))
        return NULL;
    /* Through a link to the file that it names, which a rename would otherwise replace. */
    g_autofree char *resolved = realpath(path, NULL);
    return g_strdup(resolved != NULL ? resolved : path);
}

gboolean report_file_write(const Station *station, const char *path, GBytes *bytes, GError **error)
{
    g_autofree char *target = report_file_check_path(station, path, error);
    return target != NULL && g_file_set_contents(target, g_bytes_get_data(bytes, NULL),
                                                 (gssize)g_bytes_get_size(bytes), error);
}
