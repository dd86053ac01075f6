#include "station/setup/instrument_setup.h"

#include "station/setup/instrument_keys.h"
#include "station/setup/instrument_kind.h"
#include "station/setup/instrument_model.h"

#define DEFAULT_TIMEOUT_MS 2000
#define SHORTEST_TIMEOUT_MS 10
#define LONGEST_TIMEOUT_MS 60000

static const InstrumentKind *const KINDS[] = {
    &INSTRUMENT_KIND_SCPI,  &INSTRUMENT_KIND_CA410,   &INSTRUMENT_KIND_IIO,
    &INSTRUMENT_KIND_HWMON, &INSTRUMENT_KIND_COMMAND, &INSTRUMENT_KIND_OPERATOR,
};

struct InstrumentSetup {
    char *data_dir;
    const Typist *typist;
    GPtrArray *instruments;
    GHashTable *entries; /* InstrumentEntry by name */
    GPtrArray *model_blocks;
};

static void entry_free(gpointer data)
{
    InstrumentEntry *entry = data;
    instrument_free(entry->instrument);
    g_ptr_array_unref(entry->outputs);
    g_free(entry);
}

InstrumentSetup *instrument_setup_new(const char *data_dir, const Typist *typist)
{
    InstrumentSetup *setup = g_new(InstrumentSetup, 1);
    *setup = (InstrumentSetup){
        .data_dir = g_strdup(data_dir),
        .typist = typist,
        .instruments = g_ptr_array_new(),
        .entries = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, entry_free),
        .model_blocks = g_ptr_array_new_with_free_func(g_free),
    };
    return setup;
}

void instrument_setup_free(InstrumentSetup *setup)
{
    if (setup == NULL)
        return;
    g_hash_table_unref(setup->entries);
    g_ptr_array_unref(setup->instruments);
    g_ptr_array_unref(setup->model_blocks);
    g_free(setup->data_dir);
    g_free(setup);
}

/* After a refusal the keys that belong cannot be told, so none is to be reported as unknown. */
static void pass_over(YamlNode *mapping)
{
    yaml_node_first_entry(mapping);
}

static const InstrumentKind *read_kind(YamlNode *node)
{
    const char *names[G_N_ELEMENTS(KINDS)];
    for (gsize i = 0; i < G_N_ELEMENTS(KINDS); i++)
        names[i] = KINDS[i]->name;
    YamlNode *kind = yaml_node_find(node, "kind");
    if (kind == NULL && yaml_node_find(node, "model") == NULL)
        yaml_node_refuse(node, "give the \"model\" of a SCPI instrument, or a \"kind\"");
    return KINDS[yaml_node_choice(kind, names, G_N_ELEMENTS(names))];
}

static void read_calibration(YamlNode *node, Instrument *instrument)
{
    YamlNode *due = yaml_node_find(node, "calibration_due");
    char *calibrated = instrument_keys_dup_date(yaml_node_find(node, "calibrated"));
    instrument->calibrated = calibrated;
    instrument->calibration_due = instrument_keys_dup_date(due);
    if (calibrated != NULL && instrument_is_overdue(instrument, calibrated))
        yaml_node_refuse(due, "it lies before the calibration, on %s", calibrated);
}

/* Each would hold a connection of its own, and most instruments take only one. */
static void refuse_twin(const InstrumentSetup *setup, YamlNode *node, const Instrument *instrument)
{
    for (guint i = 0; instrument->address != NULL && i < setup->instruments->len; i++) {
        const Instrument *other = setup->instruments->pdata[i];
        if (g_strcmp0(other->address, instrument->address) == 0)
            yaml_node_refuse(yaml_node_find(node, "address"),
                             "%s has the same address; let the roles share that one", other->name);
    }
}

void instrument_setup_add(InstrumentSetup *setup, YamlNode *entry)
{
    if (entry == NULL)
        return;
    InstrumentEntry added = {.kind = read_kind(entry), .typist = setup->typist};
    InstrumentConfig config = {yaml_node_key(entry), added.kind->name, NULL, DEFAULT_TIMEOUT_MS};
    if (config.name == NULL || !yaml_node_is_safe_name(config.name))
        yaml_node_refuse(entry, "an instrument's name is up to 64 letters, digits, dots, hyphens "
                                "and underscores");
    YamlNode *timeout = yaml_node_find(entry, "timeout_ms");
    if (timeout != NULL)
        config.timeout_ms = yaml_node_count(timeout, SHORTEST_TIMEOUT_MS, LONGEST_TIMEOUT_MS);
    if (added.kind == &INSTRUMENT_KIND_SCPI) {
        YamlNode *model = yaml_node_need(entry, "model");
        added.model = instrument_model_load(setup->data_dir, model, setup->model_blocks);
        config.model = yaml_node_name(model);
    }
    if (!yaml_node_is_sound(entry)) {
        pass_over(entry);
        return;
    }
    added.instrument = added.kind->read(&added, entry, &config);
    read_calibration(entry, added.instrument);
    refuse_twin(setup, entry, added.instrument);
    added.outputs = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(setup->instruments, added.instrument);
    g_hash_table_insert(setup->entries, added.instrument->name, g_memdup2(&added, sizeof added));
}

const GPtrArray *instrument_setup_list(const InstrumentSetup *setup)
{
    return setup->instruments;
}

Instrument *instrument_setup_find(const InstrumentSetup *setup, const char *name)
{
    const InstrumentEntry *entry = name != NULL ? g_hash_table_lookup(setup->entries, name) : NULL;
    return entry != NULL ? entry->instrument : NULL;
}

static const InstrumentEntry *find_entry(const InstrumentSetup *setup, YamlNode *role)
{
    YamlNode *node = yaml_node_need(role, "instrument");
    const char *name = yaml_node_text(node);
    const InstrumentEntry *entry = name != NULL ? g_hash_table_lookup(setup->entries, name) : NULL;
    if (entry != NULL)
        return entry;
    if (name != NULL) {
        yaml_node_refuse(node, "%s is not among the instruments", name);
        pass_over(role);
    }
    return NULL;
}

static gpointer refuse_role(const InstrumentEntry *entry, YamlNode *role, const char *verb,
                            const char *object)
{
    yaml_node_refuse(yaml_node_find(role, "instrument"), "%s cannot %s %s",
                     entry->instrument->label, verb, object);
    pass_over(role);
    return NULL;
}

static gboolean has_nobody(const InstrumentEntry *entry)
{
    return entry->kind == &INSTRUMENT_KIND_OPERATOR && entry->typist == NULL;
}

static Scaling read_scaling(YamlNode *role)
{
    static const char *const POLARITIES[] = {"positive", "negative"};
    YamlNode *scale = yaml_node_find(role, "scale");
    Scaling scaling = {instrument_keys_number(scale, 1),
                       instrument_keys_number(yaml_node_find(role, "offset"), 0)};
    if (scaling.scale == 0) {
        yaml_node_refuse(scale, "it cannot be 0");
        scaling.scale = 1;
    }
    if (yaml_node_choice(yaml_node_find(role, "polarity"), POLARITIES, G_N_ELEMENTS(POLARITIES)))
        scaling.scale = -scaling.scale;
    return scaling;
}

static gboolean is_direct(Scaling scaling)
{
    return scaling.scale == 1 && scaling.offset == 0;
}

static void read_resolution(YamlNode *role, const char *key, double *resolution)
{
    *resolution = instrument_keys_positive(yaml_node_find(role, key), *resolution);
}

static void read_duration(YamlNode *role, const char *key, guint *us)
{
    *us = instrument_keys_ms(yaml_node_find(role, key), *us / 1000) * 1000;
}

Source *instrument_setup_source(InstrumentSetup *setup, YamlNode *role, SourceUse use)
{
    const InstrumentEntry *entry = find_entry(setup, role);
    if (entry == NULL)
        return NULL;
    Scaling scaling = read_scaling(role);
    const InstrumentKind *kind = entry->kind;
    Source *source = kind->source != NULL ? kind->source(entry, role, use, scaling) : NULL;
    if (source == NULL)
        return refuse_role(entry, role, "be", "a source");
    if (!is_direct(scaling))
        source = scaled_source_new(entry->instrument, source, scaling);
    read_resolution(role, "resolution_v", &source->resolution.volts);
    read_resolution(role, "resolution_a", &source->resolution.amps);
    read_duration(role, "pulse_ms", &source->pulse_us);
    return yaml_node_is_sound(role) ? source : NULL;
}

Meter *instrument_setup_meter(InstrumentSetup *setup, YamlNode *role, Measurand measurand)
{
    const InstrumentEntry *entry = find_entry(setup, role);
    if (entry == NULL)
        return NULL;
    Scaling scaling = read_scaling(role);
    YamlNode *shunt = yaml_node_find(role, "shunt_ohms");
    if (measurand != MEASURAND_AMPS)
        yaml_node_refuse(shunt, "only an ammeter has a shunt");
    scaling.scale /= instrument_keys_positive(shunt, 1);
    Measurand sensed = shunt != NULL ? MEASURAND_VOLTS : measurand;
    Meter *meter = entry->kind->meter != NULL ? entry->kind->meter(entry, role, sensed) : NULL;
    if (meter == NULL)
        return refuse_role(entry, role, "read", INSTRUMENT_KEYS_MEASURANDS[sensed]);
    if (!is_direct(scaling))
        meter = scaled_meter_new(entry->instrument, meter, scaling);

    /* No setting makes hwmon's whole milliamps any finer. */
    double own = meter->resolution;
    read_resolution(role, "resolution", &meter->resolution);
    if (entry->kind == &INSTRUMENT_KIND_HWMON)
        meter->resolution = MAX(meter->resolution, own);
    return yaml_node_is_sound(role) && !has_nobody(entry) ? meter : NULL;
}

Photometer *instrument_setup_photometer(InstrumentSetup *setup, YamlNode *role)
{
    const InstrumentEntry *entry = find_entry(setup, role);
    if (entry == NULL)
        return NULL;
    if (entry->kind->photometer == NULL)
        return refuse_role(entry, role, "be", "a photometer");
    Photometer *photometer = entry->kind->photometer(entry, role);
    read_resolution(role, "resolution", &photometer->resolution);
    read_duration(role, "reading_ms", &photometer->reading_us);
    return yaml_node_is_sound(role) && !has_nobody(entry) ? photometer : NULL;
}
