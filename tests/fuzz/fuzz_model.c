/* The files of SCPI models, which are only read. */
#include "inspection/text/yaml_reader.h"
#include "station/setup/instrument_model.h"
#include "tests/fuzz/frame/fuzz.h"

static void add_seeds(Seeds *seeds)
{
    seeds_add_files(seeds, "data/instruments/*.yaml");
    seeds_add_examples(seeds, "docs/instruments.md", "yaml");
}

const FuzzTarget FUZZ_TARGET = {"model", add_seeds, 600};

/* Anything else would put the replies out of step with the queries. */
static void check_commands(ScpiCommands commands)
{
    for (; *commands != NULL; commands++)
        HOLDS(g_str_is_ascii(*commands) && strpbrk(*commands, "?\r\n") == NULL, *commands);
}

static void check_reading(const ScpiReading *reading)
{
    if (reading->query == NULL)
        return;
    check_commands(reading->before);
    HOLDS(strchr(reading->query, '?') != NULL && reading->field < reading->n_fields,
          reading->query);
}

static void check_outputs(const ScpiOutputs *outputs)
{
    for (guint i = 0; i < outputs->n_channels; i++) {
        const ScpiChannel *channel = &outputs->channels[i];
        HOLDS(channel->min_volts < channel->max_volts && channel->on_bit < 32, NULL);
        HOLDS(*outputs->off != NULL && outputs->state_query != NULL, NULL);
    }
    check_commands(outputs->on);
    check_commands(outputs->off);
    check_commands(outputs->voltage.set);
    check_reading(&outputs->volts);
    check_reading(&outputs->amps);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autofree char *path = fuzz_put("model.yaml", data, size);
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) blocks = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(YamlReader) reader = yaml_reader_open(path, &error);
    const ScpiModel *model =
        reader != NULL ? instrument_model_read(yaml_reader_root(reader), blocks) : NULL;
    gboolean sound = model != NULL && yaml_reader_finish(reader, &error);
    fuzz_file_accepted(sound, error, path);
    if (!sound)
        return 0;
    check_commands(model->connect);
    check_outputs(&model->outputs);
    for (guint i = 0; i < N_MEASURANDS; i++)
        check_reading(&model->functions[i].reading);
    return 0;
}
