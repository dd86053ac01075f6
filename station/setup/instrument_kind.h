/* How each kind of instrument reads its own keys. Private to instrument_setup.c. */
#pragma once

#include "drivers/instruments/scaled.h"
#include "drivers/instruments/scpi_model.h"
#include "station/setup/instrument_setup.h"

typedef struct InstrumentKind InstrumentKind;

/* One entry of the fixture file. */
typedef struct {
    const InstrumentKind *kind;
    Instrument *instrument;
    const ScpiModel *model;
    const Typist *typist;
    GPtrArray *outputs; /* a text for each one that a source has taken */
} InstrumentEntry;

/* A function that is NULL, or that returns NULL without a refusal, says that the kind cannot fill
 * such a role. */
struct InstrumentKind {
    const char *name;
    Instrument *(*read)(const InstrumentEntry *entry, YamlNode *node, InstrumentConfig *config);
    Source *(*source)(const InstrumentEntry *entry, YamlNode *role, SourceUse use, Scaling scaling);
    Meter *(*meter)(const InstrumentEntry *entry, YamlNode *role, Measurand measurand);
    Photometer *(*photometer)(const InstrumentEntry *entry, YamlNode *role);
};

extern const InstrumentKind INSTRUMENT_KIND_SCPI;
extern const InstrumentKind INSTRUMENT_KIND_CA410;
extern const InstrumentKind INSTRUMENT_KIND_IIO;
extern const InstrumentKind INSTRUMENT_KIND_HWMON;
extern const InstrumentKind INSTRUMENT_KIND_COMMAND;
extern const InstrumentKind INSTRUMENT_KIND_OPERATOR;
