#include "reports/plan_json.h"

#include <math.h>

static json_t *stage_json(PlanStage stage)
{
    json_t *ac = stage.ac == PLAN_AC_NONE ? json_null() : json_integer(stage.ac);
    return json_pack("{s:i, s:o, s:i}", "n", (int)stage.n, "ac", ac, "re", (int)stage.re);
}

json_t *plan_json_stages(const Plan *plan)
{
    json_t *stages = json_array();
    for (guint i = 0; i < plan->n_stages; i++)
        json_array_append_new(stages, stage_json(plan->stages[i]));
    return stages;
}

static json_t *applied_stages_json(const Plan *plan)
{
    json_t *stages = json_array();
    for (guint i = 0; i < plan_applied_stages(plan); i++)
        json_array_append_new(stages, stage_json(plan_applied_stage(plan, i)));
    return stages;
}

static json_t *point_json(const Plan *plan, OcModel model, double p_percent)
{
    OcPoint point = oc_point(plan, model, p_percent);
    // clang-format off
    json_t *object = json_pack("{s:f, s:f, s:f, s:f, s:f}",
                               "p", p_percent,
                               "pa", point.pa,
                               "pa_within_ac", point.pa_within_ac,
                               "asn", point.asn,
                               "aoq", point.aoq_percent);
    // clang-format on
    if (model == OC_MODEL_HYPERGEOMETRIC)
        json_object_set_new(object, "defectives",
                            json_integer(oc_model_defectives(plan->terms.lot_size, p_percent)));
    return object;
}

static json_t *quality_json(const Plan *plan, OcModel model, double pa)
{
    double p_percent = oc_quality_at(plan, model, pa);
    return isnan(p_percent) ? json_null() : json_real(p_percent);
}

json_t *plan_json(const Plan *plan, OcModel model, const GArray *qualities)
{
    json_t *points = json_array();
    for (guint i = 0; i < qualities->len; i++)
        json_array_append_new(points, point_json(plan, model, g_array_index(qualities, double, i)));
    OcPoint worst = oc_worst_outgoing(plan, model);
    // clang-format off
    return json_pack("{s:i, s:s, s:s, s:s, s:s, s:s, s:s, s:s, s:b, s:o, s:o,"
                     " s:s, s:o, s:f, s:f, s:f, s:o, s:o}",
                     "lot_size", (int)plan->terms.lot_size,
                     "aql", aql_name(plan->terms.aql),
                     "level", level_name(plan->terms.level),
                     "severity", severity_name(plan->terms.severity),
                     "type", plan_type_name(plan->type),
                     "type_asked", plan_type_name(plan->terms.type),
                     "letter", code_letter_name(plan->letter),
                     "plan_letter", code_letter_name(plan->plan_letter),
                     "inspect_all", plan_inspects_all(plan),
                     "stages", plan_json_stages(plan),
                     "applied_stages", applied_stages_json(plan),
                     "model", oc_model_name(model),
                     "oc", points,
                     "aoql", worst.aoq_percent,
                     "p_at_aoql", worst.p_percent,
                     "aoql_factor", oc_aoql_factor(plan, model),
                     "p_at_pa_95", quality_json(plan, model, 0.95),
                     "p_at_pa_10", quality_json(plan, model, 0.10));
    // clang-format on
}
