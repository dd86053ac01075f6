#include "reports/lot_json.h"

#include "reports/lot_gaps.h"
#include "reports/plan_json.h"
#include "reports/record_json.h"

/* n, ac and re are those of the stage that the class has reached, and are cumulative. */
static json_t *class_json(const LotStanding *standing, DefectClass defect_class)
{
    const Plan *plan = &standing->lot->plans[defect_class];
    const Tally *tally = &standing->tallies[defect_class];
    PlanStage stage = lot_standing_stage(standing, defect_class);
    gboolean from_table = defect_class != DEFECT_CLASS_CRITICAL;
    // clang-format off
    return json_pack("{s:s?, s:s?, s:s?, s:s, s:s?, s:i, s:i, s:o, s:i, s:b, s:i, s:i, s:s, s:o}",
                     "aql", from_table ? aql_name(plan->terms.aql) : NULL,
                     "severity", from_table ? severity_name(plan->terms.severity) : NULL,
                     "severity_reason", standing->lot->severity_reasons[defect_class],
                     "type", plan_type_name(plan->type),
                     "letter", from_table ? code_letter_name(plan->letter) : NULL,
                     "stage", (int)tally->stage + 1,
                     "n", (int)tally->sample_size,
                     "ac", stage.ac != PLAN_AC_NONE ? json_integer(stage.ac) : json_null(),
                     "re", (int)stage.re,
                     "inspect_all", plan_inspects_all(plan),
                     "inspected", (int)tally->inspected,
                     "nonconforming", (int)tally->nonconforming,
                     "decision", decision_name(tally->decision),
                     "stages", plan_json_stages(plan));
    // clang-format on
}

static json_t *room_json(const RoomReading *reading)
{
    json_t *object = json_object();
    for (RoomQuantity quantity = 0; quantity < ROOM_QUANTITY_COUNT; quantity++)
        json_object_set_new(object, room_quantity_key(quantity),
                            json_value_decimal(reading->values[quantity]));
    return object;
}

static json_t *event_json(gconstpointer element)
{
    const LotEvent *event = element;
    json_t *object = json_value_with_signature(
        json_pack("{s:s}", "event", lot_event_name(event->kind)), &event->signature);
    if (event->kind == LOT_EVENT_ROOM)
        json_object_set_new(object, "room", room_json(&event->room));
    if (event->kind == LOT_EVENT_VOID)
        json_object_set_new(object, "record", json_integer(event->record_id));
    if (lot_event_ships(event->kind))
        json_object_update_new(
            object, json_pack("{s:i, s:i, s:s?}", "released", (int)event->released, "removed",
                              (int)event->removed, "concession", event->concession));
    return object;
}

static json_t *life_json(const LotStanding *standing)
{
    const Lot *lot = standing->lot;
    const LotEvent *disposition = lot_disposition(lot);
    gboolean ships = disposition != NULL && lot_event_ships(disposition->kind);
    // clang-format off
    return json_pack("{s:s?, s:s?, s:s?, s:s?, s:I, s:b, s:s?, s:i, s:s?, s:{s:o, s:o}, s:o, s:o}",
                     "work_order", lot->work_order,
                     "date_code", lot->date_code,
                     "resubmits", lot->resubmits,
                     "resubmitted_as", lot->resubmitted_as,
                     "seed", (json_int_t)lot->seed,
                     "paused", lot_is_paused(lot),
                     "disposition", disposition != NULL ? lot_event_name(disposition->kind) : NULL,
                     "released", ships ? (int)disposition->released : 0,
                     "closing_hash", lot->closing_hash,
                     "room",
                         "lowest", room_json(&lot->room.lowest),
                         "highest", room_json(&lot->room.highest),
                     "warnings", json_value_texts(standing->warnings),
                     "events", json_value_map(lot->events, event_json));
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

json_t *lot_json_brief(const LotStanding *standing)
{
    const Lot *lot = standing->lot;
    json_t *classes = json_object();
    for (DefectClass c = lot_worst_class(lot); c < DEFECT_CLASS_COUNT; c++)
        json_object_set_new(classes, defect_class_name(c), class_json(standing, c));
    // clang-format off
    json_t *object = json_pack(
                     "{s:s, s:s, s:b, s:b, s:b, s:s, s:s, s:i, s:s?, s:s, s:s, s:s, s:s, s:s?,"
                     " s:s?, s:o, s:o, s:o}",
                     "lot", lot->number,
                     "decision", decision_name(standing->decision),
                     "hold", lot_standing_is_on_hold(standing),
                     "closed", lot_is_closed(lot),
                     "simulated", lot->simulated,
                     "product", lot->product->name,
                     "product_version", lot->product->digest,
                     "size", (int)lot->size,
                     "customer", lot->customer,
                     "standard", lot->product->table->standard,
                     "level", level_name(lot->plans[DEFECT_CLASS_MAJOR].terms.level),
                     "opened_at", lot->opened_at,
                     "opened_by", lot->opened_by,
                     "closed_at", lot->closed_at,
                     "closed_by", lot->closed_by,
                     "classes", classes,
                     "holds", json_value_texts(standing->holds),
                     "missing", json_value_texts(standing->missing));
    // clang-format on
    json_object_set_new(object, "customer_file", json_boolean(lot->customer_source != NULL));
    json_object_update_new(object, life_json(standing));
    return object;
}

json_t *lot_json(const LotStanding *standing)
{
    json_t *object = lot_json_brief(standing);
    json_object_set_new(object, "units", json_value_map(standing->units, unit_json));
    return object;
}

json_t *lot_json_report(const LotStanding *standing)
{
    const Lot *lot = standing->lot;
    json_t *records = json_array();
    for (guint i = 0; i < lot->records->len; i++) {
        json_t *record = record_json(lot->records->pdata[i]);
        json_object_set_new(record, "void",
                            json_boolean(lot_find_void(lot, lot->records->pdata[i]) != NULL));
        json_array_append_new(records, record);
    }
    json_t *object = lot_json(standing);
    g_autoptr(GPtrArray) gaps = lot_gaps_list(NULL, standing);
    json_object_set_new(object, "not_checked", json_value_texts(gaps));
    json_object_set_new(object, "records", records);
    return object;
}
