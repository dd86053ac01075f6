#include "inspection/product/catalog.h"

#include "inspection/input_error.h"
#include "inspection/product/defect_table_read.h"
#include "inspection/product/product_read.h"
#include "inspection/text/typed_text.h"

#include <gio/gio.h>
#include <string.h>

GResource *inspection_get_resource(void);

/* A YAML file that a name can stand for. */
typedef struct {
    char *name;
    char *path; /* on disk, or in the resource */
    gboolean shipped;
    char *twin; /* the path of another file in its folder that the name could mean */
} Entry;

static void entry_free(gpointer data)
{
    Entry *entry = data;
    g_free(entry->name);
    g_free(entry->path);
    g_free(entry->twin);
    g_free(entry);
}

/* The name without ".yaml" or ".yml"; NULL when it ends otherwise. */
static char *without_extension(const char *file_name)
{
    const char *dot = strrchr(file_name, '.');
    if (dot == NULL ||
        (g_ascii_strcasecmp(dot, ".yaml") != 0 && g_ascii_strcasecmp(dot, ".yml") != 0))
        return NULL;
    return g_strndup(file_name, (gsize)(dot - file_name));
}

static Entry *find_entry(const GPtrArray *entries, const char *name)
{
    for (guint i = 0; i < entries->len; i++) {
        Entry *entry = entries->pdata[i];
        if (g_ascii_strcasecmp(entry->name, name) == 0)
            return entry;
    }
    return NULL;
}

/* Adds the files of one folder whose names no earlier folder has taken. */
static void add_files(GPtrArray *entries, const char *folder, GStrv file_names, gboolean shipped)
{
    guint n_earlier = entries->len;
    for (GStrv file_name = file_names; file_name != NULL && *file_name != NULL; file_name++) {
        g_autofree char *name = without_extension(*file_name);
        if (name == NULL || !yaml_node_is_safe_name(name))
            continue;
        g_autofree char *path = g_build_filename(folder, *file_name, NULL);
        Entry *entry = find_entry(entries, name);
        guint index;
        if (entry == NULL) {
            entry = g_new(Entry, 1);
            *entry = (Entry){g_steal_pointer(&name), g_steal_pointer(&path), shipped, NULL};
            g_ptr_array_add(entries, entry);
        } else if (g_ptr_array_find(entries, entry, &index) && index >= n_earlier &&
                   entry->twin == NULL) {
            entry->twin = g_steal_pointer(&path);
        }
    }
}

/* A folder that is there but cannot be listed is refused: passing over it would judge units by
 * the shipped limits while the plant believes that its own apply. */
static gboolean add_folder(GPtrArray *entries, const char *folder, GError **error)
{
    g_autoptr(GError) cause = NULL;
    g_autoptr(GDir) dir = g_dir_open(folder, 0, &cause);
    if (dir == NULL) {
        gboolean absent = cause->code == G_FILE_ERROR_NOENT || cause->code == G_FILE_ERROR_NOTDIR;
        return absent || input_refuse(error, "%s", cause->message);
    }
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (const char *file_name; (file_name = g_dir_read_name(dir)) != NULL;)
        g_strv_builder_add(builder, file_name);
    g_auto(GStrv) file_names = g_strv_builder_end(builder);
    add_files(entries, folder, file_names, FALSE);
    return TRUE;
}

/* `kind` is "products" or "tables". The shipped files are added even after a refusal. */
static gboolean add_installed(GPtrArray *entries, const char *data_dir, const char *kind,
                              GError **error)
{
    g_autofree char *own = data_dir != NULL ? g_build_filename(data_dir, kind, NULL) : NULL;
    gboolean listed = own == NULL || add_folder(entries, own, error);
    g_autofree char *shipped = g_build_filename("/data", kind, NULL);
    g_auto(GStrv) file_names = g_resource_enumerate_children(inspection_get_resource(), shipped,
                                                             G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
    add_files(entries, shipped, file_names, TRUE);
    return listed;
}

static gint compare_entries(gconstpointer a, gconstpointer b)
{
    return g_ascii_strcasecmp((*(const Entry *const *)a)->name, (*(const Entry *const *)b)->name);
}

static GStrv sorted_names(GPtrArray *entries)
{
    g_ptr_array_sort(entries, compare_entries);
    GStrv names = g_new0(char *, entries->len + 1);
    for (guint i = 0; i < entries->len; i++)
        names[i] = g_strdup(((const Entry *)entries->pdata[i])->name);
    return names;
}

static char *joined_names(GPtrArray *entries)
{
    g_auto(GStrv) names = sorted_names(entries);
    return g_strjoinv(", ", names);
}

static GStrv installed_names(const char *data_dir, const char *kind)
{
    g_autoptr(GPtrArray) entries = g_ptr_array_new_with_free_func(entry_free);
    add_installed(entries, data_dir, kind, NULL);
    return sorted_names(entries);
}

GStrv catalog_names(const char *data_dir)
{
    return installed_names(data_dir, "products");
}

GStrv catalog_table_names(const char *data_dir)
{
    return installed_names(data_dir, "tables");
}

static YamlReader *open_entry(const Entry *entry, GError **error)
{
    if (entry->twin != NULL) {
        input_refuse(error, "%s could mean %s or %s; remove one", entry->name, entry->path,
                     entry->twin);
        return NULL;
    }
    if (!entry->shipped)
        return yaml_reader_open(entry->path, error);
    /* GResource ends each file with a NUL. */
    g_autoptr(GBytes) text = g_resource_lookup_data(inspection_get_resource(), entry->path,
                                                    G_RESOURCE_LOOKUP_FLAGS_NONE, error);
    if (text == NULL)
        return NULL;
    return yaml_reader_parse(g_bytes_get_data(text, NULL), entry->path + strlen("/"), error);
}

/* A copy that kept its original's name would file its records under the wrong product. */
static void check_name(YamlReader *reader, const Entry *entry)
{
    YamlNode *node = yaml_node_need(yaml_reader_root(reader), "name");
    const char *name = yaml_node_name(node);
    if (name != NULL && g_ascii_strcasecmp(name, entry->name) != 0)
        yaml_node_refuse(node, "%s does not agree with the file's name, %s", name, entry->name);
}

static gboolean add_nearby_tables(GPtrArray *entries, const char *product_path, GError **error)
{
    g_autofree char *beside = g_path_get_dirname(product_path);
    g_autofree char *above = g_build_filename(beside, "..", "tables", NULL);
    return add_folder(entries, beside, error) && add_folder(entries, above, error);
}

/* `product_path` is NULL for a product that was found by name. */
static DefectTable *load_table(YamlReader *product, const char *data_dir, const char *product_path,
                               GError **error)
{
    g_autoptr(GPtrArray) nearby = g_ptr_array_new_with_free_func(entry_free);
    g_autoptr(GPtrArray) installed = g_ptr_array_new_with_free_func(entry_free);
    if ((product_path != NULL && !add_nearby_tables(nearby, product_path, error)) ||
        !add_installed(installed, data_dir, "tables", error))
        return NULL;

    YamlNode *node = yaml_node_need(yaml_reader_root(product), "table");
    const char *name = yaml_node_name(node);
    const Entry *entry = name != NULL ? find_entry(nearby, name) : NULL;
    if (name != NULL && entry == NULL)
        entry = find_entry(installed, name);
    if (entry == NULL) {
        g_autofree char *known = joined_names(installed);
        yaml_node_refuse(node, "unknown table; there are %s", known);
        yaml_reader_finish(product, error);
        return NULL;
    }
    g_autoptr(YamlReader) reader = open_entry(entry, error);
    if (reader == NULL)
        return NULL;
    check_name(reader, entry);
    return defect_table_read(reader, error);
}

static gboolean is_path(const char *text)
{
    g_autofree char *stem = without_extension(text);
    return stem != NULL || strchr(text, '/') != NULL || g_file_test(text, G_FILE_TEST_IS_REGULAR);
}

static Product *load(const char *data_dir, const char *name_or_path, gboolean takes_paths,
                     GError **error)
{
    g_autoptr(GPtrArray) entries = g_ptr_array_new_with_free_func(entry_free);
    if (!add_installed(entries, data_dir, "products", error))
        return NULL;
    g_autofree char *name = typed_text_fold(name_or_path);
    const Entry *entry = find_entry(entries, name);
    if (entry == NULL && !(takes_paths && is_path(name_or_path))) {
        g_autofree char *quoted = typed_text_quote(name_or_path);
        g_autofree char *known = joined_names(entries);
        input_refuse(error, "unknown product %s; there are %s", quoted, known);
        return NULL;
    }

    g_autoptr(YamlReader) reader =
        entry != NULL ? open_entry(entry, error) : yaml_reader_open(name_or_path, error);
    if (reader == NULL)
        return NULL;
    if (entry != NULL)
        check_name(reader, entry);
    DefectTable *table = load_table(reader, data_dir, entry != NULL ? NULL : name_or_path, error);
    return table != NULL ? product_read(reader, table, error) : NULL;
}

Product *catalog_load(const char *data_dir, const char *name_or_path, GError **error)
{
    return load(data_dir, name_or_path, TRUE, error);
}

Product *catalog_load_named(const char *data_dir, const char *name, GError **error)
{
    return load(data_dir, name, FALSE, error);
}

static gboolean still_says(const char *data_dir, const char *kind, const char *name,
                           const char *source)
{
    g_autoptr(GPtrArray) entries = g_ptr_array_new_with_free_func(entry_free);
    const Entry *entry =
        add_installed(entries, data_dir, kind, NULL) ? find_entry(entries, name) : NULL;
    if (entry == NULL || entry->twin != NULL)
        return FALSE;
    if (!entry->shipped)
        return yaml_reader_file_has_source(entry->path, source);
    g_autoptr(GBytes) text = g_resource_lookup_data(inspection_get_resource(), entry->path,
                                                    G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
    return g_str_equal(g_bytes_get_data(text, NULL), source);
}

Product *catalog_load_again(const char *data_dir, const char *name, Product *last, GError **error)
{
    if (last != NULL && g_str_equal(last->name, name) &&
        still_says(data_dir, "products", name, last->source) &&
        still_says(data_dir, "tables", last->table->name, last->table->source))
        return product_ref(last);
    return catalog_load_named(data_dir, name, error);
}
