#include "drivers/instruments/scpi_private.h"

#include "drivers/instruments/reading.h"

/* More than an error queue holds. */
#define MAX_QUEUED_ERRORS 40
/* `0,"No error"`, `-113,"Undefined header"` and `0 No Error`, but not a reading such as `0.5`. */
#define ERROR_ENTRY "^" READING_BLANKS "[-+]?[0-9]+(\\s*,\\s*[\"a-z]|\\s+[\"a-z]|\\s*$)"

static char *expand(const char *command, const ScpiValues *values)
{
    GString *text = g_string_new(command);
    g_string_replace(text, "{channel}", reading_format(values->channel).text, 0);
    g_string_replace(text, "{volts}", reading_format(values->level.volts).text, 0);
    g_string_replace(text, "{amps}", reading_format(values->level.amps).text, 0);
    g_string_replace(text, "{range}", reading_format(values->range).text, 0);
    return g_string_free(text, FALSE);
}

gboolean scpi_send(Scpi *scpi, ScpiCommands commands, const ScpiValues *values, GError **error)
{
    for (; *commands != NULL; commands++) {
        g_autofree char *command = expand(*commands, values);
        if (!link_send(scpi->link, command, error))
            return FALSE;
    }
    return TRUE;
}

char *scpi_ask(Scpi *scpi, const char *query, const ScpiValues *values, GError **error)
{
    g_autofree char *expanded = expand(query, values);
    return link_ask(scpi->link, expanded, error);
}

gboolean scpi_distrust(Scpi *scpi, const char *subject, const char *reply, GError **error)
{
    link_close(scpi->link);
    return instrument_fail(scpi->instrument.label, error, FIXTURE_ERROR_BAD_READING,
                           "it gave %s as %s; check the cable, and that no other program is "
                           "talking to it",
                           reading_quote(reply).text, subject);
}

/* Empties the error queue. `oldest` gets its first entry, and stays NULL if there was none. */
static gboolean drain_errors(Scpi *scpi, char **oldest, GError **error)
{
    for (guint i = 0; i < MAX_QUEUED_ERRORS; i++) {
        g_autofree char *entry = link_ask(scpi->link, scpi->model->error_query, error);
        if (entry == NULL)
            return FALSE;
        if (!link_matches(ERROR_ENTRY, entry))
            return scpi_distrust(scpi, "an entry of its error queue", entry, error);
        if (g_ascii_strtoll(entry, NULL, 10) == 0)
            return TRUE;
        if (*oldest == NULL)
            *oldest = g_steal_pointer(&entry);
    }
    link_close(scpi->link);
    return instrument_fail(scpi->instrument.label, error, FIXTURE_ERROR_FAILED,
                           "its error queue never empties, and began with %s; switch it off and on",
                           reading_quote(*oldest).text);
}

gboolean scpi_order(Scpi *scpi, ScpiCommands commands, const ScpiValues *values, GError **error)
{
    if (*commands == NULL)
        return TRUE;
    g_autofree char *entry = NULL;
    if (!scpi_send(scpi, commands, values, error) || !drain_errors(scpi, &entry, error))
        return FALSE;
    if (entry == NULL)
        return TRUE;
    g_autofree char *joined = g_strjoinv("; ", (GStrv)commands);
    g_autofree char *sent = expand(joined, values);
    return instrument_fail(scpi->instrument.label, error, FIXTURE_ERROR_FAILED,
                           "it reports %s after %s; compare its model file with its manual",
                           reading_quote(entry).text, sent);
}

gboolean scpi_check(Scpi *scpi, const ScpiChecks *checks, const ScpiValues *values, GError **error)
{
    for (const ScpiCheck *check = checks->items; check < checks->items + checks->length; check++) {
        if (!scpi_send(scpi, check->before, values, error))
            return FALSE;
        g_autofree char *query = expand(check->query, values);
        g_autofree char *reply = link_ask(scpi->link, query, error);
        if (reply == NULL)
            return FALSE;
        if (!link_matches(check->expect, reply))
            return instrument_fail(scpi->instrument.label, error, FIXTURE_ERROR_FAILED,
                                   "%s gives %s: %s", query, reading_quote(reply).text,
                                   check->otherwise);
    }
    return TRUE;
}

/* The identity that was taken may have been a late one, with its twin still to come. The reply
 * to a different query shows where the backlog ends. */
static gboolean pass_backlog(Scpi *scpi, GError **error)
{
    g_autofree char *entry =
        link_synchronise(scpi->link, scpi->model->error_query, ERROR_ENTRY, error);
    return entry != NULL && (link_matches(ERROR_ENTRY, entry) ||
                             scpi_distrust(scpi, "an entry of its error queue", entry, error));
}

gboolean scpi_reach(Scpi *scpi, GError **error)
{
    if (link_is_sound(scpi->link))
        return TRUE;
    scpi->connection++;
    scpi->ready = FALSE;
    scpi->configured = NULL;
    if (!link_open(scpi->link, error))
        return FALSE;
    g_autofree char *reply = link_synchronise(scpi->link, "*IDN?", scpi->model->identity, error);
    if (reply == NULL)
        return FALSE;
    if (!link_matches(scpi->model->identity, reply)) {
        link_close(scpi->link);
        return instrument_fail(scpi->instrument.label, error, FIXTURE_ERROR_FAILED,
                               "wrong model: it says that it is %s; correct the address or the "
                               "model in the fixture file",
                               reading_quote(reply).text);
    }
    instrument_set_identity(&scpi->instrument, g_steal_pointer(&reply));
    return !scpi->keeps_reply || pass_backlog(scpi, error);
}

gboolean scpi_begin(Scpi *scpi, GError **error)
{
    if (!scpi_reach(scpi, error))
        return FALSE;
    if (scpi->ready)
        return TRUE;
    const ScpiValues none = {0};
    g_autofree char *left_by_others = NULL;
    scpi->ready = scpi_check(scpi, &scpi->model->checks, &none, error) &&
                  drain_errors(scpi, &left_by_others, error) &&
                  scpi_order(scpi, scpi->model->connect, &none, error);
    return scpi->ready;
}

char *scpi_fetch(Scpi *scpi, const ScpiReading *reading, const ScpiValues *values, GError **error)
{
    if (!scpi_order(scpi, reading->before, values, error))
        return NULL;
    return scpi_ask(scpi, reading->query, values, error);
}

gboolean scpi_parse(Scpi *scpi, const ScpiReading *reading, const char *reply, double *value,
                    GError **error)
{
    /* Counting the fields also catches a decimal comma. */
    g_auto(GStrv) fields = g_strsplit(reply, ",", -1);
    const char *field = g_strv_length(fields) == reading->n_fields ? fields[reading->field] : NULL;
    if (reading_parse(scpi->instrument.label, reply, field, value, error))
        return TRUE;
    link_close(scpi->link);
    return FALSE;
}

/* Asks afresh, as an open connection proves nothing about an instrument that has lost power. */
static gboolean scpi_identify(Instrument *instrument, GError **error)
{
    Scpi *scpi = (Scpi *)instrument;
    if (link_is_sound(scpi->link)) {
        g_autofree char *reply = link_ask(scpi->link, "*IDN?", NULL);
        if (reply == NULL || !g_str_equal(g_strstrip(reply), instrument->identity))
            link_close(scpi->link);
    }
    return scpi_begin(scpi, error);
}

static void scpi_clear(Instrument *instrument)
{
    link_free(((Scpi *)instrument)->link);
}

Instrument *scpi_new(const InstrumentConfig *config, const ScpiModel *model, const LinkConfig *link)
{
    static const InstrumentOps ops = {scpi_identify, scpi_clear};
    Scpi *scpi = instrument_new(sizeof *scpi, &ops, config);
    scpi->model = model;
    scpi->link = link_new(&scpi->instrument, link);
    scpi->keeps_reply = link->endpoint.transport->keeps_reply;
    return &scpi->instrument;
}
