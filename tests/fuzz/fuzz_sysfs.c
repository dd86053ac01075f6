/* An attribute in a made-up sysfs, read as an IIO device's value and as its scale. */
#include "drivers/instruments/iio.h"
#include "tests/fuzz/frame/fuzz.h"
#include "tests/fuzz/frame/readings.h"

#include <math.h>

#define DEVICE "bus/iio/devices/iio:device0/"

const FuzzTarget FUZZ_TARGET = {"sysfs", NULL, 500};

/* Light is the one measurand whose unit is the kernel's, so the value comes through as written. */
static void read_lux(const char *channel, const uint8_t *data, size_t size)
{
    const SysfsConfig sysfs = {fuzz_folder(), "sensor", NULL};
    g_autoptr(Instrument) instrument = iio_new(&READINGS_CONFIG, &sysfs);
    g_autoptr(GError) error = NULL;
    double lux = NAN;
    gboolean taken = meter_read(iio_meter_new(instrument, MEASURAND_LUX, channel), &lux, &error);
    if (readings_taken(taken, error))
        readings_check(lux, data, size);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_free(fuzz_put_text(DEVICE "name", "sensor\n"));
    g_free(fuzz_put(DEVICE "in_illuminance0_input", data, size));
    g_free(fuzz_put_text(DEVICE "in_illuminance1_raw", "1\n"));
    g_free(fuzz_put(DEVICE "in_illuminance1_scale", data, size));
    read_lux("0", data, size);
    read_lux("1", data, size);
    return 0;
}
