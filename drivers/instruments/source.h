/* One output of a power supply or source meter. It regulates whichever of its two settings the
 * load reaches first, so the same interface forces a voltage or a current. */
#pragma once

#include "drivers/errors.h"

typedef struct Source Source;

/* What an output feeds. A source meter is driven differently for each. */
typedef enum {
    SOURCE_USE_RAIL, /* VDD or an inverter: a voltage, and 0 V is harmless */
    SOURCE_USE_BIAS, /* VO: a voltage, and 0 V would drive the glass */
    SOURCE_USE_LED,  /* a current */
} SourceUse;

typedef struct {
    double volts; /* negative reverses the output */
    double amps;  /* a setting is a magnitude; a reading has the sign of the voltage */
} SourceLevel;

typedef struct {
    gboolean (*set)(Source *source, SourceLevel level, GError **error);
    gboolean (*enable)(Source *source, gboolean on, GError **error);
    gboolean (*measure)(Source *source, SourceLevel *level, GError **error);
} SourceOps;

struct Source {
    const SourceOps *ops;
    const char *identity;
    gboolean can_reverse;
    gboolean grounded;       /* its minus is tied to another output's, so it cannot float */
    gboolean blind;          /* it measures nothing, like a DAC: source_measure() is refused */
    gboolean blind_when_off; /* the same, but only while it is switched off */
    SourceLevel resolution;  /* the step of its readings; 0 where that is not known */
    guint pulse_us;          /* the least time that on, one reading and off leave the output on */
};

/* Refuses what is not a number, a negative current, and a reversal that the source cannot make. */
gboolean source_set(Source *source, SourceLevel level, GError **error);
gboolean source_enable(Source *source, gboolean on, GError **error);
/* An overload or a reply that is not a number is a FIXTURE_ERROR_BAD_READING. */
gboolean source_measure(Source *source, SourceLevel *level, GError **error);

/* For the drivers: refuses to switch on an output whose last setting failed, or that has none. */
gboolean source_refuse_unset(const Source *source, GError **error);
