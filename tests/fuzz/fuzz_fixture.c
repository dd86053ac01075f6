/* Fixture files. They are only read, and held against the products: nothing that one names is
 * opened, connected to or run. */
#include "station/fixture/fixture_file.h"
#include "station/fixture/fixture_fit.h"
#include "tests/fuzz/frame/fuzz.h"

static void add_seeds(Seeds *seeds)
{
    seeds_add_files(seeds, "data/fixtures/*.yaml");
    seeds_add_examples(seeds, "docs/fixtures.md", "yaml");
}

const FuzzTarget FUZZ_TARGET = {"fixture", add_seeds, 300};

static void check_lines_differ(const GArray *lines)
{
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < lines->len; i++) {
        const FileLine *entry = &g_array_index(lines, FileLine, i);
        HOLDS(entry->line.chip != NULL, entry->key);
        HOLDS(g_hash_table_add(seen, g_strjoin("\n", entry->line.chip, entry->line.line, NULL)),
              entry->key);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autofree char *path = fuzz_put("fixture.yaml", data, size);
    g_autoptr(GError) error = NULL;
    g_autoptr(FixtureFile) file = fixture_file_read(path, NULL, NULL, &error);
    if (!fuzz_file_accepted(file != NULL, error, path))
        return 0;
    HOLDS(yaml_node_is_safe_name(file->name), file->name);
    check_lines_differ(file->lines);
    for (gsize i = 0; i < FUZZ_N_PRODUCTS; i++) {
        g_autoptr(GError) misfit = NULL;
        gboolean fits = fixture_fit_check(file, fuzz_product(i), SEQUENCE_MODULE, &misfit);
        fuzz_accepted(fits, misfit, "");
    }
    return 0;
}
