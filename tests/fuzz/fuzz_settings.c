/* station.yaml. It is only read: nothing that it names is opened or connected to. */
#include "inspection/text/yaml_node.h"
#include "station/station.h"
#include "tests/fuzz/frame/fuzz.h"

static void add_seeds(Seeds *seeds)
{
    seeds_add_files(seeds, "data/station.yaml");
    /* Once more, with each of its examples switched on. */
    gsize size;
    const char *text = g_bytes_get_data(seeds->pdata[0], &size);
    g_autoptr(GRegex) example = g_regex_new("^# (?=[a-z_]+:| )", G_REGEX_MULTILINE, 0, NULL);
    g_autofree char *all_on = g_regex_replace_literal(example, text, (gssize)size, 0, "", 0, NULL);
    seeds_add(seeds, all_on, strlen(all_on));
    seeds_add_examples(seeds, "docs/daemon.md", "yaml");
    seeds_add_examples(seeds, "docs/mes-postgresql.md", "yaml");
    seeds_add_examples(seeds, "docs/mes-cfx.md", "yaml");
    seeds_add_examples(seeds, "docs/backup.md", "yaml");
}

const FuzzTarget FUZZ_TARGET = {"settings", add_seeds, 1000};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autofree char *path = fuzz_put(STATION_SETTINGS, data, size);
    g_autoptr(GError) error = NULL;
    g_autoptr(Station) station = station_new(fuzz_folder());
    gboolean read = station_read_settings(station, &error);
    if (!fuzz_file_accepted(read, error, path))
        return 0;
    const ServeSettings *serve = &station->serve;
    HOLDS(station->shift_check.hours > 0, NULL);
    HOLDS((serve->tls_certificate == NULL) == (serve->tls_key == NULL), NULL);
    HOLDS(serve->slots->len <= SERVE_MAX_SLOTS, NULL);
    for (guint i = 0; i < serve->slots->len; i++) {
        const SlotSettings *slot = serve->slots->pdata[i];
        HOLDS(yaml_node_is_safe_name(slot->name) && slot->fixture != NULL, slot->name);
    }
    return 0;
}
