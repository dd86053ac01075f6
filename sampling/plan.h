/* Sampling plans of ANSI/ASQ Z1.4 and MIL-STD-105E, which share their tables. */
#pragma once

#include "sampling/code_letter.h"

typedef enum {
    SEVERITY_NORMAL,
    SEVERITY_TIGHTENED,
    SEVERITY_REDUCED,
    SEVERITY_COUNT,
} Severity;

/* What is asked of the tables. */
typedef struct {
    guint lot_size;
    Level level;
    Aql aql;
    Severity severity;
} PlanTerms;

typedef struct {
    PlanTerms terms;
    CodeLetter letter;      /* Table I's */
    CodeLetter plan_letter; /* the row that the arrows lead to */
    guint n;                /* the table's, even when the lot is smaller */
    guint ac;
    guint re;
} Plan;

gboolean severity_parse(const char *text, Severity *severity, GError **error);
const char *severity_name(Severity severity);

/* The single sampling plan. */
gboolean plan_find(PlanTerms terms, Plan *plan, GError **error);

/* How many units to draw: the table's n, or the whole lot if that is smaller. */
guint plan_sample_size(const Plan *plan);
gboolean plan_inspects_all(const Plan *plan);
