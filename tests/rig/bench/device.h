/* An instrument on a loopback port or a pty, which a test can make misbehave. */
#pragma once

#include "tests/rig/bench/rail.h"

#define DEVICE_MAX_OUTPUTS 3U
#define SCPI_OVERLOAD 9.9e37

typedef struct Device Device;

/* A command as a regular expression, which may take no liberties that the manual does not show.
 * Its groups named ch, select, volts, amps and on are carried out before `act`. */
typedef struct {
    const char *pattern;
    void (*act)(Device *device); /* optional */
} Verb;

typedef struct {
    const char *name;
    const char *identity;
    const char *line_end; /* of a reply */
    const char *no_error; /* NULL for an instrument that answers at once with `refusal` */
    const char *refusal;  /* of an unknown command */
    const char *number_format;
    double pause_ms; /* a command that comes sooner after the last is lost */
    SourceLevel ratings[DEVICE_MAX_OUTPUTS];
    const Verb *verbs;                  /* up to one with no pattern */
    void (*reset)(Device *device);      /* optional: the state at power-on, where it is not zeros */
    Feed (*feed)(const Device *device); /* optional: of a source meter */
} Model;

typedef struct {
    GPtrArray *rails; /* several may share it, each through a relay */
    Feed feed;
} Output;

typedef enum {
    TROUBLE_NONE,
    TROUBLE_LATE,     /* the reply comes after a minute, or ahead of the next one */
    TROUBLE_GARBAGE,  /* is the reply */
    TROUBLE_OVERLOAD, /* is the reading */
    TROUBLE_HANG_UP,  /* and stay away */
    TROUBLE_IGNORE,   /* such commands, and obey the others */
    TROUBLE_MUTE,     /* neither obey nor answer anything more */
    TROUBLE_HOLD,     /* stop the bench, and so the program, until the test resumes it */
} Trouble;

struct Device {
    Bench *bench;
    const char *name;
    const Model *model;
    char *address;
    int listener;
    GPtrArray *links;
    GPtrArray *expressions; /* for the model's verbs, then those of all SCPI instruments */
    json_t *heard;
    guint64 heard_ns;

    Trouble trouble;
    GRegex *trouble_on;
    guint trouble_after; /* so many commands that match */
    gboolean mute;

    Output outputs[DEVICE_MAX_OUTPUTS];
    guint selected;
    GQueue errors;
    /* Meters, source meters and the colour analyser. */
    const char *probes; /* what a multimeter's leads are on: "vop" or "idd" */
    gboolean senses_amps;
    gboolean senses_volts;
    gboolean forces_amps;
    gboolean short_readings;
    SourceLevel limits;
    double nplc;
    double range;
    gboolean zeroed;
    gboolean foot_lamberts;
    gboolean shows_xy;

    /* For the command in hand. */
    const GMatchInfo *match;
    Output *output;
    GString *reply;
    gboolean overloaded;
};

extern const Model dp832_model, e36312a_model, spd3303x_model;
extern const Model k2400_model, k2450_model, k34461a_model;
extern const Model ca410_model;

Device *device_new(Bench *bench, const char *name, const json_t *plan);
Device *device_find(const Bench *bench, const char *name);
void device_add_poll_fds(const Device *device, GArray *fds);
/* Takes connections, and answers whatever has arrived. */
void device_serve(Device *device);
/* Closes its connections and its port. */
void device_unplug(Device *device);

#define NUMBER "[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:E[-+]?\\d+)?"
#define GROUP(name, pattern) "(?<" name ">" pattern ")"
#define VOLTS GROUP("volts", NUMBER)
#define AMPS GROUP("amps", NUMBER)
#define VALUE GROUP("value", NUMBER)
#define SWITCH "(?:ON|OFF|1|0)"
#define ON GROUP("on", SWITCH)

void verbs_prepare(Device *device);
/* Carries out one line, and leaves any answer in `device->reply`. */
void verbs_obey(Device *device, const char *line);

/* For a verb's `act`. */
double verbs_number(const Device *device, const char *group);
gboolean verbs_says(const Device *device, const char *group, const char *word);
void verbs_reply(Device *device, const char *text);
/* Adds a field to the reply. */
void verbs_reply_number(Device *device, double value);
void verbs_reply_reading(Device *device, double value);
void verbs_queue_error(Device *device, const char *error);
void verbs_reset(Device *device);
/* Passes the settings of `device->output` on to its rail. */
void verbs_feed(Device *device);
SourceLevel verbs_measure(const Output *output);
