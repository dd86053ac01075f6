#include "drivers/instruments/scpi_private.h"

typedef struct {
    Meter meter;
    Scpi *scpi;
    ScpiCommands configure; /* NULL for a supply's read-back */
    const ScpiReading *reading;
    ScpiValues values;
} ScpiMeter;

static gboolean select_function(const ScpiMeter *self, GError **error)
{
    Scpi *scpi = self->scpi;
    if (self->configure == NULL || scpi->configured == &self->meter)
        return TRUE;
    scpi->configured = NULL;
    if (!scpi_order(scpi, self->configure, &self->values, error))
        return FALSE;
    scpi->configured = &self->meter;
    return TRUE;
}

static gboolean scpi_meter_read(Meter *meter, double *value, GError **error)
{
    const ScpiMeter *self = (ScpiMeter *)meter;
    if (!scpi_begin(self->scpi, error) || !select_function(self, error))
        return FALSE;
    g_autofree char *reply = scpi_fetch(self->scpi, self->reading, &self->values, error);
    return reply != NULL && scpi_parse(self->scpi, self->reading, reply, value, error);
}

static ScpiMeter *meter_new(Instrument *instrument, const ScpiReading *reading, double resolution)
{
    static const MeterOps ops = {scpi_meter_read};
    ScpiMeter *self = instrument_keep(instrument, g_new0(ScpiMeter, 1));
    self->meter = (Meter){.ops = &ops, .identity = instrument->label, .resolution = resolution};
    self->scpi = (Scpi *)instrument;
    self->reading = reading;
    return self;
}

Meter *scpi_meter_new(Instrument *instrument, Measurand measurand, double range)
{
    const ScpiFunction *function = &((Scpi *)instrument)->model->functions[measurand];
    ScpiMeter *self = meter_new(instrument, &function->reading, function->resolution * range);
    self->configure = function->configure;
    self->values.range = range;
    return &self->meter;
}

Meter *scpi_meter_new_readback(Instrument *instrument, Measurand measurand, guint channel)
{
    const ScpiOutputs *outputs = &((Scpi *)instrument)->model->outputs;
    ScpiMeter *self = measurand == MEASURAND_VOLTS
                          ? meter_new(instrument, &outputs->volts, outputs->resolution.volts)
                          : meter_new(instrument, &outputs->amps, outputs->resolution.amps);
    self->values.channel = channel;
    return &self->meter;
}
