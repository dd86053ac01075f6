/* The start-of-shift check of one fixture for one product, derived from the runs of its golden
 * units. */
#pragma once

#include "inspection/record.h"
#include "inspection/samples/sample.h"

#define SHIFT_CHECK_RUNS_SHOWN 10U

typedef enum {
    CHECK_DUE, /* of one run: it decided nothing */
    CHECK_PASSED,
    CHECK_FAILED,
} CheckState;

/* One run of a golden unit. */
typedef struct {
    gint64 record_id;
    const Sample *sample;
    Verdict verdict;
    gboolean complete;
    gboolean item_found; /* a defect under the sample's item */
    char *operator_name;
    char *finished_at;
    gint64 finished_unix;
} CheckRun;

typedef struct {
    char *product;
    char *fixture;
    gboolean simulated;
    gboolean compulsory;
    Decimal hours;
    GPtrArray *samples; /* the whole register */
    GArray *runs;       /* CheckRun, newest first. Those that are not needed may be missing */

    /* Set by shift_check_conclude(). */
    CheckState state;
    const CheckRun *failure; /* that stands */
    const CheckRun *good;    /* these two count now; NULL for one that is still to be run */
    const CheckRun *bad;
    gint64 until_unix; /* once passed */
} ShiftCheck;

const char *check_state_name(CheckState state);

/* With no runs yet. Keeps a reference to `samples`. */
ShiftCheck *shift_check_new(const char *product, const char *fixture, GPtrArray *samples);
void shift_check_free(ShiftCheck *check);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(ShiftCheck, shift_check_free)

/* Whether a golden unit's runs before `run`, its `nth` latest, could change the check or be among
 * those shown. */
gboolean shift_check_needs_earlier(const ShiftCheck *check, const CheckRun *run, guint nth,
                                   gint64 now_unix);

void shift_check_conclude(ShiftCheck *check, gint64 now_unix);
/* Why it stands as it does, or what is to be done. */
char *shift_check_explain(const ShiftCheck *check);

/* NULL if that record is not one of its runs. */
const CheckRun *shift_check_find_run(const ShiftCheck *check, const Record *record);

CheckState check_run_outcome(const CheckRun *run);
char *check_run_explain(const CheckRun *run);
