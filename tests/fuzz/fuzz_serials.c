/* Lists of a lot's serials. */
#include "inspection/identifier.h"
#include "inspection/import/serial_list.h"
#include "tests/fuzz/frame/fuzz.h"

static void add_seeds(Seeds *seeds)
{
    seeds_add_files(seeds, "docs/example-findings.csv");
    seeds_repeat_as_utf16(seeds);
}

const FuzzTarget FUZZ_TARGET = {"serials", add_seeds, 1000};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autofree char *path = fuzz_put("serials.csv", data, size);
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) notices = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) serials = serial_list_read(path, NULL, fuzz_product(0), notices, &error);
    if (!fuzz_file_accepted(serials != NULL, error, path))
        return 0;

    /* Each must be found again when it is scanned, and be only one unit's. */
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < serials->len; i++) {
        char *serial = serials->pdata[i];
        g_autofree char *scanned = identifier_parse("serial", serial, NULL);
        HOLDS(g_strcmp0(scanned, serial) == 0, serial);
        HOLDS(g_hash_table_add(seen, serial), serial);
    }
    HOLDS(serials->len > 0, NULL);
    return 0;
}
