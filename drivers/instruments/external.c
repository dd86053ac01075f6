#include "drivers/instruments/external.h"

#include "drivers/instruments/program.h"
#include "drivers/instruments/reading.h"

#include <math.h>
#include <string.h>

/* Estimates that keep a program away from work that must be brief, unless its role says more. */
#define READING_US 1000000
#define PULSE_US 1000000

#define ONE_VALUE "\\A(?<value>\\S+)\\z"
#define ONE_LEVEL "\\A(?<volts>\\S+)\\s+(?<amps>\\S+)\\z"
#define ONE_LIGHT "\\A(?<luminance>\\S+)(\\s+(?<x>\\S+)\\s+(?<y>\\S+)(\\s+(?<peak_nm>\\S+))?)?\\z"

typedef struct {
    Instrument instrument;
    GStrv command;
    GStrv identify;
} External;

/* One role's way of running the program. */
typedef struct {
    External *external;
    const char **args;
    const char *pattern;
} Call;

typedef struct {
    Meter meter;
    Call call;
} ExternalMeter;

typedef struct {
    Photometer photometer;
    Call call;
} ExternalPhotometer;

typedef struct {
    Source source;
    Call call;
    gboolean is_set;
} ExternalSource;

/* A number that the output gives. */
typedef struct {
    const char *group;
    double *value;
    gboolean optional;
} Wanted;

static Call call_new(Instrument *instrument, const char *const *args, const char *pattern)
{
    guint n_args = g_strv_length((GStrv)args);
    Call call = {(External *)instrument, instrument_keep(instrument, g_new0(char *, n_args + 1)),
                 instrument_keep(instrument, g_strdup(pattern))};
    for (guint i = 0; i < n_args; i++)
        call.args[i] = instrument_keep(instrument, g_strdup(args[i]));
    return call;
}

static char *run(const Call *call, const char **words, GError **error)
{
    const Instrument *instrument = &call->external->instrument;
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_addv(builder, (const char **)call->external->command);
    g_strv_builder_addv(builder, call->args);
    g_strv_builder_addv(builder, words);
    g_auto(GStrv) argv = g_strv_builder_end(builder);
    return program_run(instrument, (const char *const *)argv, error);
}

static gboolean run_for_numbers(const Call *call, const char *verb, const Wanted *wanted,
                                gsize n_wanted, GError **error)
{
    g_autofree char *output = run(call, (const char *[]){verb, NULL}, error);
    if (output == NULL)
        return FALSE;
    g_autoptr(GRegex) regex = g_regex_new(call->pattern, G_REGEX_RAW | G_REGEX_MULTILINE, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    gboolean matched = g_regex_match(regex, output, 0, &match);
    for (const Wanted *number = wanted; number < wanted + n_wanted; number++) {
        g_autofree char *text = matched ? g_match_info_fetch_named(match, number->group) : NULL;
        if (number->optional && (text == NULL || *text == '\0'))
            *number->value = NAN;
        else if (!reading_parse(call->external->instrument.label, output, text, number->value,
                                error))
            return FALSE;
    }
    return TRUE;
}

// NOLINTNEXTLINE(readability-non-const-parameter): written through `wanted`
static gboolean external_read(Meter *meter, double *value, GError **error)
{
    const Wanted wanted = {"value", value, FALSE};
    return run_for_numbers(&((ExternalMeter *)meter)->call, NULL, &wanted, 1, error);
}

Meter *external_meter_new(Instrument *instrument, const char *const *args, const char *pattern)
{
    static const MeterOps ops = {external_read};
    ExternalMeter *self = instrument_keep(instrument, g_new(ExternalMeter, 1));
    *self = (ExternalMeter){{.ops = &ops, .identity = instrument->label},
                            call_new(instrument, args, pattern != NULL ? pattern : ONE_VALUE)};
    return &self->meter;
}

static gboolean external_read_light(Photometer *photometer, Light *light, GError **error)
{
    const Wanted wanted[] = {{"luminance", &light->luminance_cd_m2, FALSE},
                             {"x", &light->x, TRUE},
                             {"y", &light->y, TRUE},
                             {"peak_nm", &light->peak_nm, TRUE}};
    return run_for_numbers(&((ExternalPhotometer *)photometer)->call, NULL, wanted,
                           G_N_ELEMENTS(wanted), error);
}

Photometer *external_photometer_new(Instrument *instrument, const char *const *args,
                                    const char *pattern)
{
    static const PhotometerOps ops = {external_read_light};
    ExternalPhotometer *self = instrument_keep(instrument, g_new(ExternalPhotometer, 1));
    *self =
        (ExternalPhotometer){{.ops = &ops, .identity = instrument->label, .reading_us = READING_US},
                             call_new(instrument, args, pattern != NULL ? pattern : ONE_LIGHT)};
    return &self->photometer;
}

static gboolean external_set(Source *source, SourceLevel level, GError **error)
{
    ExternalSource *self = (ExternalSource *)source;
    ReadingText volts = reading_format(level.volts);
    ReadingText amps = reading_format(level.amps);
    g_autofree char *output =
        run(&self->call, (const char *[]){"set", volts.text, amps.text, NULL}, error);
    self->is_set = output != NULL;
    return self->is_set;
}

/* The program prints the state that it has read back. */
static gboolean switch_to(const ExternalSource *self, const char *state, GError **error)
{
    g_autofree char *output = run(&self->call, (const char *[]){state, NULL}, error);
    return output != NULL &&
           (g_ascii_strcasecmp(output, state) == 0 ||
            instrument_fail(self->source.identity, error, FIXTURE_ERROR_FAILED,
                            "it printed %s, and should confirm its output's state with \"%s\"",
                            reading_quote(output).text, state));
}

static gboolean external_enable(Source *source, gboolean on, GError **error)
{
    const ExternalSource *self = (ExternalSource *)source;
    if (!on)
        return switch_to(self, "off", NULL) || switch_to(self, "off", error);
    if (!self->is_set)
        return source_refuse_unset(source, error);
    if (switch_to(self, "on", error))
        return TRUE;
    switch_to(self, "off", NULL);
    return FALSE;
}

static gboolean external_measure(Source *source, SourceLevel *level, GError **error)
{
    const Wanted wanted[] = {{"volts", &level->volts, FALSE}, {"amps", &level->amps, FALSE}};
    return run_for_numbers(&((ExternalSource *)source)->call, "measure", wanted,
                           G_N_ELEMENTS(wanted), error);
}

Source *external_source_new(Instrument *instrument, const char *const *args)
{
    static const SourceOps ops = {external_set, external_enable, external_measure};
    ExternalSource *self = instrument_keep(instrument, g_new(ExternalSource, 1));
    *self = (ExternalSource){
        .source = {.ops = &ops, .identity = instrument->label, .pulse_us = PULSE_US},
        .call = call_new(instrument, args, ONE_LEVEL)};
    return &self->source;
}

static gboolean external_identify(Instrument *instrument, GError **error)
{
    const External *self = (External *)instrument;
    char *identity = g_find_program_in_path(self->command[0]);
    if (identity == NULL)
        return instrument_fail(instrument->label, error, FIXTURE_ERROR_FAILED,
                               "there is no program %s; check its path and its mode",
                               self->command[0]);
    if (self->identify[0] != NULL) {
        g_free(identity);
        identity = program_run(instrument, (const char *const *)self->identify, error);
        if (identity == NULL)
            return FALSE;
        identity[strcspn(identity, "\r\n")] = '\0';
    }
    instrument_set_identity(instrument, identity);
    return TRUE;
}

static void external_clear(Instrument *instrument)
{
    g_strfreev(((External *)instrument)->command);
    g_strfreev(((External *)instrument)->identify);
}

Instrument *external_new(const InstrumentConfig *config, const char *const *command,
                         const char *const *identify)
{
    static const InstrumentOps ops = {external_identify, external_clear};
    External *self = instrument_new(sizeof *self, &ops, config);
    self->command = g_strdupv((GStrv)command);
    self->identify = g_strdupv((GStrv)identify);
    return &self->instrument;
}
