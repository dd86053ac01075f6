#include "tests/station/shelf.h"

#include "inspection/text/yaml_reader.h"
#include "station/setup/instrument_keys.h"

Shelf *shelf_read(const char *text, const char *data_dir, const Typist *typist, GError **error)
{
    g_autoptr(YamlReader) reader = yaml_reader_parse(text, "fixture.yaml", error);
    if (reader == NULL)
        return NULL;
    YamlNode *root = yaml_reader_root(reader);
    g_autoptr(Shelf) shelf = g_new0(Shelf, 1);
    InstrumentSetup *setup = shelf->setup = instrument_setup_new(data_dir, typist);
    for (YamlNode *entry = yaml_node_first_entry(yaml_node_find(root, "instruments"));
         entry != NULL; entry = yaml_node_next(entry))
        instrument_setup_add(setup, entry);
    shelf->it = instrument_setup_find(setup, "it");
    shelf->rail = instrument_setup_source(setup, yaml_node_find(root, "rail"), SOURCE_USE_RAIL);
    shelf->bias = instrument_setup_source(setup, yaml_node_find(root, "bias"), SOURCE_USE_BIAS);
    shelf->led = instrument_setup_source(setup, yaml_node_find(root, "led"), SOURCE_USE_LED);
    for (Measurand i = 0; i < N_MEASURANDS; i++)
        shelf->meters[i] =
            instrument_setup_meter(setup, yaml_node_find(root, INSTRUMENT_KEYS_MEASURANDS[i]), i);
    shelf->light = instrument_setup_photometer(setup, yaml_node_find(root, "light"));
    return yaml_reader_finish(reader, error) ? g_steal_pointer(&shelf) : NULL;
}

Shelf *shelf_new(const char *roles, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *keys = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *text = g_strdup_printf("instruments:\n  it: {%s}\n%s\n", keys, roles);
    g_autoptr(GError) error = NULL;
    Shelf *shelf = shelf_read(text, NULL, NULL, &error);
    REQUIRE_NO_ERROR(error);
    return shelf;
}

Shelf *shelf_connect(const char *roles, const char *keys, const Scripted *server)
{
    return shelf_new(roles, "%s, address: '%s'", keys, scripted_address(server));
}

void shelf_free(Shelf *shelf)
{
    instrument_setup_free(shelf->setup);
    g_free(shelf);
}

void shelf_put(const char *folder, const char *relative, const char *text)
{
    g_autofree char *path = g_build_filename(folder, relative, NULL);
    g_autofree char *parent = g_path_get_dirname(path);
    REQUIRE(g_mkdir_with_parents(parent, 0777) == 0 &&
            g_file_set_contents_full(path, text, -1, G_FILE_SET_CONTENTS_CONSISTENT, 0666, NULL));
}

char *shelf_get(const char *folder, const char *relative)
{
    g_autofree char *path = g_build_filename(folder, relative, NULL);
    char *text = NULL;
    REQUIRE(g_file_get_contents(path, &text, NULL, NULL));
    return g_strstrip(text);
}
