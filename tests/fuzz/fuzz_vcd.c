/* Recordings, replayed into the model of each family of controller. */
#include "drivers/sim/replay.h"
#include "station/setup/module_setup.h"
#include "station/setup/sim_setup.h"
#include "tests/fuzz/frame/fuzz.h"

#define NAME "recording.vcd"
#define N_FAMILIES 3
#define SEED_BYTES 6000

/* The start of a simulated run's trace. */
static void add_trace(Seeds *seeds, Product *product)
{
    g_autofree char *path = fuzz_put_text(NAME, "");
    const ModuleConfig config = module_setup_config(product);
    g_autoptr(Trace) trace = trace_new(path, &config, NULL);
    SimFixture *sim = sim_setup_fixture(product, SEQUENCE_MODULE, "U1", NULL, NULL);
    sim_fixture_trace(sim, trace);
    fuzz_run_unit(product, sim);
    fixture_free(sim_fixture_as_fixture(sim));
    g_autofree char *text = NULL;
    HOLDS(trace_finish(trace, NULL) && g_file_get_contents(path, &text, NULL, NULL), path);
    seeds_add(seeds, text, (gsize)(g_strrstr_len(text, SEED_BYTES, "\n") - text));
}

static void add_seeds(Seeds *seeds)
{
    for (gsize i = 0; i < N_FAMILIES; i++)
        add_trace(seeds, fuzz_product(i));
    seeds_repeat_as_utf16(seeds);
}

const FuzzTarget FUZZ_TARGET = {"vcd", add_seeds, 200};

static void play(const ModuleConfig *config, const uint8_t *data, size_t size)
{
    g_autoptr(GInputStream) file = g_memory_input_stream_new_from_data(data, (gssize)size, NULL);
    const ReplayOptions options = {.from_power_on = size % 2 == 0};
    g_autoptr(GError) error = NULL;
    g_autoptr(Replay) replay = replay_run(file, NAME, config, &options, &error);
    if (!fuzz_file_accepted(replay != NULL, error, NAME))
        return;
    HOLDS(replay->sample_ns > 0 && replay->violations->len <= replay->n_violations, NULL);
    HOLDS(replay->glass == NULL || replay->glass->width == config->width, NULL);
    HOLDS(replay->glass != NULL || !replay->display_on, NULL);
    for (guint i = 0; i < replay->ddram->len; i++)
        HOLDS(strlen(replay->ddram->pdata[i]) == (gsize)2 * REPLAY_DDRAM_CELLS,
              replay->ddram->pdata[i]);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    for (gsize i = 0; i < N_FAMILIES; i++) {
        const ModuleConfig config = module_setup_config(fuzz_product(i));
        play(&config, data, size);
    }
    return 0;
}
