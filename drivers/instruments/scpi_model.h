/* What one model of SCPI instrument understands: the contents of its file, which
 * docs/instruments.md describes. Commands may hold {channel}, {volts}, {amps} and {range}.
 * A list of commands is never NULL, and ends with NULL. */
#pragma once

#include "drivers/instruments/link.h"
#include "drivers/instruments/meter.h"
#include "drivers/instruments/source.h"

#define SCPI_MAX_CHANNELS 8
#define SCPI_MAX_CHECKS 4

typedef const char *const *ScpiCommands;

/* A query whose reply should match a regular expression, and what to say if it does not. */
typedef struct {
    ScpiCommands before;
    const char *query;
    const char *expect;
    const char *otherwise;
} ScpiCheck;

typedef struct {
    ScpiCheck items[SCPI_MAX_CHECKS];
    guint length;
} ScpiChecks;

typedef struct {
    ScpiCommands before;
    const char *query; /* NULL when the model has no such reading */
    guint field;       /* from 0, among those that commas part */
    guint n_fields;
} ScpiReading;

typedef struct {
    double min_volts;
    double max_volts;
    double min_amps;
    double max_amps;
    gboolean floats; /* its terminals are isolated from the other channels' */
    guint on_bit;    /* where the state is a word of bits */
} ScpiChannel;

/* How to force one quantity and limit the other. */
typedef struct {
    ScpiCommands prepare; /* on entering this mode */
    ScpiCommands set;     /* empty when the model lacks the mode */
} ScpiMode;

typedef struct {
    ScpiChannel channels[SCPI_MAX_CHANNELS];
    guint n_channels; /* 0 for a model that is no source */
    ScpiMode voltage;
    ScpiMode current;
    ScpiCommands protect; /* arms the over-voltage cut-off at {volts} */
    ScpiCommands on;
    ScpiCommands off;
    const char *state_query;
    gboolean state_is_hex;
    ScpiChecks trips; /* asked when an output is off that should be on */
    ScpiReading volts;
    ScpiReading amps;
    gboolean blind_when_off;
    SourceLevel resolution;
    guint settle_ms;  /* from a change until a reading can be believed */
    guint reading_ms; /* for volts and amps together */
} ScpiOutputs;

typedef struct {
    ScpiCommands configure;
    ScpiReading reading;
    double range;      /* unless the role gives another */
    double resolution; /* as a share of the range */
} ScpiFunction;

typedef struct {
    const char *identity; /* a regular expression for the reply to *IDN? */
    LinkConfig link;      /* the defaults; `terminator` is that of its serial port */
    ScpiChecks checks;
    ScpiCommands connect;
    const char *error_query;
    ScpiOutputs outputs;
    ScpiFunction functions[N_MEASURANDS];
} ScpiModel;
