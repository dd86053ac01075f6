#include "drivers/instruments/instrument.h"

#include <string.h>

gpointer instrument_new(gsize size, const InstrumentOps *ops, const InstrumentConfig *config)
{
    Instrument *instrument = g_malloc0(size);
    instrument->ops = ops;
    instrument->name = g_strdup(config->name);
    instrument->model = g_strdup(config->model);
    instrument->address = g_strdup(config->address);
    instrument->label =
        config->address != NULL
            ? g_strdup_printf("%s (%s at %s)", config->name, config->model, config->address)
            : g_strdup_printf("%s (%s)", config->name, config->model);
    instrument->timeout_ms = config->timeout_ms;
    instrument->parts = g_ptr_array_new_with_free_func(g_free);
    return instrument;
}

void instrument_free(Instrument *instrument)
{
    if (instrument == NULL)
        return;
    if (instrument->ops->clear != NULL)
        instrument->ops->clear(instrument);
    g_ptr_array_unref(instrument->parts);
    g_free(instrument->name);
    g_free(instrument->model);
    g_free(instrument->address);
    g_free(instrument->label);
    g_free(instrument->identity);
    g_free(instrument->calibrated);
    g_free(instrument->calibration_due);
    g_free(instrument);
}

gpointer instrument_keep(Instrument *instrument, gpointer block)
{
    g_ptr_array_add(instrument->parts, block);
    return block;
}

void instrument_set_identity(Instrument *instrument, char *identity)
{
    g_free(instrument->identity);
    instrument->identity = g_utf8_make_valid(g_strstrip(identity), -1);
    g_free(identity);
}

gboolean instrument_identify(Instrument *instrument, GError **error)
{
    return instrument->ops->identify(instrument, error);
}

gboolean instrument_is_overdue(const Instrument *instrument, const char *day)
{
    const char *due = instrument->calibration_due;
    return due != NULL && strncmp(due, day, strlen(due)) < 0;
}

gboolean instrument_fail(const char *label, GError **error, FixtureError code, const char *format,
                         ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_propagate_prefixed_error(
        error, g_error_new_valist(FIXTURE_ERROR, (int)code, format, arguments), "%s: ", label);
    va_end(arguments);
    return FALSE;
}
