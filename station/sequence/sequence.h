/* Takes one unit through its product's sequence. */
#pragma once

#include "drivers/fixture.h"
#include "station/sequence/inspector.h"

/* The slowest photometer that can time a response. */
#define SEQUENCE_RESPONSE_READING_US 10000

/* Optional. Shown the record, whose last step is the one under way, whenever it may have grown. */
typedef struct {
    void (*look)(const Record *record, gpointer data);
    gpointer data;
} Onlooker;

/* Optional. Shown the record before anything is switched on, and may still refuse the run. */
typedef struct {
    gboolean (*admit)(const Record *record, gpointer data, GError **error);
    gpointer data;
} Doorkeeper;

/* Patterns that are kept going in a climate chamber, in place of the product's sequence. */
typedef struct {
    Decimal celsius;
    gint64 wanted_us;
    gint64 driven_us; /* grows as the run goes on */
    /* Called now and then, from another thread, while the run waits. Its failure ends the run. */
    gboolean (*save)(gpointer data, GError **error);
    gpointer data;
} PatternCycle;

typedef struct {
    Product *product;
    const char *serial;
    const char *slot; /* the daemon's; otherwise NULL */
    SequenceKind sequence;
    gboolean sampled;                /* for a lot or a reliability test: appearance is checked */
    const char *work_order;          /* of a production run; otherwise NULL */
    const char *purpose;             /* as in a Record */
    const char *customer;            /* optional: whose limit samples may be named */
    const char *mes_flag;            /* optional: why it is tested without the word of the MES */
    gboolean count_dots;             /* after the patterns */
    const char *const *switched_off; /* optional: by StepKind, the reason or NULL */
    PatternCycle *cycle;             /* optional */

    Fixture *fixture;
    Inspector *inspector;      /* NULL: nobody is there, and visual steps stay unchecked */
    GCancellable *cancellable; /* optional */

    void (*step_done)(const RecordStep *step, gpointer data); /* optional */
    gpointer step_done_data;
    Onlooker onlooker;
    Doorkeeper doorkeeper;
} RunRequest;

/* The names of the steps that lie ahead of such a run. */
GStrv sequence_plan(const RunRequest *request);

/* Blocks until the unit is done and the fixture is off. Whatever goes wrong, the result is a
 * concluded record that says so. */
Record *sequence_run(const RunRequest *request);

/* The same in two halves, for a caller that journals the record in between. */
Record *sequence_begin(const RunRequest *request);
void sequence_perform(const RunRequest *request, Record *record);
/* Instead of the second half, on a fixture that did not start. Touches nothing. */
void sequence_forgo(const RunRequest *request, Record *record, const GError *cause);

/* Adds the request's `mes_flag`, if it has one, as a step. sequence_begin() does that itself. */
void sequence_flag_mes(const RunRequest *request, Record *record);

typedef struct {
    PatternKind pattern;
    double vop_volts; /* 0 for the typical one */
    /* Called with the pattern on the glass. It must attend to the fixture. */
    gboolean (*wait)(gpointer data, GError **error);
    gpointer data;
} PatternHold;

/* Powers the module and its backlight, holds a pattern, and powers down. The record tells how that
 * went, and is no test of the unit. */
Record *sequence_hold_pattern(const RunRequest *request, const PatternHold *hold);

/* Why the fixture may still be live after this run; NULL when it is not. */
const char *sequence_power_down_trouble(const Record *record);

gboolean sequence_lists(const Product *product, SequenceKind sequence, StepKind step);
/* Whether `step` cannot be made without `other`. */
gboolean sequence_step_needs(const Product *product, SequenceKind sequence, StepKind step,
                             StepKind other);
