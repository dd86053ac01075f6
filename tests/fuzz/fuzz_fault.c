/* The simulator's faults, a line each, on each shipped product. */
#include "station/setup/sim_setup.h"
#include "tests/fuzz/frame/fuzz.h"

/* Each fault of --help, with a value in place of its placeholder. */
static void add_seeds(Seeds *seeds)
{
    g_autofree char *help = sim_fixture_fault_help();
    g_auto(GStrv) lines = g_strsplit(g_strchomp(help), "\n", -1);
    for (GStrv line = lines; *line != NULL; line++) {
        const char *usage = g_strchug(*line);
        int length = (int)strcspn(usage, ": ");
        g_autofree char *fault =
            g_strdup_printf("%.*s%s", length, usage, usage[length] == ':' ? ":5" : "");
        seeds_add(seeds, fault, strlen(fault));
    }
}

const FuzzTarget FUZZ_TARGET = {"fault", add_seeds, 200};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autofree char *text = fuzz_text(data, size);
    g_auto(GStrv) faults = g_strsplit(text, "\n", -1);
    for (gsize i = 0; i < FUZZ_N_PRODUCTS; i++) {
        g_autoptr(GError) error = NULL;
        SimFixture *sim = sim_setup_fixture(fuzz_product(i), SEQUENCE_MODULE, "U1",
                                            (const char *const *)faults, &error);
        if (!fuzz_accepted(sim != NULL, error, "fault \""))
            continue;
        /* The first is the quickest to run. */
        if (i == 0)
            fuzz_run_unit(fuzz_product(i), sim);
        fixture_free(sim_fixture_as_fixture(sim));
    }
    return 0;
}
