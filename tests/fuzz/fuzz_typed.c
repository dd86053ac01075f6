/* What an operator types at the terminal: a hand-held meter's reading, and findings. */
#include "drivers/instruments/typed.h"
#include "inspection/judge.h"
#include "station/cli/finding_entry.h"
#include "tests/fuzz/frame/fuzz.h"
#include "tests/fuzz/frame/readings.h"

#include <math.h>
#include <stdio.h>

const FuzzTarget FUZZ_TARGET = {"typed", NULL, 300};

static const Cli CLI = {0};

static void type(const char *path)
{
    HOLDS(freopen(path, "r", stdin) != NULL && freopen("/dev/null", "w", stdout) != NULL, path);
}

/* A slip is asked about again, so the only failure is to give up. */
static gboolean answered(gboolean done, const GError *error)
{
    HOLDS(done || g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED), NULL);
    return fuzz_outcome(done, error, "");
}

static void type_reading(Terminal *terminal)
{
    const Typist typist = terminal_as_typist(terminal);
    g_autoptr(Instrument) instrument = typed_new(&READINGS_CONFIG, NULL);
    g_autoptr(GError) error = NULL;
    double volts = NAN;
    gboolean done =
        meter_read(typed_meter_new(instrument, &typist, MEASURAND_VOLTS, NULL), &volts, &error);
    if (answered(done, error))
        HOLDS(fabs(volts) < 1e10, NULL);
}

static void type_findings(const Terminal *terminal, const Product *product)
{
    g_autoptr(GPtrArray) findings = finding_array_new();
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) samples = g_ptr_array_new();
    g_autoptr(Waivers) waivers = waivers_new(samples, fuzz_folder(), product, NULL);
    gboolean done = finding_entry_run(terminal, product, waivers, findings, &error);
    answered(done, error);
    for (guint i = 0; i < findings->len; i++)
        HOLDS(judge_admit(product, findings->pdata[i], NULL, NULL), NULL);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autofree char *path = fuzz_put("typed", data, size);
    Terminal terminal = {.cli = &CLI};
    type(path);
    type_reading(&terminal);
    for (gsize i = 0; i < 3; i++) {
        type(path);
        type_findings(&terminal, fuzz_product(i));
    }
    return 0;
}
