#include "station/station.h"

#include "drivers/errors.h"
#include "inspection/input_error.h"
#include "inspection/text/yaml_reader.h"
#include "sampling/aql.h"
#include "station/shared_folder.h"

#include <errno.h>
#include <gio/gio.h>

#define USUAL_SHIFT_HOURS (12 * DECIMAL_ONE)

GResource *station_get_resource(void);

char *station_default_data_dir(void)
{
    const char *chosen = g_getenv("LCDQC_DATA");
    if (chosen != NULL && *chosen != '\0')
        return g_strdup(chosen);
    return g_build_filename(g_get_user_data_dir(), "lcdqc", NULL);
}

gboolean station_make_folder(const Station *station, GError **error)
{
    const char *path = station->data_dir;
    if (g_mkdir_with_parents(path, 0777) == 0)
        return TRUE;
    int cause = errno;
    if (cause == ENOTDIR || cause == EEXIST)
        return input_refuse(error, "the data folder %s is a file, or lies under one", path);
    g_set_error(error, G_FILE_ERROR, (int)g_file_error_from_errno(cause),
                "cannot make the data folder %s: %s", path, g_strerror(cause));
    return FALSE;
}

GBytes *station_first_settings(void)
{
    return g_resource_lookup_data(station_get_resource(), "/data/station.yaml", 0, NULL);
}

static gboolean write_first_settings(const char *path, GError **error)
{
    g_autoptr(GBytes) text = station_first_settings();
    return g_file_set_contents(path, g_bytes_get_data(text, NULL), -1, error);
}

static ShiftCheckSettings read_shift_check(YamlNode *node)
{
    YamlNode *hours = yaml_node_find(node, "hours");
    return (ShiftCheckSettings){
        .compulsory = yaml_node_flag(yaml_node_find(node, "compulsory")),
        .hours = hours != NULL ? yaml_node_positive(hours) : USUAL_SHIFT_HOURS,
    };
}

static gboolean read_settings(Station *station, GError **error)
{
    g_autofree char *path = g_build_filename(station->data_dir, STATION_SETTINGS, NULL);
    if (!g_file_test(path, G_FILE_TEST_EXISTS) && !write_first_settings(path, error))
        return FALSE;
    g_autoptr(YamlReader) reader = yaml_reader_open(path, error);
    if (reader == NULL)
        return FALSE;
    YamlNode *root = yaml_reader_root(reader);
    station->company = yaml_node_dup_text(yaml_node_find(root, "company"));
    station->name = yaml_node_dup_text(yaml_node_find(root, "station"));
    station->logo = yaml_node_dup_text(yaml_node_find(root, "logo"));
    station->fixture = yaml_node_dup_text(yaml_node_find(root, "fixture"));
    station->shift_check = read_shift_check(yaml_node_find(root, "shift_check"));
    station->mes = mes_settings_read(yaml_node_find(root, "mes"), station->data_dir);
    serve_settings_read(&station->serve, root);
    backup_settings_read(&station->backup, yaml_node_find(root, "backup"));
    return yaml_reader_finish(reader, error);
}

Station *station_new(const char *data_dir)
{
    Station *station = g_new0(Station, 1);
    station->data_dir = g_strdup(data_dir);
    return station;
}

gboolean station_read_settings(Station *station, GError **error)
{
    return station_make_folder(station, error) && read_settings(station, error);
}

static gboolean open_database(Station *station, GError **error)
{
    g_autofree char *database = g_build_filename(station->data_dir, STATION_DATABASE, NULL);
    if (station->store != NULL)
        return TRUE;
    station->store = store_open(database, error);
    shared_folder_share_database(database);
    return station->store != NULL;
}

gboolean station_open_store(Station *station, GError **error)
{
    if (station->lock == NULL)
        station->lock = folder_lock_share(station->data_dir, error);
    return station->lock != NULL && open_database(station, error);
}

Station *station_open(const char *data_dir, GError **error)
{
    g_autoptr(Station) station = station_new(data_dir);
    if (!station_read_settings(station, error) || !station_open_store(station, error) ||
        !mes_settings_enrol(station->mes, station->store, error))
        return NULL;
    return g_steal_pointer(&station);
}

Station *station_open_again(const Station *station, GError **error)
{
    g_autoptr(Station) again = station_new(station->data_dir);
    again->company = g_strdup(station->company);
    again->name = g_strdup(station->name);
    again->logo = g_strdup(station->logo);
    again->fixture = g_strdup(station->fixture);
    again->shift_check = station->shift_check;
    again->mes = mes_settings_ref(station->mes);
    return open_database(again, error) ? g_steal_pointer(&again) : NULL;
}

char *station_resolve_path(const Station *station, const char *path)
{
    return g_path_is_absolute(path) ? g_strdup(path)
                                    : g_build_filename(station->data_dir, path, NULL);
}

void station_close(Station *station)
{
    g_clear_pointer(&station->store, store_close);
    g_clear_pointer(&station->lock, folder_lock_free);
    g_free(station->data_dir);
    g_free(station->company);
    g_free(station->name);
    g_free(station->logo);
    g_free(station->fixture);
    g_clear_pointer(&station->mes, mes_settings_unref);
    serve_settings_clear(&station->serve);
    backup_settings_clear(&station->backup);
    g_free(station);
}

gboolean station_error_is_refusal(const GError *error)
{
    return error->domain == INPUT_ERROR || error->domain == SAMPLING_ERROR ||
           g_error_matches(error, FIXTURE_ERROR, FIXTURE_ERROR_REFUSED);
}
