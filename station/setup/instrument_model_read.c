#include "station/setup/instrument_keys.h"
#include "station/setup/instrument_model.h"

#include <string.h>

#define MAX_FIELDS 16

static gpointer keep(GPtrArray *blocks, gpointer block)
{
    g_ptr_array_add(blocks, block);
    return block;
}

/* A reply that nobody expects, or one that never comes, would put the session out of step. */
static const char *read_line(YamlNode *node, gboolean is_query, GPtrArray *blocks)
{
    static const char FORM[] = "^([ -z|~]|\\{(channel|volts|amps|range)\\})+\\z";
    const char *text = yaml_node_text(node);
    if (text == NULL)
        return NULL;
    if (!g_regex_match_simple(FORM, text, G_REGEX_RAW, 0))
        yaml_node_refuse(node, "a command is one line of ASCII, and its placeholders are "
                               "{channel}, {volts}, {amps} and {range}");
    if (is_query != (strchr(text, '?') != NULL))
        yaml_node_refuse(node, is_query ? "a query needs a question mark"
                                        : "a query cannot stand among commands");
    return keep(blocks, g_strdup(text));
}

static const char *read_query(YamlNode *mapping, GPtrArray *blocks)
{
    return read_line(yaml_node_need(mapping, "query"), TRUE, blocks);
}

static ScpiCommands read_commands(YamlNode *list, GPtrArray *blocks)
{
    GPtrArray *commands = g_ptr_array_new();
    for (YamlNode *node = yaml_node_first(list); node != NULL; node = yaml_node_next(node))
        g_ptr_array_add(commands, (gpointer)read_line(node, FALSE, blocks));
    g_ptr_array_add(commands, NULL);
    return keep(blocks, g_ptr_array_free(commands, FALSE));
}

static ScpiCommands need_commands(YamlNode *mapping, const char *key, GPtrArray *blocks)
{
    YamlNode *list = yaml_node_need(mapping, key);
    ScpiCommands commands = read_commands(list, blocks);
    if (*commands == NULL)
        yaml_node_refuse(list, "the list is empty");
    return commands;
}

static void read_checks(YamlNode *list, ScpiChecks *checks, GPtrArray *blocks)
{
    for (YamlNode *node = yaml_node_first(list); node != NULL; node = yaml_node_next(node)) {
        ScpiCheck check;
        check.before = read_commands(yaml_node_find(node, "before"), blocks);
        check.query = read_query(node, blocks);
        check.expect =
            keep(blocks, g_strdup(instrument_keys_pattern(yaml_node_need(node, "expect"))));
        check.otherwise = keep(blocks, yaml_node_dup_text(yaml_node_need(node, "otherwise")));
        if (checks->length < SCPI_MAX_CHECKS)
            checks->items[checks->length++] = check;
        else
            yaml_node_refuse(node, "there may be up to %d of these", SCPI_MAX_CHECKS);
    }
}

static ScpiReading read_reading(YamlNode *node, GPtrArray *blocks)
{
    ScpiReading reading = {.n_fields = 1};
    reading.before = read_commands(yaml_node_find(node, "before"), blocks);
    reading.query = read_query(node, blocks);
    YamlNode *fields = yaml_node_find(node, "fields");
    if (fields != NULL) {
        reading.n_fields = yaml_node_count(fields, 1, MAX_FIELDS);
        reading.field = yaml_node_count(yaml_node_need(node, "field"), 1, reading.n_fields) - 1;
    }
    return reading;
}

static ScpiMode read_mode(YamlNode *node, GPtrArray *blocks)
{
    ScpiMode mode;
    mode.prepare = read_commands(yaml_node_find(node, "prepare"), blocks);
    mode.set = need_commands(node, "set", blocks);
    g_autofree char *all = g_strjoinv(" ", (GStrv)mode.set);
    if (strstr(all, "{volts}") == NULL || strstr(all, "{amps}") == NULL)
        yaml_node_refuse(node, "\"set\" must give both {volts} and {amps}");
    return mode;
}

static ScpiChannel read_channel(YamlNode *node, gboolean has_bit)
{
    ScpiChannel channel = {0};
    channel.min_volts = instrument_keys_number(yaml_node_find(node, "min_v"), 0);
    channel.max_volts = instrument_keys_number(yaml_node_need(node, "max_v"), 0);
    channel.min_amps = instrument_keys_positive(yaml_node_find(node, "min_a"), 0);
    channel.max_amps = instrument_keys_positive(yaml_node_need(node, "max_a"), 0);
    YamlNode *floats = yaml_node_find(node, "floats");
    channel.floats = floats == NULL || yaml_node_flag(floats);
    if (has_bit)
        channel.on_bit = yaml_node_count(yaml_node_need(node, "on_bit"), 0, 31);
    if (channel.min_volts >= channel.max_volts || channel.min_amps >= channel.max_amps)
        yaml_node_refuse(node, "each minimum must lie below its maximum");
    return channel;
}

static void read_channels(YamlNode *list, ScpiOutputs *outputs)
{
    for (YamlNode *node = yaml_node_first(list); node != NULL; node = yaml_node_next(node)) {
        ScpiChannel channel = read_channel(node, outputs->state_is_hex);
        if (outputs->n_channels < SCPI_MAX_CHANNELS)
            outputs->channels[outputs->n_channels++] = channel;
        else
            yaml_node_refuse(node, "there may be up to %d channels", SCPI_MAX_CHANNELS);
    }
    if (outputs->n_channels == 0)
        yaml_node_refuse(list, "the list is empty");
}

static void read_outputs(YamlNode *node, ScpiOutputs *outputs, GPtrArray *blocks)
{
    YamlNode *state = yaml_node_need(node, "state");
    outputs->state_query = read_query(state, blocks);
    outputs->state_is_hex = yaml_node_flag(yaml_node_find(state, "hex"));
    read_channels(yaml_node_need(node, "channels"), outputs);
    outputs->voltage = read_mode(yaml_node_need(node, "voltage"), blocks);
    outputs->current = read_mode(yaml_node_find(node, "current"), blocks);
    outputs->protect = read_commands(yaml_node_find(node, "protect"), blocks);
    outputs->on = need_commands(node, "switch_on", blocks);
    outputs->off = need_commands(node, "switch_off", blocks);
    read_checks(yaml_node_find(node, "trips"), &outputs->trips, blocks);
    outputs->volts = read_reading(yaml_node_need(node, "volts"), blocks);
    outputs->amps = read_reading(yaml_node_need(node, "amps"), blocks);
    outputs->blind_when_off = yaml_node_flag(yaml_node_find(node, "blind_when_off"));
    outputs->resolution.volts = instrument_keys_positive(yaml_node_need(node, "resolution_v"), 0);
    outputs->resolution.amps = instrument_keys_positive(yaml_node_need(node, "resolution_a"), 0);
    outputs->settle_ms = instrument_keys_ms(yaml_node_need(node, "settle_ms"), 0);
    outputs->reading_ms = instrument_keys_ms(yaml_node_need(node, "reading_ms"), 0);
}

static ScpiFunction read_function(YamlNode *node, GPtrArray *blocks)
{
    ScpiFunction function;
    function.configure = read_commands(yaml_node_find(node, "configure"), blocks);
    function.reading = read_reading(node, blocks);
    function.range = instrument_keys_positive(yaml_node_need(node, "range"), 0);
    function.resolution = instrument_keys_positive(yaml_node_need(node, "resolution_of_range"), 0);
    return function;
}

static LinkConfig read_link(YamlNode *root)
{
    LinkConfig link = {.endpoint.serial = {9600, 8, 'N', 1, FALSE}, .terminator = "\n"};
    link.endpoint.port = (guint16)yaml_node_count(yaml_node_find(root, "port"), 1, G_MAXUINT16);
    instrument_keys_serial(yaml_node_find(root, "serial"), &link);
    link.write_pause_ms = instrument_keys_ms(yaml_node_find(root, "write_pause_ms"), 0);
    link.read_pause_ms = instrument_keys_ms(yaml_node_find(root, "read_pause_ms"), 0);
    return link;
}

const ScpiModel *instrument_model_read(YamlNode *root, GPtrArray *blocks)
{
    ScpiModel *model = keep(blocks, g_new0(ScpiModel, 1));
    model->identity =
        keep(blocks, g_strdup(instrument_keys_pattern(yaml_node_need(root, "identity"))));
    model->link = read_link(root);
    read_checks(yaml_node_find(root, "checks"), &model->checks, blocks);
    model->connect = read_commands(yaml_node_find(root, "connect"), blocks);
    const char *error_query = read_line(yaml_node_find(root, "error_query"), TRUE, blocks);
    model->error_query = error_query != NULL ? error_query : "SYST:ERR?";

    YamlNode *source = yaml_node_find(root, "source");
    YamlNode *meter = yaml_node_find(root, "meter");
    read_outputs(source, &model->outputs, blocks);
    for (guint i = 0; i < N_MEASURANDS; i++)
        model->functions[i] =
            read_function(yaml_node_find(meter, INSTRUMENT_KEYS_MEASURANDS[i]), blocks);
    if (source == NULL && meter == NULL)
        yaml_node_refuse(root, "a model needs \"source\" or \"meter\"");
    return model;
}
