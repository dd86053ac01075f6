/* One device on the bench. The sources, meters and photometers that it serves share its
 * connection, which opens on first use. One thread at a time. */
#pragma once

#include "drivers/errors.h"
#include "drivers/instruments/vigil.h"

typedef struct Instrument Instrument;

typedef struct {
    /* Reaches the device, checks that it is the expected one, and sets `identity`. */
    gboolean (*identify)(Instrument *instrument, GError **error);
    /* Optional. Releases what the kind holds beyond the fields below. */
    void (*clear)(Instrument *instrument);
} InstrumentOps;

struct Instrument {
    const InstrumentOps *ops;
    char *name;       /* the fixture file's */
    char *model;      /* a SCPI model's name, or the kind */
    char *address;    /* NULL for a kind that has none */
    char *label;      /* the three above, as messages give them */
    char *identity;   /* what it said that it is; NULL until it has been reached */
    char *calibrated; /* these two are YYYY-MM-DD, or NULL when not given */
    char *calibration_due;
    guint timeout_ms; /* for one exchange */
    Vigil vigil;      /* kept during every wait for it; its user may set it */
    GPtrArray *parts; /* blocks of memory that go with it */
};

/* What every kind is made from. The texts are copied. */
typedef struct {
    const char *name;
    const char *model;
    const char *address;
    guint timeout_ms;
} InstrumentConfig;

/* Connects if need be, and switches nothing. A FIXTURE_ERROR names the instrument, the cause and
 * the likely cure. */
gboolean instrument_identify(Instrument *instrument, GError **error);

/* Whether the due date lies before `day`, which is YYYY-MM-DD or a timestamp that begins so. */
gboolean instrument_is_overdue(const Instrument *instrument, const char *day);

/* Closes the connection, and leaves every output as it is. */
void instrument_free(Instrument *instrument);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Instrument, instrument_free)

/* For the kinds. `size` is that of a struct that begins with an Instrument. */
gpointer instrument_new(gsize size, const InstrumentOps *ops, const InstrumentConfig *config);
/* Frees `block` with the instrument, and returns it. */
gpointer instrument_keep(Instrument *instrument, gpointer block);
/* Takes `identity`. */
void instrument_set_identity(Instrument *instrument, char *identity);
/* Sets a FIXTURE_ERROR led by `label`, and returns FALSE. */
gboolean instrument_fail(const char *label, GError **error, FixtureError code, const char *format,
                         ...) G_GNUC_PRINTF(4, 5);
