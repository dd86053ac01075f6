/* A hand-held instrument, whose reading the operator types. */
#pragma once

#include "drivers/instruments/instrument.h"
#include "drivers/instruments/meter.h"
#include "drivers/instruments/photometer.h"
#include "drivers/instruments/typist.h"

/* `identity` says which instrument the operator holds, and may be NULL. */
Instrument *typed_new(const InstrumentConfig *config, const char *identity);

/* `typist` must outlive them. With a NULL `prompt`, they ask for the instrument by its name. */
Meter *typed_meter_new(Instrument *instrument, const Typist *typist, Measurand measurand,
                       const char *prompt);
/* Luminance only. */
Photometer *typed_photometer_new(Instrument *instrument, const Typist *typist, const char *prompt);
