#include "sampling/plan.h"

#include "sampling/single_table.h"
#include "sampling/staged_table.h"

static const char *const SEVERITY_NAMES[SEVERITY_COUNT] = {"normal", "tightened", "reduced"};
static const char *const TYPE_NAMES[PLAN_TYPE_COUNT] = {"single", "double", "multiple"};

const char *severity_name(Severity severity)
{
    return SEVERITY_NAMES[severity];
}

gboolean severity_parse(const char *text, Severity *severity, GError **error)
{
    for (Severity candidate = 0; candidate < SEVERITY_COUNT; candidate++) {
        if (g_ascii_strcasecmp(text, SEVERITY_NAMES[candidate]) == 0) {
            *severity = candidate;
            return TRUE;
        }
    }
    g_set_error(error, SAMPLING_ERROR, SAMPLING_ERROR_REFUSED,
                "there is no severity \"%s\": use normal, tightened or reduced", text);
    return FALSE;
}

const char *plan_type_name(PlanType type)
{
    return TYPE_NAMES[type];
}

gboolean plan_type_parse(const char *text, PlanType *type, GError **error)
{
    for (PlanType candidate = 0; candidate < PLAN_TYPE_COUNT; candidate++) {
        if (g_ascii_strcasecmp(text, TYPE_NAMES[candidate]) == 0) {
            *type = candidate;
            return TRUE;
        }
    }
    g_set_error(error, SAMPLING_ERROR, SAMPLING_ERROR_REFUSED,
                "there is no plan type \"%s\": use single, double or multiple", text);
    return FALSE;
}

/* Enters the tables at `row`, and completes a plan that has its terms. */
static void look_up(Plan *plan, CodeLetter row)
{
    const PlanTerms *terms = &plan->terms;
    TableCell cell = single_table_cell(terms->severity, row, terms->aql);
    while (cell.kind != CELL_PLAN) {
        row = cell.kind == CELL_ARROW_UP ? row - 1 : row + 1;
        cell = single_table_cell(terms->severity, row, terms->aql);
    }
    *plan = (Plan){.terms = *terms, .letter = plan->letter, .plan_letter = row};

    for (plan->type = terms->type; plan->type != PLAN_SINGLE; plan->type--) {
        plan->n_stages =
            staged_table_cell(plan->type, terms->severity, row, terms->aql, plan->stages);
        if (plan->n_stages > 0)
            return;
    }
    plan->n_stages = 1;
    plan->stages[0] =
        (PlanStage){single_table_sample_size(terms->severity, row), (int)cell.ac, cell.re};
}

gboolean plan_find(PlanTerms terms, Plan *plan, GError **error)
{
    CodeLetter letter;
    if (!code_letter_find(terms.lot_size, terms.level, &letter, error))
        return FALSE;
    *plan = (Plan){.terms = terms, .letter = letter};
    look_up(plan, letter);
    return TRUE;
}

/* Rows are compared rather than sample sizes. The two agree under one severity, and under mixed
 * ones a reduced class must not be moved to a lower row, where it would draw still fewer. */
static CodeLetter highest_row(const Plan *plans, gsize n_classes)
{
    CodeLetter highest = 0;
    for (gsize i = 0; i < n_classes; i++)
        highest = MAX(highest, plans[i].plan_letter);
    /* The last row, S, holds a single plan and is reached only by its arrow. */
    return MIN(highest, CODE_LETTER_COUNT - 2);
}

gboolean plan_find_common(const PlanTerms *terms, gsize n_classes, Plan *plans, GError **error)
{
    for (gsize i = 0; i < n_classes; i++) {
        if (!plan_find(terms[i], &plans[i], error))
            return FALSE;
    }
    CodeLetter common;
    do {
        common = highest_row(plans, n_classes);
        for (gsize i = 0; i < n_classes; i++)
            look_up(&plans[i], common);
    } while (highest_row(plans, n_classes) > common);
    return TRUE;
}

gboolean plan_make_critical(guint lot_size, Level level, guint n, Plan *plan, GError **error)
{
    CodeLetter letter;
    if (!code_letter_find(lot_size, level, &letter, error))
        return FALSE;
    if (n == 0) {
        g_set_error_literal(error, SAMPLING_ERROR, SAMPLING_ERROR_REFUSED,
                            "the sample of a critical class needs at least 1 unit");
        return FALSE;
    }
    *plan = (Plan){
        .terms = {.lot_size = lot_size, .level = level},
        .letter = letter,
        .plan_letter = letter,
        .n_stages = 1,
        .stages = {{.n = n, .ac = 0, .re = 1}},
    };
    return TRUE;
}

guint plan_applied_stages(const Plan *plan)
{
    guint count = 1;
    while (count < plan->n_stages && plan_cumulative_size(plan, count - 1) < plan->terms.lot_size)
        count++;
    return count;
}

PlanStage plan_applied_stage(const Plan *plan, guint stage)
{
    PlanStage applied = plan->stages[stage];
    guint size = plan_cumulative_size(plan, stage);
    applied.n = size - (stage > 0 ? plan_cumulative_size(plan, stage - 1) : 0);
    /* Under reduced inspection the last stage's Ac still says where the gap begins. */
    if (size == plan->terms.lot_size)
        applied.ac = MIN(plan->stages[plan->n_stages - 1].ac, (int)applied.re - 1);
    return applied;
}

guint plan_cumulative_size(const Plan *plan, guint stage)
{
    guint size = 0;
    for (guint i = 0; i <= stage; i++)
        size += plan->stages[i].n;
    return MIN(size, plan->terms.lot_size);
}

guint plan_sample_size(const Plan *plan)
{
    return plan_cumulative_size(plan, plan->n_stages - 1);
}

gboolean plan_inspects_all(const Plan *plan)
{
    return plan->stages[0].n >= plan->terms.lot_size;
}
