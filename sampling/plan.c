#include "sampling/plan.h"

#include "sampling/single_table.h"

static const char *const SEVERITY_NAMES[SEVERITY_COUNT] = {"normal", "tightened", "reduced"};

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

gboolean plan_find(PlanTerms terms, Plan *plan, GError **error)
{
    CodeLetter letter;
    if (!code_letter_find(terms.lot_size, terms.level, &letter, error))
        return FALSE;

    CodeLetter row = letter;
    TableCell cell = single_table_cell(terms.severity, row, terms.aql);
    while (cell.kind != CELL_PLAN) {
        row = cell.kind == CELL_ARROW_UP ? row - 1 : row + 1;
        cell = single_table_cell(terms.severity, row, terms.aql);
    }
    *plan = (Plan){
        .terms = terms,
        .letter = letter,
        .plan_letter = row,
        .n = single_table_sample_size(terms.severity, row),
        .ac = cell.ac,
        .re = cell.re,
    };
    return TRUE;
}

guint plan_sample_size(const Plan *plan)
{
    return MIN(plan->n, plan->terms.lot_size);
}

gboolean plan_inspects_all(const Plan *plan)
{
    return plan->n >= plan->terms.lot_size;
}
