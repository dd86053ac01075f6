#include "reports/lot_json.h"

#include "reports/lot_gaps.h"
#include "reports/record_json.h"

static json_t *class_json(const Plan *plan, const Tally *tally)
{
    // clang-format off
    return json_pack("{s:s, s:s, s:s, s:i, s:i, s:i, s:b, s:i, s:i, s:s}",
                     "aql", aql_name(plan->terms.aql),
                     "severity", severity_name(plan->terms.severity),
                     "letter", code_letter_name(plan->letter),
                     "n", (int)plan_sample_size(plan),
                     "ac", plan->stages[0].ac,
                     "re", (int)plan->stages[0].re,
                     "inspect_all", plan_inspects_all(plan),
                     "inspected", (int)tally->inspected,
                     "nonconforming", (int)tally->nonconforming,
                     "decision", decision_name(tally->decision));
    // clang-format on
}

static json_t *unit_json(gconstpointer element)
{
    const UnitStanding *unit = element;
    // clang-format off
    return json_pack("{s:i, s:s, s:s, s:s?, s:s?, s:b, s:b}",
                     "position", (int)unit->position,
                     "serial", unit->serial,
                     "verdict", verdict_name(unit->verdict),
                     "class", defect_class_name(defect_class_worst(unit->defects)),
                     "counted_as", defect_class_name(unit->counted_in),
                     "outside_sample", unit_standing_outside_sample(unit) != 0,
                     "decided", unit->decided);
    // clang-format on
}

json_t *lot_json(const LotStanding *standing)
{
    const Lot *lot = standing->lot;
    json_t *classes = json_object();
    for (DefectClass c = 0; c < DEFECT_CLASS_COUNT; c++)
        json_object_set_new(classes, defect_class_name(c),
                            class_json(&lot->plans[c], &standing->tallies[c]));
    // clang-format off
    return json_pack("{s:s, s:s, s:b, s:b, s:b, s:s, s:s, s:i, s:s?, s:s, s:s, s:s, s:s, s:s?,"
                     " s:s?, s:o, s:o, s:o, s:o}",
                     "lot", lot->number,
                     "decision", decision_name(standing->decision),
                     "hold", standing->holds->len > 0,
                     "closed", lot_is_closed(lot),
                     "simulated", lot->simulated,
                     "product", lot->product->name,
                     "product_version", lot->product->digest,
                     "size", (int)lot->size,
                     "customer", lot->customer,
                     "standard", lot->product->table->standard,
                     "level", level_name(lot->plans[0].terms.level),
                     "opened_at", lot->opened_at,
                     "opened_by", lot->opened_by,
                     "closed_at", lot->closed_at,
                     "closed_by", lot->closed_by,
                     "classes", classes,
                     "holds", json_value_texts(standing->holds),
                     "missing", json_value_texts(standing->missing),
                     "units", json_value_map(standing->units, unit_json));
    // clang-format on
}

static json_t *convert_record(gconstpointer record)
{
    return record_json(record);
}

json_t *lot_json_report(const LotStanding *standing)
{
    json_t *object = lot_json(standing);
    g_autoptr(GPtrArray) gaps = lot_gaps_list(standing);
    json_object_set_new(object, "not_checked", json_value_texts(gaps));
    json_object_set_new(object, "records", json_value_map(standing->lot->records, convert_record));
    return object;
}
