#include "station/setup/instrument_kind.h"

#include "drivers/instruments/ca410.h"
#include "drivers/instruments/external.h"
#include "drivers/instruments/hwmon.h"
#include "drivers/instruments/iio.h"
#include "drivers/instruments/scpi.h"
#include "drivers/instruments/typed.h"
#include "station/setup/instrument_keys.h"

#include <string.h>

#define MAX_HWMON_CHANNEL 64

/* Two roles on one output would undo each other's settings. */
static void take_output(const InstrumentEntry *entry, YamlNode *role, const char *output)
{
    if (g_ptr_array_find_with_equal_func(entry->outputs, output, g_str_equal, NULL))
        yaml_node_refuse(role, "another role already has this output of %s",
                         entry->instrument->name);
    g_ptr_array_add(entry->outputs, g_strdup(output));
}

static Instrument *read_scpi(const InstrumentEntry *entry, YamlNode *node, InstrumentConfig *config)
{
    LinkConfig link = entry->model->link;
    G_GNUC_UNUSED g_autofree char *place = instrument_keys_address(node, &link);
    config->address = yaml_node_text(yaml_node_find(node, "address"));
    return scpi_new(config, entry->model, &link);
}

/* 0 when it is refused. */
static guint read_channel(const ScpiOutputs *outputs, YamlNode *role)
{
    if (outputs->n_channels == 1 && yaml_node_find(role, "channel") == NULL)
        return 1;
    return yaml_node_count(yaml_node_need(role, "channel"), 1, outputs->n_channels);
}

static Source *scpi_source(const InstrumentEntry *entry, YamlNode *role, SourceUse use,
                           Scaling scaling)
{
    const ScpiOutputs *outputs = &entry->model->outputs;
    if (outputs->n_channels == 0)
        return NULL;
    ScpiSourceConfig config = {.channel = read_channel(outputs, role), .use = use};
    YamlNode *protect = yaml_node_find(role, "protect_v");
    config.protect_volts = instrument_keys_positive(protect, 0);
    config.settle_ms = instrument_keys_ms(yaml_node_find(role, "settle_ms"), outputs->settle_ms);
    if (*outputs->protect == NULL)
        yaml_node_refuse(protect, "%s has no over-voltage protection; fit one to the fixture",
                         entry->instrument->model);
    if (config.channel == 0)
        return NULL;
    YamlNode *polarity = yaml_node_find(role, "polarity");
    if (scaling.scale < 0 && !outputs->channels[config.channel - 1].floats)
        yaml_node_refuse(polarity,
                         "channel %u of %s is not isolated, so swapping its leads would "
                         "short it; use another channel",
                         config.channel, entry->instrument->model);
    g_autofree char *output = g_strdup_printf("%u", config.channel);
    take_output(entry, role, output);
    return scpi_source_new(entry->instrument, &config);
}

static Meter *scpi_meter(const InstrumentEntry *entry, YamlNode *role, Measurand measurand)
{
    const ScpiFunction *function = &entry->model->functions[measurand];
    if (function->reading.query != NULL)
        return scpi_meter_new(
            entry->instrument, measurand,
            instrument_keys_positive(yaml_node_find(role, "range"), function->range));
    const ScpiOutputs *outputs = &entry->model->outputs;
    if (outputs->n_channels == 0 || outputs->blind_when_off ||
        (measurand != MEASURAND_VOLTS && measurand != MEASURAND_AMPS))
        return NULL;
    return scpi_meter_new_readback(entry->instrument, measurand, read_channel(outputs, role));
}

const InstrumentKind INSTRUMENT_KIND_SCPI = {"scpi", read_scpi, scpi_source, scpi_meter, NULL};

static Instrument *read_ca410(G_GNUC_UNUSED const InstrumentEntry *entry, YamlNode *node,
                              InstrumentConfig *config)
{
    LinkConfig link = CA410_LINK;
    G_GNUC_UNUSED g_autofree char *place = instrument_keys_address(node, &link);
    config->address = yaml_node_text(yaml_node_find(node, "address"));
    YamlNode *zero = yaml_node_find(node, "zero");
    return ca410_new(config, &link, zero == NULL || yaml_node_flag(zero));
}

static Photometer *ca410_photometer(const InstrumentEntry *entry, G_GNUC_UNUSED YamlNode *role)
{
    return ca410_photometer_new(entry->instrument);
}

const InstrumentKind INSTRUMENT_KIND_CA410 = {"ca-410", read_ca410, NULL, NULL, ca410_photometer};

static SysfsConfig read_sysfs(YamlNode *node, InstrumentConfig *config)
{
    SysfsConfig sysfs;
    sysfs.name = yaml_node_text(yaml_node_need(node, "device"));
    sysfs.bus_path = config->address = yaml_node_text(yaml_node_find(node, "address"));
    const char *root = yaml_node_text(yaml_node_find(node, "sysfs"));
    sysfs.root = root != NULL ? root : "/sys";
    return sysfs;
}

static Instrument *read_iio(G_GNUC_UNUSED const InstrumentEntry *entry, YamlNode *node,
                            InstrumentConfig *config)
{
    SysfsConfig sysfs = read_sysfs(node, config);
    return iio_new(config, &sysfs);
}

static const char *read_iio_channel(YamlNode *node)
{
    const char *text = yaml_node_text(node);
    if (text != NULL && !link_matches("^[a-z0-9_-]{1,32}\\z", text))
        yaml_node_refuse(node, "%s is not a channel such as 0 or 0-voltage1", text);
    return text != NULL ? text : "";
}

static Source *iio_source(const InstrumentEntry *entry, YamlNode *role, SourceUse use,
                          Scaling scaling)
{
    IioDacConfig config;
    config.channel = read_iio_channel(yaml_node_need(role, "channel"));
    config.bits = yaml_node_count(yaml_node_need(role, "bits"), 1, 24);
    config.off_volts =
        scaled_to_instrument(scaling, instrument_keys_number(yaml_node_need(role, "off_v"), 0));
    if (use != SOURCE_USE_BIAS)
        yaml_node_refuse(role, "a DAC neither limits nor measures a current, so it can only be "
                               "the source of VO");
    take_output(entry, role, config.channel);
    return iio_source_new(entry->instrument, &config);
}

static Meter *iio_meter(const InstrumentEntry *entry, YamlNode *role, Measurand measurand)
{
    /* Its step is not known until it is reached, and the electrical limits depend on it. */
    if (measurand == MEASURAND_VOLTS || measurand == MEASURAND_AMPS)
        yaml_node_need(role, "resolution");
    return iio_meter_new(entry->instrument, measurand,
                         read_iio_channel(yaml_node_find(role, "channel")));
}

const InstrumentKind INSTRUMENT_KIND_IIO = {"iio", read_iio, iio_source, iio_meter, NULL};

static Instrument *read_hwmon(G_GNUC_UNUSED const InstrumentEntry *entry, YamlNode *node,
                              InstrumentConfig *config)
{
    SysfsConfig sysfs = read_sysfs(node, config);
    return hwmon_new(config, &sysfs);
}

static Meter *hwmon_meter(const InstrumentEntry *entry, YamlNode *role, Measurand measurand)
{
    if (measurand == MEASURAND_LUX)
        return NULL;
    /* On a current monitor, in0 is across the shunt and in1 is the bus. */
    guint channel = yaml_node_find(role, "shunt_ohms") != NULL ? 0 : 1;
    YamlNode *node = yaml_node_find(role, "channel");
    if (node != NULL)
        channel = yaml_node_count(node, 0, MAX_HWMON_CHANNEL);
    YamlNode *shunt = measurand == MEASURAND_AMPS ? yaml_node_need(role, "set_shunt_ohms") : NULL;
    return hwmon_meter_new(entry->instrument, measurand, channel,
                           instrument_keys_positive(shunt, 0));
}

const InstrumentKind INSTRUMENT_KIND_HWMON = {"hwmon", read_hwmon, NULL, hwmon_meter, NULL};

static GStrv read_argv(YamlNode *list)
{
    GStrv argv = instrument_keys_dup_words(list);
    if (argv[0] == NULL)
        yaml_node_refuse(list, "the list is empty");
    else if (strchr(argv[0], '/') != NULL && !g_path_is_absolute(argv[0]))
        yaml_node_refuse(list, "give the whole path of %s, or a name that is on PATH", argv[0]);
    return argv;
}

static Instrument *read_command(G_GNUC_UNUSED const InstrumentEntry *entry, YamlNode *node,
                                InstrumentConfig *config)
{
    g_auto(GStrv) command = read_argv(yaml_node_need(node, "command"));
    g_auto(GStrv) identify = read_argv(yaml_node_find(node, "identify"));
    return external_new(config, (const char *const *)command, (const char *const *)identify);
}

static const char *read_pattern(YamlNode *role, const char *group)
{
    YamlNode *node = yaml_node_find(role, "pattern");
    const char *pattern = instrument_keys_pattern(node);
    g_autoptr(GRegex) regex = pattern != NULL ? g_regex_new(pattern, G_REGEX_RAW, 0, NULL) : NULL;
    if (regex != NULL && g_regex_get_string_number(regex, group) < 0)
        yaml_node_refuse(node, "it needs a group (?<%s>...)", group);
    return pattern;
}

static Source *command_source(const InstrumentEntry *entry, YamlNode *role,
                              G_GNUC_UNUSED SourceUse use, G_GNUC_UNUSED Scaling scaling)
{
    g_auto(GStrv) args = instrument_keys_dup_words(yaml_node_find(role, "args"));
    g_autofree char *output = g_strjoinv("\n", args);
    take_output(entry, role, output);
    Source *source = external_source_new(entry->instrument, (const char *const *)args);
    source->can_reverse = yaml_node_flag(yaml_node_find(role, "can_reverse"));
    return source;
}

static Meter *command_meter(const InstrumentEntry *entry, YamlNode *role,
                            G_GNUC_UNUSED Measurand measurand)
{
    g_auto(GStrv) args = instrument_keys_dup_words(yaml_node_find(role, "args"));
    return external_meter_new(entry->instrument, (const char *const *)args,
                              read_pattern(role, "value"));
}

static Photometer *command_photometer(const InstrumentEntry *entry, YamlNode *role)
{
    g_auto(GStrv) args = instrument_keys_dup_words(yaml_node_find(role, "args"));
    return external_photometer_new(entry->instrument, (const char *const *)args,
                                   read_pattern(role, "luminance"));
}

const InstrumentKind INSTRUMENT_KIND_COMMAND = {"command", read_command, command_source,
                                                command_meter, command_photometer};

static Instrument *read_operator(G_GNUC_UNUSED const InstrumentEntry *entry, YamlNode *node,
                                 InstrumentConfig *config)
{
    return typed_new(config, yaml_node_text(yaml_node_find(node, "identity")));
}

static Meter *operator_meter(const InstrumentEntry *entry, YamlNode *role, Measurand measurand)
{
    return typed_meter_new(entry->instrument, entry->typist, measurand,
                           yaml_node_text(yaml_node_find(role, "prompt")));
}

static Photometer *operator_photometer(const InstrumentEntry *entry, YamlNode *role)
{
    return typed_photometer_new(entry->instrument, entry->typist,
                                yaml_node_text(yaml_node_find(role, "prompt")));
}

const InstrumentKind INSTRUMENT_KIND_OPERATOR = {"operator", read_operator, NULL, operator_meter,
                                                 operator_photometer};
