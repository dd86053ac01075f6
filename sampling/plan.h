/* Sampling plans of ANSI/ASQ Z1.4 and MIL-STD-105E, which share their tables. */
#pragma once

#include "sampling/code_letter.h"

typedef enum {
    SEVERITY_NORMAL,
    SEVERITY_TIGHTENED,
    SEVERITY_REDUCED,
    SEVERITY_COUNT,
} Severity;

/* From the simplest up. */
typedef enum {
    PLAN_SINGLE,
    PLAN_DOUBLE,
    PLAN_MULTIPLE,
    PLAN_TYPE_COUNT,
} PlanType;

/* What is asked of the tables. */
typedef struct {
    guint lot_size;
    Level level;
    Aql aql;
    Severity severity;
    PlanType type;
} PlanTerms;

#define PLAN_STAGES_MAX 7
/* The tables' "#": no count accepts at this stage. */
#define PLAN_AC_NONE (-1)

typedef struct {
    guint n;  /* this stage's units alone */
    int ac;   /* cumulative, or PLAN_AC_NONE */
    guint re; /* cumulative */
} PlanStage;

typedef struct {
    PlanTerms terms;
    CodeLetter letter;      /* Table I's */
    CodeLetter plan_letter; /* the row that the arrows lead to */
    PlanType type;          /* simpler than terms.type where the table hands over */
    guint n_stages;
    PlanStage stages[PLAN_STAGES_MAX]; /* the table's, even when the lot is smaller */
} Plan;

gboolean severity_parse(const char *text, Severity *severity, GError **error);
const char *severity_name(Severity severity);

gboolean plan_type_parse(const char *text, PlanType *type, GError **error);
const char *plan_type_name(PlanType type);

gboolean plan_find(PlanTerms terms, Plan *plan, GError **error);

/* The common-letter option: fills `plans` with one plan for each of `terms`, all looked up from
 * the highest row that any of them leads to. An arrow can still leave a class on a lower row. */
gboolean plan_find_common(const PlanTerms *terms, gsize n_classes, Plan *plans, GError **error);

/* For a critical class: `n` units, Ac 0, Re 1. It comes from no table and never switches, so its
 * terms.aql, terms.severity and plan_letter mean nothing and are not to be shown. */
gboolean plan_make_critical(guint lot_size, Level level, guint n, Plan *plan, GError **error);

/* What follows applies the plan to its lot. Stages count from 0.
 *
 * A small lot can run out before the table's last stage. The stage that takes its last unit is
 * then the last: it rejects at its own Re, and accepts any lower count. That is where the
 * remaining stages would lead, having no units left to add to the count. */
guint plan_applied_stages(const Plan *plan);
/* `stage` is below plan_applied_stages(). Its n is cut to what is left of the lot. */
PlanStage plan_applied_stage(const Plan *plan, guint stage);

/* The units drawn by the end of `stage`, at most the whole lot. */
guint plan_cumulative_size(const Plan *plan, guint stage);
/* The most that the plan can draw: the cumulative size of its last stage. */
guint plan_sample_size(const Plan *plan);
/* Whether the first stage already takes the whole lot, so that nothing is left to sampling. */
gboolean plan_inspects_all(const Plan *plan);
