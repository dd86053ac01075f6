/* The Konica Minolta CA-410 colour analyser. */
#pragma once

#include "drivers/instruments/instrument.h"
#include "drivers/instruments/link.h"
#include "drivers/instruments/photometer.h"

/* How it leaves the factory: 38400 baud, 7E2, and CR. */
extern const LinkConfig CA410_LINK;

/* With `zero`, it is zeroed when first reached, and again after it has asked for that. */
Instrument *ca410_new(const InstrumentConfig *config, const LinkConfig *link, gboolean zero);
Photometer *ca410_photometer_new(Instrument *instrument);
