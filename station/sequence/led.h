/* The electrical test of an LED, be it a backlight or an indicator. */
#pragma once

#include "station/sequence/run.h"

/* Short, because some backlights pass their power rating while still inside their Vf limit. */
#define LED_SETTLE_MS 20
/* The longest that an LED may be held above that rating. */
#define LED_LONGEST_PULSE_MS 100

typedef struct {
    const char *name; /* starts the names of its readings */
    const ProductLed *ratings;
    Source *source;
    FailureKind failure;
} Led;

/* Checks for an open or a short, then Vf at the test current, then reverse leakage where it is
 * specified. It leaves the LED off. `steady` gets the setting at which it may stay lit, which is
 * below the test current if that would overheat it, and zero if it does not light at all. */
gboolean led_test(Run *run, const Led *led, SourceLevel *steady, GError **error);

/* The test current under the compliance voltage. For a short pulse only. */
SourceLevel led_test_level(const ProductLed *ratings);

/* Whether a good LED may pass its power rating at the test current. */
gboolean led_needs_pulse(const ProductLed *ratings);
