#include "reports/plan_sheet.h"

#include <math.h>

static void add_way(Document *document, const Plan *plan)
{
    const PlanTerms *terms = &plan->terms;
    document_add_paragraph(document, "A lot of %u at level %s has code letter %s.", terms->lot_size,
                           level_name(terms->level), code_letter_name(plan->letter));
    if (plan->plan_letter != plan->letter)
        document_add_paragraph(document, "At AQL %s the arrow leads to row %s.",
                               aql_name(terms->aql), code_letter_name(plan->plan_letter));
    if (plan->type != terms->type)
        document_add_paragraph(document,
                               "The table has no %s plan there, and hands over to the %s one.",
                               plan_type_name(terms->type), plan_type_name(plan->type));
}

static void add_stages(Document *document, const Plan *plan)
{
    const char *severity = severity_name(plan->terms.severity);
    const char *aql = aql_name(plan->terms.aql);
    if (plan->type == PLAN_SINGLE) {
        document_add_paragraph(document, "Single sampling, %s, AQL %s: n %u, Ac %d, Re %u.",
                               severity, aql, plan->stages[0].n, plan->stages[0].ac,
                               plan->stages[0].re);
        return;
    }
    document_add_paragraph(document, "%s sampling, %s, AQL %s. Ac and Re count all stages so far.",
                           plan->type == PLAN_DOUBLE ? "Double" : "Multiple", severity, aql);
    Block *table = document_add_table(document, ">Stage|>n|>Cumulative|>Ac|>Re");
    guint cumulative = 0;
    for (guint i = 0; i < plan->n_stages; i++) {
        const PlanStage *stage = &plan->stages[i];
        cumulative += stage->n;
        Row *row = block_add_row(table, TONE_PLAIN);
        row_add_printf(row, "%u", i + 1);
        row_add_printf(row, "%u", stage->n);
        row_add_printf(row, "%u", cumulative);
        if (stage->ac == PLAN_AC_NONE)
            row_add_text(row, "#");
        else
            row_add_printf(row, "%d", stage->ac);
        row_add_printf(row, "%u", stage->re);
    }
}

static void add_notes(Document *document, const Plan *plan)
{
    guint lot_size = plan->terms.lot_size;
    guint n_stages = plan_applied_stages(plan);
    PlanStage last = plan_applied_stage(plan, n_stages - 1);
    if (plan->stages[0].ac == PLAN_AC_NONE)
        document_add_paragraph(document, "At a # the lot cannot be accepted yet.");
    if (aql_counts_nonconformities(plan->terms.aql))
        document_add_paragraph(document, "Above AQL 10, Ac and Re count nonconformities, of which "
                                         "one unit can have several.");
    if (plan_inspects_all(plan))
        document_add_paragraph(
            document, "The sample reaches the lot's size, so inspect all %u units.", lot_size);
    if (plan->type != PLAN_SINGLE && plan_sample_size(plan) == lot_size)
        document_add_paragraph(document,
                               "Stage %u takes the last of the %u units, so it decides: a count "
                               "of %u rejects, and a lower one accepts.",
                               n_stages, lot_size, last.re);
    if (last.ac + 1 < (int)last.re)
        document_add_paragraph(document,
                               "A final count above %d and below %u accepts the lot, but ends "
                               "reduced inspection.",
                               last.ac, last.re);
}

static void add_quality(Block *facts, const Plan *plan, OcModel model, double pa)
{
    g_autofree char *label = g_strdup_printf("Accepted %.0f %% of the time", pa * 100);
    double p_percent = oc_quality_at(plan, model, pa);
    if (isnan(p_percent))
        block_add_fact(facts, label, "none: even the worst lot is accepted more often");
    else
        block_add_fact(facts, label, "%.4g %s", p_percent, aql_quality_unit(plan->terms.aql));
}

static void add_summary(Document *document, const Plan *plan, OcModel model)
{
    const char *unit = aql_quality_unit(plan->terms.aql);
    OcPoint worst = oc_worst_outgoing(plan, model);
    Block *facts = document_add_facts(document);
    block_add_fact(facts, "Model", "%s", oc_model_name(model));
    add_quality(facts, plan, model, 0.95);
    add_quality(facts, plan, model, 0.10);
    if (plan_inspects_all(plan))
        block_add_fact(facts, "AOQL", "0: every unit is inspected");
    else
        block_add_fact(facts, "AOQL", "%.4g %s, when lots arrive at %.4g %s", worst.aoq_percent,
                       unit, worst.p_percent, unit);
}

static void add_points(Document *document, const Plan *plan, OcModel model, const GArray *qualities)
{
    const char *unit = aql_quality_unit(plan->terms.aql);
    gboolean whole_units = model == OC_MODEL_HYPERGEOMETRIC;
    g_autofree char *header = g_strdup_printf(">p (%s)%s|>Pa|>ASN|>AOQ (%s)", unit,
                                              whole_units ? "|>In the lot" : "", unit);
    Block *table = document_add_table(document, header);
    for (guint i = 0; i < qualities->len; i++) {
        OcPoint point = oc_point(plan, model, g_array_index(qualities, double, i));
        Row *row = block_add_row(table, TONE_PLAIN);
        row_add_printf(row, "%g", point.p_percent);
        if (whole_units)
            row_add_printf(row, "%u", oc_model_defectives(plan->terms.lot_size, point.p_percent));
        row_add_printf(row, "%.6f", point.pa);
        row_add_printf(row, "%.2f", point.asn);
        row_add_printf(row, "%.6f", point.aoq_percent);
    }
}

Document *plan_sheet(const Plan *plan, OcModel model, const GArray *qualities)
{
    Document *document = document_new();
    document->title = g_strdup("Sampling plan");
    document->subtitle = g_strdup("ANSI/ASQ Z1.4 and MIL-STD-105E");
    add_way(document, plan);
    add_stages(document, plan);
    add_notes(document, plan);
    document_add_heading(document, "Operating characteristic");
    add_summary(document, plan, model);
    if (qualities->len > 0)
        add_points(document, plan, model, qualities);
    return document;
}
