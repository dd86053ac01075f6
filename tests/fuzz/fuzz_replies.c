/* What a SCPI meter, a SCPI source and a CA-410 say over their links, a reply a line. */
#include "drivers/instruments/ca410.h"
#include "drivers/instruments/scpi.h"
#include "inspection/text/yaml_reader.h"
#include "station/setup/instrument_model.h"
#include "tests/fuzz/frame/fuzz.h"
#include "tests/fuzz/frame/readings.h"
#include "tests/fuzz/frame/scripted_link.h"

#include <math.h>

const FuzzTarget FUZZ_TARGET = {"replies", NULL, 1500};

static const ScpiModel *load_model(const char *name)
{
    static GPtrArray *blocks;
    if (blocks == NULL)
        blocks = g_ptr_array_new();
    g_autoptr(YamlReader) reader = yaml_reader_parse(name, "name", NULL);
    const ScpiModel *model = instrument_model_load(NULL, yaml_reader_root(reader), blocks);
    HOLDS(model != NULL, name);
    return model;
}

static void read_meter(const uint8_t *data, size_t size)
{
    static const ScpiModel *model;
    model = model != NULL ? model : load_model("keysight-34461a");
    const LinkConfig link = scripted_link(data, size);
    g_autoptr(Instrument) instrument = scpi_new(&READINGS_CONFIG, model, &link);
    g_autoptr(GError) error = NULL;
    double volts = NAN;
    gboolean taken = meter_read(scpi_meter_new(instrument, MEASURAND_VOLTS, 10), &volts, &error);
    if (!readings_taken(taken, error))
        return;
    readings_check(volts, data, size);
    HOLDS(g_utf8_validate(instrument->identity, -1, NULL), instrument->identity);
}

static void read_source(const uint8_t *data, size_t size)
{
    static const ScpiModel *model;
    model = model != NULL ? model : load_model("keithley-2400");
    const LinkConfig link = scripted_link(data, size);
    g_autoptr(Instrument) instrument = scpi_new(&READINGS_CONFIG, model, &link);
    Source *source = scpi_source_new(instrument, &(ScpiSourceConfig){.channel = 1});
    g_autoptr(GError) error = NULL;
    SourceLevel level = {NAN, NAN};
    gboolean taken = source_set(source, (SourceLevel){5, 0.1}, &error) &&
                     source_enable(source, TRUE, &error) && source_measure(source, &level, &error);
    if (!readings_taken(taken, error))
        return;
    readings_check(level.volts, data, size);
    readings_check(level.amps, data, size);
}

static void read_probe(const uint8_t *data, size_t size)
{
    static const double NO_VALUE = -99999999;
    const LinkConfig link = scripted_link(data, size);
    g_autoptr(Instrument) instrument = ca410_new(&READINGS_CONFIG, &link, TRUE);
    g_autoptr(GError) error = NULL;
    Light light = {NAN, NAN, NAN, NAN};
    gboolean taken = photometer_read(ca410_photometer_new(instrument), &light, &error);
    if (!readings_taken(taken, error))
        return;
    readings_check(light.luminance_cd_m2, data, size);
    HOLDS(light.luminance_cd_m2 != NO_VALUE && light.x != NO_VALUE && light.y != NO_VALUE, NULL);
    HOLDS(!isnan(light.x) == !isnan(light.y), NULL);
    if (!isnan(light.x))
        readings_check(light.x, data, size);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    read_meter(data, size);
    read_source(data, size);
    read_probe(data, size);
    return 0;
}
