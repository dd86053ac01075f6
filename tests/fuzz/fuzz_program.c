/* What an external program prints. The program is always cat, and the input only its output. */
#include "drivers/instruments/external.h"
#include "tests/fuzz/frame/fuzz.h"
#include "tests/fuzz/frame/readings.h"

#include <math.h>

const FuzzTarget FUZZ_TARGET = {"program", NULL, 60};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char *const NONE[] = {NULL};
    g_autofree char *path = fuzz_put("output", data, size);
    g_autoptr(Instrument) instrument =
        external_new(&READINGS_CONFIG, (const char *[]){"cat", path, NULL}, NONE);

    g_autoptr(GError) error = NULL;
    double value = NAN;
    gboolean taken = meter_read(external_meter_new(instrument, NONE, NULL), &value, &error);
    if (readings_taken(taken, error))
        readings_check(value, data, size);

    g_clear_error(&error);
    Light light = {NAN, NAN, NAN, NAN};
    taken = photometer_read(external_photometer_new(instrument, NONE, NULL), &light, &error);
    if (!readings_taken(taken, error))
        return 0;
    readings_check(light.luminance_cd_m2, data, size);
    if (!isnan(light.y))
        readings_check(light.y, data, size);
    return 0;
}
