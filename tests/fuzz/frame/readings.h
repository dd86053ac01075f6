/* What must hold of a reading, whichever instrument gave it. */
#pragma once

#include "drivers/instruments/instrument.h"

/* Every instrument of the targets has this name. */
extern const InstrumentConfig READINGS_CONFIG;

/* As fuzz_outcome(). A failure must be the station's, never the module's, and name the instrument.
 */
gboolean readings_taken(gboolean taken, const GError *error);

/* Checks that `value` is neither NaN nor an overload, and that the reply holds it as a whole word:
 * one between commas or spaces, which the C library reads to its end. */
void readings_check(double value, const void *reply, size_t size);
