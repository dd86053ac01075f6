#include "drivers/instruments/ca410.h"

#include "drivers/instruments/reading.h"

#include <math.h>

#define ZERO_MS 10000
/* An estimate: the probe takes longer the darker the spot is. */
#define READING_US 200000
#define RESOLUTION_CD_M2 0.0001
#define NO_VALUE (-99999999.0)
#define ZEROED_REPLY "OK00,2"
#define UNIT_REPLY "^OK[0-9]{2},[01]$"

/* The bits of nn in OKnn. 64, a low battery, does not affect a reading. */
enum {
    WARNING_OTHER_PROBE = 1,
    WARNING_DRIFT = 2,
    WARNING_BELOW_RANGE = 4,
    WARNING_BATTERY = 64,
};

enum {
    FIELD_MODE = 2,
    FIELD_X,
    FIELD_Y,
    FIELD_LUMINANCE,
};

typedef enum {
    ZERO_UNKNOWN,
    ZERO_DUE,
    ZERO_DONE,
} ZeroState;

const LinkConfig CA410_LINK = {.endpoint.serial = {38400, 7, 'E', 2, FALSE}, .terminator = "\r"};

typedef struct {
    Instrument instrument;
    Link *link;
    gboolean may_zero;
    ZeroState zero;
} Ca410;

typedef struct {
    Photometer photometer;
    Ca410 *probe;
} Ca410Photometer;

static gboolean reject(Ca410 *self, FixtureError code, const char *command, const char *reply,
                       const char *meaning, GError **error)
{
    link_close(self->link);
    return instrument_fail(self->instrument.label, error, code, "%s gives %s: %s", command,
                           reading_quote(reply).text, meaning);
}

static const char *meaning_of(const char *reply)
{
    if (g_str_has_prefix(reply, "ER10"))
        return "it does not know the command, or has not been zeroed";
    if (g_str_has_prefix(reply, "ER21"))
        return "light reached it while it was zeroing; cover the probe";
    if (g_str_has_prefix(reply, "ER22"))
        return "the light is over its range";
    return g_str_has_prefix(reply, "ER") ? "look that error up in its manual"
                                         : "that is not a reply of a CA-410";
}

static gboolean order(Ca410 *self, const char *command, guint extra_ms, GError **error)
{
    g_autofree char *reply = link_ask_slowly(self->link, command, extra_ms, error);
    return reply != NULL &&
           (link_matches("^OK[0-9]{2}$", reply) ||
            reject(self, FIXTURE_ERROR_FAILED, command, reply, meaning_of(reply), error));
}

/* The first line back may be a late reply. That to STR,6 looks like no other, and so shows where
 * the backlog ends. */
static gboolean enter_remote(Ca410 *self, GError **error)
{
    g_autofree char *first = link_ask(self->link, "COM,1", error);
    g_autofree char *unit =
        first != NULL ? link_synchronise(self->link, "STR,6", UNIT_REPLY, error) : NULL;
    return unit != NULL &&
           (link_matches(UNIT_REPLY, unit) ||
            reject(self, FIXTURE_ERROR_FAILED, "STR,6", unit,
                   "wrong model; check the address, the baud rate and the framing", error));
}

/* A probe that does not give its type and serial number can still measure. */
static gboolean read_identity(Ca410 *self, GError **error)
{
    g_autofree char *reply = link_ask(self->link, "IDO,0,1", error);
    if (reply == NULL)
        return FALSE;
    if (g_str_has_suffix(reply, ","))
        reply[strlen(reply) - 1] = '\0';
    const char *told = link_matches("^OK[0-9]{2},.", reply) ? reply + sizeof "OK00" : "CA-410";
    instrument_set_identity(&self->instrument, g_strconcat("Konica Minolta ", told, NULL));
    return TRUE;
}

/* One that was zeroed for an earlier run is spared the seconds and the darkness. */
static gboolean zero(Ca410 *self, GError **error)
{
    g_autofree char *state = link_ask(self->link, "STR,23", error);
    if (state == NULL)
        return FALSE;
    gboolean holds = self->zero == ZERO_UNKNOWN && g_str_equal(state, ZEROED_REPLY);
    if (!holds && !order(self, "ZRC", ZERO_MS, error))
        return FALSE;
    self->zero = ZERO_DONE;
    return TRUE;
}

static gboolean reach(Ca410 *self, GError **error)
{
    if (link_is_sound(self->link))
        return TRUE;
    /* x, y and Lv, in cd/m². */
    if (!link_open(self->link, error) || !enter_remote(self, error) ||
        !read_identity(self, error) || !order(self, "MDS,0", 0, error) ||
        !order(self, "LUS,1", 0, error))
        return FALSE;
    return !self->may_zero || self->zero == ZERO_DONE || zero(self, error);
}

static gboolean check_status(Ca410 *self, const char *reply, guint *warnings, GError **error)
{
    gboolean is_ok = link_matches("^OK[0-9]{2},", reply);
    *warnings = is_ok ? (guint)g_ascii_strtoull(reply + 2, NULL, 10) : 0;
    if (g_str_has_prefix(reply, "ER10") || (*warnings & WARNING_DRIFT) != 0)
        self->zero = ZERO_DUE;
    const char *fault = NULL;
    if (!is_ok)
        fault = meaning_of(reply);
    else if ((*warnings & WARNING_OTHER_PROBE) != 0)
        fault = "its calibration channel was made with another probe; calibrate it again";
    else if ((*warnings & WARNING_DRIFT) != 0)
        fault = "its temperature has drifted, so it must be zeroed again";
    else if ((*warnings & ~(guint)(WARNING_BELOW_RANGE | WARNING_BATTERY)) != 0)
        fault = "look that warning up in its manual";
    return fault == NULL || reject(self, FIXTURE_ERROR_BAD_READING, "MES,1", reply, fault, error);
}

static gboolean parse_light(Ca410 *self, const char *reply, Light *light, GError **error)
{
    g_auto(GStrv) fields = g_strsplit(reply, ",", -1);
    if (g_strv_length(fields) <= FIELD_LUMINANCE || !g_str_equal(fields[FIELD_MODE], "0"))
        return reject(self, FIXTURE_ERROR_BAD_READING, "MES,1", reply, "that is not x, y and Lv",
                      error);
    const char *label = self->instrument.label;
    if (!reading_parse(label, reply, fields[FIELD_X], &light->x, error) ||
        !reading_parse(label, reply, fields[FIELD_Y], &light->y, error) ||
        !reading_parse(label, reply, fields[FIELD_LUMINANCE], &light->luminance_cd_m2, error)) {
        link_close(self->link);
        return FALSE;
    }
    return light->luminance_cd_m2 != NO_VALUE ||
           reject(self, FIXTURE_ERROR_BAD_READING, "MES,1", reply, "it has no luminance", error);
}

static gboolean ca410_read(Photometer *photometer, Light *light, GError **error)
{
    Ca410 *self = ((Ca410Photometer *)photometer)->probe;
    g_autofree char *reply = reach(self, error) ? link_ask(self->link, "MES,1", error) : NULL;
    guint warnings;
    if (reply == NULL || !check_status(self, reply, &warnings, error) ||
        !parse_light(self, reply, light, error))
        return FALSE;
    /* Too dark a spot is a finding about the module, but its colour means nothing. */
    if ((warnings & WARNING_BELOW_RANGE) != 0 || light->x == NO_VALUE || light->y == NO_VALUE)
        light->x = light->y = NAN;
    light->peak_nm = NAN;
    return TRUE;
}

Photometer *ca410_photometer_new(Instrument *instrument)
{
    static const PhotometerOps ops = {ca410_read};
    Ca410Photometer *self = instrument_keep(instrument, g_new(Ca410Photometer, 1));
    *self = (Ca410Photometer){{&ops, instrument->label, READING_US, RESOLUTION_CD_M2},
                              (Ca410 *)instrument};
    return &self->photometer;
}

static gboolean ca410_identify(Instrument *instrument, GError **error)
{
    Ca410 *self = (Ca410 *)instrument;
    link_close(self->link);
    return reach(self, error);
}

/* Leaving remote mode gives the operator its keys back. */
static void ca410_clear(Instrument *instrument)
{
    Ca410 *self = (Ca410 *)instrument;
    if (link_is_sound(self->link))
        order(self, "COM,0", 0, NULL);
    link_free(self->link);
}

Instrument *ca410_new(const InstrumentConfig *config, const LinkConfig *link, gboolean may_zero)
{
    static const InstrumentOps ops = {ca410_identify, ca410_clear};
    Ca410 *self = instrument_new(sizeof *self, &ops, config);
    self->link = link_new(&self->instrument, link);
    self->may_zero = may_zero;
    return &self->instrument;
}
