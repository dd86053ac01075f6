/* An instrument that speaks SCPI, as its model describes. */
#pragma once

#include "drivers/instruments/instrument.h"
#include "drivers/instruments/scpi_model.h"

/* `model` must outlive it. It owns the sources and meters that are made from it. */
Instrument *scpi_new(const InstrumentConfig *config, const ScpiModel *model,
                     const LinkConfig *link);

typedef struct {
    guint channel; /* from 1 */
    SourceUse use;
    double protect_volts; /* 0 leaves the cut-off as it is */
    guint settle_ms;
} ScpiSourceConfig;

Source *scpi_source_new(Instrument *instrument, const ScpiSourceConfig *config);

/* One function of a multimeter. */
Meter *scpi_meter_new(Instrument *instrument, Measurand measurand, double range);
/* The volts or amps that a supply reads back from one of its channels. */
Meter *scpi_meter_new_readback(Instrument *instrument, Measurand measurand, guint channel);
