/* One output of a power supply or source meter. It regulates whichever of its two settings the
 * load reaches first, so the same interface forces a voltage or a current. */
#pragma once

#include "drivers/errors.h"

typedef struct Source Source;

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
};

/* Refuses what is not a number, a negative current, and a reversal that the source cannot make. */
gboolean source_set(Source *source, SourceLevel level, GError **error);
gboolean source_enable(Source *source, gboolean on, GError **error);
/* An overload or a reply that is not a number is a FIXTURE_ERROR_BAD_READING. */
gboolean source_measure(Source *source, SourceLevel *level, GError **error);
