/* The Konica Minolta CA-410 colour analyser. */
#pragma once

#include "drivers/instruments/instrument.h"
#include "drivers/instruments/link.h"
#include "drivers/instruments/photometer.h"

/* How it leaves the factory: 38400 baud, 7E2, and CR. */
extern const LinkConfig CA410_LINK;

/* With `may_zero`, it is zeroed on connecting, if it needs that. */
Instrument *ca410_new(const InstrumentConfig *config, const LinkConfig *link, gboolean may_zero);
Photometer *ca410_photometer_new(Instrument *instrument);
