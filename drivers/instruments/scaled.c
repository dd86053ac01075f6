#include "drivers/instruments/scaled.h"

#include <math.h>

typedef struct {
    Meter meter;
    Meter *inner;
    Scaling scaling;
} ScaledMeter;

typedef struct {
    Source source;
    Source *inner;
    Scaling scaling;
    gboolean on;
} ScaledSource;

double scaled_to_instrument(Scaling scaling, double volts)
{
    /* To the nanovolt, or rounding could push the end of a range beyond it. */
    return round((volts - scaling.offset) / scaling.scale * 1e9) / 1e9;
}

static gboolean scaled_read(Meter *meter, double *value, GError **error)
{
    const ScaledMeter *self = (ScaledMeter *)meter;
    if (!meter_read(self->inner, value, error))
        return FALSE;
    *value = *value * self->scaling.scale + self->scaling.offset;
    return TRUE;
}

Meter *scaled_meter_new(Instrument *instrument, Meter *meter, Scaling scaling)
{
    static const MeterOps ops = {scaled_read};
    ScaledMeter *self = instrument_keep(instrument, g_new(ScaledMeter, 1));
    *self = (ScaledMeter){*meter, meter, scaling};
    self->meter.ops = &ops;
    self->meter.resolution *= fabs(scaling.scale);
    return &self->meter;
}

static gboolean scaled_set(Source *source, SourceLevel level, GError **error)
{
    const ScaledSource *self = (ScaledSource *)source;
    SourceLevel inner = {scaled_to_instrument(self->scaling, level.volts), level.amps};
    /* The instrument's own refusal names its range. */
    if (self->inner->ops->set(self->inner, inner, error))
        return TRUE;
    g_prefix_error(error, "for %g V at the module, ", level.volts);
    return FALSE;
}

static gboolean scaled_enable(Source *source, gboolean on, GError **error)
{
    ScaledSource *self = (ScaledSource *)source;
    gboolean switched = source_enable(self->inner, on, error);
    self->on = on && switched;
    return switched;
}

static gboolean scaled_measure(Source *source, SourceLevel *level, GError **error)
{
    const ScaledSource *self = (ScaledSource *)source;
    if (!source_measure(self->inner, level, error))
        return FALSE;
    /* The offset is another rail's voltage, which is known only while the module is powered. */
    level->volts = level->volts * self->scaling.scale + (self->on ? self->scaling.offset : 0);
    level->amps = copysign(level->amps, level->volts);
    return TRUE;
}

Source *scaled_source_new(Instrument *instrument, Source *source, Scaling scaling)
{
    static const SourceOps ops = {scaled_set, scaled_enable, scaled_measure};
    ScaledSource *self = instrument_keep(instrument, g_new(ScaledSource, 1));
    *self = (ScaledSource){*source, source, scaling, FALSE};
    self->source.ops = &ops;
    self->source.can_reverse = source->can_reverse || scaling.scale < 0 || scaling.offset < 0;
    self->source.resolution.volts *= fabs(scaling.scale);
    return &self->source;
}
