/* Instruments and roles that are set up from the text of a fixture file. */
#pragma once

#include "station/setup/instrument_setup.h"
#include "tests/station/scripted.h"
#include "tests/support/suite.h"

/* For tests that wait for a timeout: long enough for every other exchange on a busy machine. */
#define SHELF_SHORT_TIMEOUT "timeout_ms: 1500"
#define SHELF_LONG_TIMEOUT "timeout_ms: 30000"

/* Each is filled by the role of its name, at the top of the text. */
typedef struct {
    InstrumentSetup *setup;
    Instrument *it; /* the instrument named "it" */
    Source *rail;
    Source *bias;
    Source *led;
    Meter *meters[N_MEASURANDS]; /* "volts", "amps", "celsius", "humidity", "lux" */
    Photometer *light;
} Shelf;

Shelf *shelf_read(const char *text, const char *data_dir, const Typist *typist, GError **error);
/* One instrument, "it", with the keys that `format` gives. A refusal ends the test. */
Shelf *shelf_new(const char *roles, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* The same, at a server's address. */
Shelf *shelf_connect(const char *roles, const char *keys, const Scripted *server);
void shelf_free(Shelf *shelf);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Shelf, shelf_free)

/* Files below a folder. Missing folders are made. */
void shelf_put(const char *folder, const char *relative, const char *text);
char *shelf_get(const char *folder, const char *relative);
