#include "tests/fuzz/frame/fuzz.h"

#include "inspection/product/catalog.h"
#include "station/sequence/sequence.h"
#include "station/sequence/sim_inspector.h"
#include "station/station.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>

static FuzzTally tally;
static char *folder;
static gboolean is_guided;

static int remove_entry(const char *path, G_GNUC_UNUSED const struct stat *status,
                        G_GNUC_UNUSED int type, G_GNUC_UNUSED struct FTW *walk)
{
    return remove(path);
}

void fuzz_remove_tree(const char *path)
{
    nftw(path, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

static void remove_folder(void)
{
    fuzz_remove_tree(folder);
}

static void drop_message(G_GNUC_UNUSED const char *domain, G_GNUC_UNUSED GLogLevelFlags level,
                         G_GNUC_UNUSED const char *message, G_GNUC_UNUSED gpointer data)
{
}

Seeds *fuzz_begin(gboolean guided)
{
    is_guided = guided;
    g_log_set_always_fatal(G_LOG_LEVEL_WARNING | G_LOG_LEVEL_CRITICAL);
    g_log_set_handler(NULL, G_LOG_LEVEL_MESSAGE, drop_message, NULL);
    folder = g_dir_make_tmp("lcdqc-fuzz-XXXXXX", NULL);
    HOLDS(folder != NULL && atexit(remove_folder) == 0, NULL);

    Seeds *seeds = seeds_new();
    if (FUZZ_TARGET.add_seeds != NULL)
        FUZZ_TARGET.add_seeds(seeds);
    seeds_add_own(seeds, FUZZ_TARGET.name);
    HOLDS(seeds->len > 0, FUZZ_TARGET.name);
    return seeds;
}

FuzzTally fuzz_tally(void)
{
    return tally;
}

void fuzz_count(gboolean accepted)
{
    *(accepted ? &tally.accepted : &tally.refused) += 1;
}

void fuzz_fail(const char *file, int line, const char *claim, const char *detail)
{
    g_autofree char *shown = g_strescape(detail != NULL ? detail : "", "\"");
    fprintf(stderr, "%s:%d: does not hold: %s\n  %s\n", file, line, claim, shown);
    abort();
}

gboolean fuzz_outcome(gboolean accepted, const GError *error, const char *place)
{
    fuzz_count(accepted);
    if (accepted) {
        HOLDS(error == NULL, error->message);
        return TRUE;
    }
    HOLDS(error != NULL, NULL);
    HOLDS(*error->message != '\0' && g_utf8_validate(error->message, -1, NULL), error->message);
    HOLDS(strstr(error->message, place) != NULL, error->message);
    /* What printf() makes of a missing string. libFuzzer would learn to type it. */
    HOLDS(is_guided || strstr(error->message, "(null)") == NULL, error->message);
    return FALSE;
}

void fuzz_check_refusal(const GError *error)
{
    HOLDS(station_error_is_refusal(error), error->message);
}

void fuzz_check_line(const GError *error, const char *path)
{
    HOLDS(g_str_has_prefix(error->message, path), error->message);
    HOLDS(g_regex_match_simple("^:([1-9][0-9]*:)? .", error->message + strlen(path), 0, 0),
          error->message);
}

char *fuzz_text(const uint8_t *data, size_t size)
{
    return g_strndup(size > 0 ? (const char *)data : "", size);
}

const char *fuzz_folder(void)
{
    return folder;
}

char *fuzz_put(const char *relative, const void *data, size_t size)
{
    char *path = g_build_filename(folder, relative, NULL);
    g_autofree char *parent = g_path_get_dirname(path);
    /* Without syncs, GLib 2.74 writes over a file and leaves the rest of a longer one behind. */
    remove(path);
    HOLDS(g_mkdir_with_parents(parent, 0777) == 0 &&
              g_file_set_contents_full(path, data, (gssize)size, G_FILE_SET_CONTENTS_NONE, 0666,
                                       NULL),
          path);
    return path;
}

char *fuzz_put_text(const char *relative, const char *text)
{
    return fuzz_put(relative, text, strlen(text));
}

Product *fuzz_product(gsize index)
{
    static const char *const NAMES[FUZZ_N_PRODUCTS] = {
        "GFC2002B-YPOEJT", "GFG192065A-BNFE", "PG24064-ETA", "GFC2002P-FPFF-JP", "GFE128128A-BNFE"};
    static Product *products[FUZZ_N_PRODUCTS];
    index %= FUZZ_N_PRODUCTS;
    if (products[index] == NULL)
        products[index] = catalog_load_named(NULL, NAMES[index], NULL);
    HOLDS(products[index] != NULL, NAMES[index]);
    return products[index];
}

void fuzz_run_unit(Product *product, SimFixture *sim)
{
    g_autoptr(Inspector) inspector = sim_inspector_new(sim, product);
    const RunRequest request = {.product = product,
                                .serial = "U1",
                                .fixture = sim_fixture_as_fixture(sim),
                                .inspector = inspector};
    g_autoptr(Record) record = sequence_run(&request);
    HOLDS(record->simulated, NULL);
    HOLDS(!sim_fixture_is_live(sim) || sequence_power_down_trouble(record) != NULL, NULL);
}
