#include "station/setup/instrument_model.h"

#include "inspection/text/yaml_reader.h"

#include <string.h>

#define SHIPPED "/data/instruments"

GResource *station_get_resource(void);

/* Files by their names in lower case, without the extension. */
static void add_file(GTree *paths, const char *folder, const char *file_name)
{
    g_autofree char *name = g_ascii_strdown(file_name, -1);
    if (!g_str_has_suffix(name, ".yaml") && !g_str_has_suffix(name, ".yml"))
        return;
    *strrchr(name, '.') = '\0';
    if (yaml_node_is_safe_name(name))
        g_tree_replace(paths, g_steal_pointer(&name), g_build_filename(folder, file_name, NULL));
}

static gint compare_names(gconstpointer a, gconstpointer b, G_GNUC_UNUSED gpointer data)
{
    return strcmp(a, b);
}

/* A shipped file is listed by its bare name, and any other by its path. */
static GTree *list_models(const char *data_dir, YamlNode *blamed)
{
    GTree *paths = g_tree_new_full(compare_names, NULL, g_free, g_free);
    g_auto(GStrv) shipped = g_resource_enumerate_children(station_get_resource(), SHIPPED, 0, NULL);
    for (GStrv file_name = shipped; file_name != NULL && *file_name != NULL; file_name++)
        add_file(paths, "", *file_name);
    if (data_dir == NULL)
        return paths;

    g_autofree char *folder = g_build_filename(data_dir, "instruments", NULL);
    g_autoptr(GError) error = NULL;
    g_autoptr(GDir) dir = g_dir_open(folder, 0, &error);
    if (dir == NULL && error->code != G_FILE_ERROR_NOENT)
        yaml_node_refuse(blamed, "%s", error->message);
    for (const char *file_name; dir != NULL && (file_name = g_dir_read_name(dir)) != NULL;)
        add_file(paths, folder, file_name);
    return paths;
}

static YamlReader *open_model(const char *path, GError **error)
{
    if (strchr(path, '/') != NULL)
        return yaml_reader_open(path, error);
    g_autofree char *inside = g_build_filename(SHIPPED, path, NULL);
    g_autoptr(GBytes) text = g_resource_lookup_data(station_get_resource(), inside, 0, error);
    return text != NULL ? yaml_reader_parse(g_bytes_get_data(text, NULL), inside + 1, error) : NULL;
}

static gboolean append_name(gpointer name, G_GNUC_UNUSED gpointer path, gpointer data)
{
    GString *names = data;
    g_string_append_printf(names, "%s%s", names->len > 0 ? ", " : "", (const char *)name);
    return FALSE;
}

const ScpiModel *instrument_model_load(const char *data_dir, YamlNode *name, GPtrArray *blocks)
{
    const char *text = yaml_node_name(name);
    if (text == NULL)
        return NULL;
    g_autoptr(GTree) paths = list_models(data_dir, name);
    g_autofree char *key = g_ascii_strdown(text, -1);
    const char *path = g_tree_lookup(paths, key);
    if (path == NULL) {
        g_autoptr(GString) known = g_string_new(NULL);
        g_tree_foreach(paths, append_name, known);
        yaml_node_refuse(name, "unknown model %s; there are %s", text, known->str);
        return NULL;
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(YamlReader) reader = open_model(path, &error);
    if (reader != NULL) {
        const ScpiModel *model = instrument_model_read(yaml_reader_root(reader), blocks);
        if (yaml_reader_finish(reader, &error))
            return model;
    }
    yaml_node_refuse(name, "%s", error->message);
    return NULL;
}
