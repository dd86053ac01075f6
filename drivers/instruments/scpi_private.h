/* The session that the sources and meters of one SCPI instrument share. */
#pragma once

#include "drivers/instruments/scpi.h"

typedef struct {
    Instrument instrument;
    const ScpiModel *model;
    Link *link;
    gboolean keeps_reply;
    guint connection; /* counts them: on a new one, the instrument may have lost its settings */
    gboolean ready;
    const Meter *configured; /* the meter whose function is selected */
} Scpi;

/* What a command's placeholders stand for. */
typedef struct {
    guint channel;
    SourceLevel level;
    double range;
} ScpiValues;

/* Makes sure of a connection to the right model, which is all that switching off waits for. */
gboolean scpi_reach(Scpi *scpi, GError **error);
/* The same, with the model's checks passed and its error queue empty. */
gboolean scpi_begin(Scpi *scpi, GError **error);

gboolean scpi_send(Scpi *scpi, ScpiCommands commands, const ScpiValues *values, GError **error);
/* The same, and fails if the instrument has queued an error. */
gboolean scpi_order(Scpi *scpi, ScpiCommands commands, const ScpiValues *values, GError **error);
char *scpi_ask(Scpi *scpi, const char *query, const ScpiValues *values, GError **error);
gboolean scpi_check(Scpi *scpi, const ScpiChecks *checks, const ScpiValues *values, GError **error);

/* The reply to a reading's query, and the number in it. */
char *scpi_fetch(Scpi *scpi, const ScpiReading *reading, const ScpiValues *values, GError **error);
gboolean scpi_parse(Scpi *scpi, const ScpiReading *reading, const char *reply, double *value,
                    GError **error);

/* For a reply that makes no sense: drops the connection, sets the error and returns FALSE. */
gboolean scpi_distrust(Scpi *scpi, const char *subject, const char *reply, GError **error);
