#include "drivers/instruments/iio.h"

#include <math.h>

/* The kernel's names, and what one of its units is in ours. */
static const struct {
    const char *type;
    double unit;
} INPUTS[N_MEASURANDS] = {
    [MEASURAND_VOLTS] = {"in_voltage", 1e-3}, [MEASURAND_AMPS] = {"in_current", 1e-3},
    [MEASURAND_CELSIUS] = {"in_temp", 1e-3},  [MEASURAND_HUMIDITY] = {"in_humidityrelative", 1e-3},
    [MEASURAND_LUX] = {"in_illuminance", 1},
};

typedef struct {
    Instrument *instrument;
    const char *type;
    const char *index;
} Channel;

typedef struct {
    Meter meter;
    Channel channel;
    double unit;
} IioMeter;

typedef struct {
    Source source;
    Channel channel;
    double top_code;
    double off_volts;
    double volts; /* NAN until it is set */
    gboolean on;
} IioSource;

Instrument *iio_new(const InstrumentConfig *config, const SysfsConfig *sysfs)
{
    return sysfs_new(config, sysfs, "bus/iio/devices");
}

static char *own_attribute(const Channel *channel, const char *suffix)
{
    return g_strconcat(channel->type, channel->index, "_", suffix, NULL);
}

/* The channel's own attribute, or else the one that it shares with its type. */
static char *find_attribute(const Channel *channel, const char *suffix)
{
    char *own = own_attribute(channel, suffix);
    if (sysfs_has(channel->instrument, own))
        return own;
    g_free(own);
    gboolean differential = g_strrstr(channel->index, "-voltage") != NULL;
    return g_strconcat(channel->type, differential ? "-voltage_" : "_", suffix, NULL);
}

/* Without a scale the counts have no unit, so only the offset may be missing. */
static gboolean read_conversion(const Channel *channel, double *scale, double *offset,
                                GError **error)
{
    g_autofree char *scale_name = find_attribute(channel, "scale");
    g_autofree char *offset_name = find_attribute(channel, "offset");
    *offset = 0;
    return sysfs_read(channel->instrument, scale_name, scale, error) &&
           (!sysfs_has(channel->instrument, offset_name) ||
            sysfs_read(channel->instrument, offset_name, offset, error));
}

static gboolean iio_read(Meter *meter, double *value, GError **error)
{
    const IioMeter *self = (IioMeter *)meter;
    Instrument *instrument = self->channel.instrument;
    g_autofree char *processed = own_attribute(&self->channel, "input");
    g_autofree char *raw = own_attribute(&self->channel, "raw");
    if (!sysfs_find(instrument, error))
        return FALSE;
    gboolean is_raw = !sysfs_has(instrument, processed);
    double scale = 1;
    double offset = 0;
    if (!sysfs_read(instrument, is_raw ? raw : processed, value, error) ||
        (is_raw && !read_conversion(&self->channel, &scale, &offset, error)))
        return FALSE;
    *value = (*value + offset) * scale * self->unit;
    return TRUE;
}

Meter *iio_meter_new(Instrument *instrument, Measurand measurand, const char *channel)
{
    static const MeterOps ops = {iio_read};
    IioMeter *self = instrument_keep(instrument, g_new(IioMeter, 1));
    *self = (IioMeter){
        {.ops = &ops, .identity = instrument->label},
        {instrument, INPUTS[measurand].type, instrument_keep(instrument, g_strdup(channel))},
        INPUTS[measurand].unit,
    };
    return &self->meter;
}

static gboolean find_code(const IioSource *self, double volts, gint64 *code, GError **error)
{
    double scale_mv = 0;
    double offset = 0;
    if (!sysfs_find(self->channel.instrument, error) ||
        !read_conversion(&self->channel, &scale_mv, &offset, error))
        return FALSE;
    double nearest = round(volts * 1000 / scale_mv - offset);
    if (!(nearest >= 0 && nearest <= self->top_code))
        return fixture_error_refuse(error, "%s cannot give %g V: its range is %g to %g V",
                                    self->source.identity, volts, offset * scale_mv / 1000,
                                    (self->top_code + offset) * scale_mv / 1000);
    *code = (gint64)nearest;
    return TRUE;
}

static gboolean put_out(const IioSource *self, double volts, GError **error)
{
    g_autofree char *raw = own_attribute(&self->channel, "raw");
    gint64 code = 0;
    return find_code(self, volts, &code, error) &&
           sysfs_write(self->channel.instrument, raw, code, error);
}

static gboolean iio_set(Source *source, SourceLevel level, GError **error)
{
    IioSource *self = (IioSource *)source;
    gint64 code;
    gboolean taken =
        self->on ? put_out(self, level.volts, error) : find_code(self, level.volts, &code, error);
    self->volts = taken ? level.volts : NAN;
    return taken;
}

static gboolean iio_enable(Source *source, gboolean on, GError **error)
{
    IioSource *self = (IioSource *)source;
    if (on && isnan(self->volts))
        return source_refuse_unset(source, error);
    gboolean switched = put_out(self, on ? self->volts : self->off_volts, error);
    self->on = on && switched;
    return switched;
}

Source *iio_source_new(Instrument *instrument, const IioDacConfig *config)
{
    static const SourceOps ops = {.set = iio_set, .enable = iio_enable};
    IioSource *self = instrument_keep(instrument, g_new(IioSource, 1));
    *self = (IioSource){
        .source = {.ops = &ops, .identity = instrument->label, .blind = TRUE},
        .channel = {instrument, "out_voltage",
                    instrument_keep(instrument, g_strdup(config->channel))},
        .top_code = exp2(config->bits) - 1,
        .off_volts = config->off_volts,
        .volts = NAN,
    };
    return &self->source;
}
