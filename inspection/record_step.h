/* What one step of a run measured and concluded. */
#pragma once

#include "inspection/limit.h"

typedef enum {
    STEP_VERDICT_PASS,
    STEP_VERDICT_RECORDED, /* measured, with no limit to judge by */
    STEP_VERDICT_FLAGGED,  /* odd, with no limit to fail by */
    STEP_VERDICT_FAIL,
    STEP_VERDICT_SKIPPED,      /* a defect found earlier makes it impossible */
    STEP_VERDICT_SWITCHED_OFF, /* by the product file or the fixture file */
    STEP_VERDICT_UNCHECKED,    /* for want of an instrument or a person */
    STEP_VERDICT_NOT_RUN,      /* the run ended before it */
    STEP_VERDICT_ERROR,
    STEP_VERDICT_ABORTED,
    STEP_VERDICT_COUNT,
} StepVerdict;

typedef struct {
    char *name;
    char *unit;
    Decimal value; /* rounded to `places` before it is judged, so that print and verdict agree */
    guint places;
    Limit limit;
} Measurement;

typedef struct {
    Decimal vop_v;
    Decimal contrast;
} CurvePoint;

typedef struct {
    char *name;
    StepVerdict verdict;
    gboolean finished;       /* FALSE: some of it is still to be checked, even if it has failed */
    char *note;              /* NULL when there is nothing to say */
    GPtrArray *measurements; /* Measurement */
    GArray *curve;           /* CurvePoint; empty but for a Vop sweep */
} RecordStep;

const char *step_verdict_name(StepVerdict verdict);

/* Not run, until it is told otherwise. */
RecordStep *record_step_new(const char *name);
void record_step_free(RecordStep *step);

const Measurement *record_step_add_measurement(RecordStep *step, const char *name, Decimal value,
                                               guint places, const char *unit, Limit limit);
/* Appends to the note. */
void record_step_add_note(RecordStep *step, const char *note);

/* The value with its unit, such as "4.210 V". */
char *measurement_describe(const Measurement *measurement);
