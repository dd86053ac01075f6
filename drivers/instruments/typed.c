#include "drivers/instruments/typed.h"

#include <math.h>

#define READING_US 10000000

typedef struct {
    const Typist *typist;
    const char *prompt;
    const char *unit;
    double per_unit; /* what one of the typed unit is in the reading's */
} Question;

typedef struct {
    Meter meter;
    Question question;
} TypedMeter;

typedef struct {
    Photometer photometer;
    Question question;
} TypedPhotometer;

static Question question_new(Instrument *instrument, const Typist *typist, const char *prompt,
                             const char *unit, double per_unit)
{
    char *text = prompt != NULL ? g_strdup(prompt) : g_strconcat("Read ", instrument->name, NULL);
    return (Question){typist, instrument_keep(instrument, text), unit, per_unit};
}

static gboolean ask(const Question *question, double *value, GError **error)
{
    const Typist *typist = question->typist;
    if (!typist->ask(typist->data, question->prompt, question->unit, value, error))
        return FALSE;
    *value *= question->per_unit;
    return TRUE;
}

static gboolean typed_read(Meter *meter, double *value, GError **error)
{
    return ask(&((TypedMeter *)meter)->question, value, error);
}

Meter *typed_meter_new(Instrument *instrument, const Typist *typist, Measurand measurand,
                       const char *prompt)
{
    static const MeterOps ops = {typed_read};
    static const char *const UNITS[N_MEASURANDS] = {"V", "mA", "°C", "%", "lx"};
    TypedMeter *self = instrument_keep(instrument, g_new(TypedMeter, 1));
    *self = (TypedMeter){{.ops = &ops, .identity = instrument->label},
                         question_new(instrument, typist, prompt, UNITS[measurand],
                                      measurand == MEASURAND_AMPS ? 1e-3 : 1)};
    return &self->meter;
}

static gboolean typed_read_light(Photometer *photometer, Light *light, GError **error)
{
    *light = (Light){NAN, NAN, NAN, NAN};
    return ask(&((TypedPhotometer *)photometer)->question, &light->luminance_cd_m2, error);
}

Photometer *typed_photometer_new(Instrument *instrument, const Typist *typist, const char *prompt)
{
    static const PhotometerOps ops = {typed_read_light};
    TypedPhotometer *self = instrument_keep(instrument, g_new(TypedPhotometer, 1));
    *self =
        (TypedPhotometer){{.ops = &ops, .identity = instrument->label, .reading_us = READING_US},
                          question_new(instrument, typist, prompt, "cd/m²", 1)};
    return &self->photometer;
}

/* There is nothing to reach, and the identity is the fixture file's. */
static gboolean typed_identify(G_GNUC_UNUSED Instrument *instrument, G_GNUC_UNUSED GError **error)
{
    return TRUE;
}

Instrument *typed_new(const InstrumentConfig *config, const char *identity)
{
    static const InstrumentOps ops = {.identify = typed_identify};
    Instrument *instrument = instrument_new(sizeof *instrument, &ops, config);
    instrument_set_identity(instrument, g_strjoin(": ", "typed by the operator", identity, NULL));
    return instrument;
}
