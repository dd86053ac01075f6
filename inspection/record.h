/* One inspection of one unit: a run on a fixture, or findings made at the bench. Once stored, a
 * record never changes. */
#pragma once

#include "inspection/judge.h"
#include "inspection/record_instrument.h"
#include "inspection/record_step.h"

typedef enum {
    VERDICT_PASS,
    VERDICT_FAIL,
    VERDICT_REVIEW,     /* at the bench: a decision lacks a gap */
    VERDICT_INCOMPLETE, /* on a fixture: something was not checked */
    VERDICT_ERROR,      /* a fault of the station, not of the unit */
    VERDICT_ABORTED,
    VERDICT_COUNT,
} Verdict;

typedef enum {
    ORIGIN_FIXTURE,
    ORIGIN_BENCH,
    ORIGIN_COUNT,
} Origin;

/* A record with a purpose says nothing about what is shipped. It is in no lot or work order, and
 * stays out of statistics and uploads. */
#define RECORD_PURPOSE_SHIFT_CHECK "shift-check"
#define RECORD_PURPOSE_RELIABILITY "reliability"

typedef struct {
    gint64 id; /* the order in which records were stored; 0 until then */
    char *uuid;
    char *serial;     /* NULL for findings that concern the lot alone */
    Product *product; /* the version that judged it */
    Origin origin;
    char *source; /* the fixture's name, or the findings file's */
    char *slot;   /* the daemon's; NULL from the command line */
    SequenceKind sequence;
    gboolean simulated;
    char *work_order; /* of a production run; otherwise NULL */
    char *purpose;    /* a RECORD_PURPOSE_*; NULL for an ordinary record */
    char *operator_name;
    char *started_at; /* see timestamp.h */
    char *finished_at;

    GPtrArray *steps;       /* RecordStep */
    GPtrArray *findings;    /* Finding */
    GPtrArray *instruments; /* RecordInstrument; empty but for a run on a real fixture */

    /* Set by record_conclude(). */
    GPtrArray *rulings; /* Ruling */
    Verdict verdict;
    gboolean complete; /* nothing is left to check; a failed unit may still be incomplete */
} Record;

const char *verdict_name(Verdict verdict);
const char *origin_name(Origin origin);
const char *ruling_outcome_name(RulingOutcome outcome);

/* A record with nothing in it, for a loader to fill. */
Record *record_new_empty(Product *product);
/* A record that starts now, by the user who is logged in. */
Record *record_begin(Product *product, const char *serial, Origin origin, const char *source);
void record_free(Record *record);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Record, record_free)

/* An empty array that owns the records put into it. */
GPtrArray *record_array_new(void);

/* Judges the findings and gives the verdict. A defect outranks whatever happened after it was
 * found: neither an abort nor a fault of the station can make it go away. */
void record_conclude(Record *record);

/* Moves the rulings on these items (optional) into the critical class. */
void record_make_critical(Record *record, const char *const *items);

/* The classes of the items that were ruled on with this outcome. */
DefectClasses record_classes(const Record *record, RulingOutcome outcome);
/* DEFECT_CLASS_NONE unless it failed. */
DefectClass record_worst_class(const Record *record);

/* Strings: the reason for every ruling, and for every step that was left unfinished. */
GPtrArray *record_reasons(const Record *record);

/* Whether both hold the same findings, in whatever order. */
gboolean record_same_findings(const Record *a, const Record *b);
