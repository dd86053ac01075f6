#include "drivers/instruments/scpi_private.h"

#include "drivers/instruments/reading.h"

#include <math.h>

/* An output below this share of both of its settings is regulating neither. */
#define REGULATING 0.9

typedef struct {
    Source source;
    Scpi *scpi;
    const ScpiOutputs *outputs;
    ScpiSourceConfig config;
    ScpiValues values;    /* with the last setting that the instrument took */
    gboolean is_set;      /* whether there is such a setting */
    const ScpiMode *mode; /* what the instrument was prepared for, */
    guint connection;     /* and on which connection */
    gboolean holds_setting;
    gboolean on;
    gint64 settled_us;
} ScpiSource;

static gboolean read_state(ScpiSource *self, gboolean *on, GError **error)
{
    const ScpiOutputs *outputs = self->outputs;
    g_autofree char *reply = scpi_ask(self->scpi, outputs->state_query, &self->values, error);
    if (reply == NULL)
        return FALSE;
    const char *form = outputs->state_is_hex ? "^" READING_BLANKS "(0x)?[0-9a-f]{1,8}\\s*$"
                                             : "^" READING_BLANKS "(ON|OFF|\\+?[01])\\s*$";
    if (!link_matches(form, reply))
        return scpi_distrust(self->scpi, "the state of an output", reply, error);
    guint bit = outputs->channels[self->config.channel - 1].on_bit;
    *on = outputs->state_is_hex ? (g_ascii_strtoull(reply, NULL, 16) >> bit & 1) != 0
                                : link_matches("ON|1", reply);
    return TRUE;
}

/* A tripped protection is reported and never cleared: on some supplies, clearing it switches the
 * output back on. */
static gboolean confirm_on(ScpiSource *self, GError **error)
{
    gboolean on = FALSE;
    if (!read_state(self, &on, error))
        return FALSE;
    return on || (scpi_check(self->scpi, &self->outputs->trips, &self->values, error) &&
                  instrument_fail(self->source.identity, error, FIXTURE_ERROR_FAILED,
                                  "the output is off, and should be on; look at its panel for a "
                                  "tripped protection or an open interlock"));
}

static gboolean try_off(ScpiSource *self, GError **error)
{
    gboolean on = TRUE;
    if (!scpi_reach(self->scpi, error) ||
        !scpi_send(self->scpi, self->outputs->off, &self->values, error) ||
        !read_state(self, &on, error))
        return FALSE;
    return !on || instrument_fail(self->source.identity, error, FIXTURE_ERROR_FAILED,
                                  "the output stays on; switch it off at its panel");
}

static gboolean switch_off(ScpiSource *self, GError **error)
{
    self->on = FALSE;
    if (try_off(self, NULL))
        return TRUE;
    link_close(self->scpi->link);
    return try_off(self, error);
}

static void start_settling(ScpiSource *self)
{
    self->settled_us = g_get_monotonic_time() + self->config.settle_ms * G_TIME_SPAN_MILLISECOND;
}

static gboolean switch_on(ScpiSource *self, GError **error)
{
    self->on = scpi_send(self->scpi, self->outputs->on, &self->values, error);
    start_settling(self);
    if (self->on && confirm_on(self, error))
        return TRUE;
    /* The command may have been obeyed, although its confirmation was lost. */
    switch_off(self, NULL);
    return FALSE;
}

/* A reversed LED is tested for leakage at a voltage. */
static const ScpiMode *mode_for(const ScpiSource *self, SourceLevel level)
{
    const ScpiOutputs *outputs = self->outputs;
    gboolean forces_current =
        self->config.use == SOURCE_USE_LED && level.volts > 0 && *outputs->current.set != NULL;
    return forces_current ? &outputs->current : &outputs->voltage;
}

static gboolean prepare(ScpiSource *self, const ScpiMode *mode, GError **error)
{
    ScpiValues cut_off = {.channel = self->config.channel,
                          .level.volts = self->config.protect_volts};
    self->mode = NULL;
    if (!scpi_order(self->scpi, mode->prepare, &self->values, error) ||
        (cut_off.level.volts > 0 &&
         !scpi_order(self->scpi, self->outputs->protect, &cut_off, error)))
        return FALSE;
    self->mode = mode;
    self->connection = self->scpi->connection;
    return TRUE;
}

static gboolean is_prepared(const ScpiSource *self, const ScpiMode *mode)
{
    return self->mode == mode && self->connection == self->scpi->connection;
}

static gboolean apply(ScpiSource *self, SourceLevel level, GError **error)
{
    const ScpiMode *mode = mode_for(self, level);
    ScpiValues values = {.channel = self->config.channel, .level = level};
    self->holds_setting = FALSE;
    if ((!is_prepared(self, mode) && !prepare(self, mode, error)) ||
        !scpi_order(self->scpi, mode->set, &values, error))
        return FALSE;
    start_settling(self);
    return TRUE;
}

static gboolean check_range(const ScpiSource *self, SourceLevel level, GError **error)
{
    const ScpiChannel *channel = &self->outputs->channels[self->config.channel - 1];
    const char *identity = self->source.identity;
    if (level.volts < channel->min_volts || level.volts > channel->max_volts)
        return fixture_error_refuse(error, "%s cannot give %g V: its range is %g to %g V", identity,
                                    level.volts, channel->min_volts, channel->max_volts);
    if (level.amps < channel->min_amps || level.amps > channel->max_amps)
        return fixture_error_refuse(error, "%s cannot limit at %g A: its range is %g to %g A",
                                    identity, level.amps, channel->min_amps, channel->max_amps);
    if (self->config.protect_volts > 0 && fabs(level.volts) >= self->config.protect_volts)
        return fixture_error_refuse(error, "%s cannot give %g V: protect_v cuts it off at %g V",
                                    identity, level.volts, self->config.protect_volts);
    return TRUE;
}

static gboolean scpi_source_set(Source *source, SourceLevel level, GError **error)
{
    ScpiSource *self = (ScpiSource *)source;
    self->is_set = FALSE;
    if (!check_range(self, level, error) || !scpi_begin(self->scpi, error))
        return FALSE;
    /* A source meter would apply the new mode's old level until it is given the new one. */
    gboolean restarts = self->on && self->mode != mode_for(self, level);
    if ((restarts && !switch_off(self, error)) || !apply(self, level, error))
        return FALSE;
    self->values.level = level;
    self->is_set = self->holds_setting = TRUE;
    return !restarts || switch_on(self, error);
}

static gboolean scpi_source_enable(Source *source, gboolean on, GError **error)
{
    ScpiSource *self = (ScpiSource *)source;
    if (!on)
        return switch_off(self, error);
    if (!self->is_set)
        return source_refuse_unset(source, error);
    if (!scpi_begin(self->scpi, error))
        return FALSE;
    if (!self->holds_setting || self->connection != self->scpi->connection)
        self->holds_setting = apply(self, self->values.level, error);
    return self->holds_setting && switch_on(self, error);
}

static gboolean read_level(ScpiSource *self, SourceLevel *level, GError **error)
{
    const ScpiReading *volts = &self->outputs->volts;
    const ScpiReading *amps = &self->outputs->amps;
    vigil_sleep_until(&self->scpi->instrument.vigil, self->settled_us);
    g_autofree char *reply = scpi_fetch(self->scpi, volts, &self->values, error);
    if (reply == NULL || !scpi_parse(self->scpi, volts, reply, &level->volts, error))
        return FALSE;
    if (*amps->before != NULL || !g_str_equal(amps->query, volts->query)) {
        g_free(reply);
        reply = scpi_fetch(self->scpi, amps, &self->values, error);
    }
    return reply != NULL && scpi_parse(self->scpi, amps, reply, &level->amps, error);
}

/* A source meter reads only with its output on. A rail is therefore held at 0 V for the reading,
 * within its current limit, so that one which is charged or fed from elsewhere still shows. */
static gboolean read_idle_rail(ScpiSource *self, SourceLevel *level, GError **error)
{
    double least_amps = self->outputs->channels[self->config.channel - 1].min_amps;
    SourceLevel idle = {0, MAX(self->values.level.amps, least_amps)};
    if (!apply(self, idle, error) || !switch_on(self, error))
        return FALSE;
    gboolean read = read_level(self, level, error);
    return switch_off(self, read ? error : NULL) && read;
}

static gboolean scpi_source_measure(Source *source, SourceLevel *level, GError **error)
{
    ScpiSource *self = (ScpiSource *)source;
    if (!scpi_begin(self->scpi, error))
        return FALSE;
    if (self->outputs->blind_when_off) {
        gboolean on = self->on;
        if (!(on ? confirm_on(self, error) : read_state(self, &on, error)))
            return FALSE;
        if (!on && source->blind_when_off)
            return fixture_error_refuse(error, "%s cannot measure while its output is off",
                                        source->identity);
        return on ? read_level(self, level, error) : read_idle_rail(self, level, error);
    }
    if (!read_level(self, level, error))
        return FALSE;
    /* An output that has tripped must not be taken for a module that is open. */
    SourceLevel setting = self->values.level;
    gboolean regulates = fabs(level->volts) >= fabs(setting.volts) * REGULATING ||
                         fabs(level->amps) >= setting.amps * REGULATING;
    return !self->on || regulates || confirm_on(self, error);
}

Source *scpi_source_new(Instrument *instrument, const ScpiSourceConfig *config)
{
    static const SourceOps ops = {scpi_source_set, scpi_source_enable, scpi_source_measure};
    ScpiSource *self = instrument_keep(instrument, g_new0(ScpiSource, 1));
    self->scpi = (Scpi *)instrument;
    self->config = *config;
    self->values.channel = config->channel;
    const ScpiModel *model = self->scpi->model;
    const ScpiOutputs *outputs = self->outputs = &model->outputs;
    char *identity = outputs->n_channels > 1
                         ? g_strdup_printf("%s channel %u", instrument->label, config->channel)
                         : g_strdup(instrument->label);
    guint pulse_ms = MAX(config->settle_ms, model->link.write_pause_ms) + outputs->reading_ms;
    self->source = (Source){
        .ops = &ops,
        .identity = instrument_keep(instrument, identity),
        .can_reverse = outputs->channels[config->channel - 1].min_volts < 0,
        .grounded = !outputs->channels[config->channel - 1].floats,
        .blind_when_off = outputs->blind_when_off && config->use != SOURCE_USE_RAIL,
        .resolution = outputs->resolution,
        .pulse_us = pulse_ms * 1000,
    };
    return &self->source;
}
