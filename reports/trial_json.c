#include "reports/trial_json.h"

#include "inspection/reliability/aspect.h"
#include "reports/trial_notes.h"

static json_t *record_id_json(const Record *record)
{
    return record != NULL ? json_integer(record->id) : json_null();
}

static json_t *side_json(Aspect aspect, const Record *record)
{
    const Measurement *reading = aspect_reading(aspect, record);
    json_t *object =
        json_pack("{s:s}", "verdict", aspect_verdict_name(aspect_verdict(aspect, record)));
    if (reading == NULL)
        return object;
    json_object_set_new(object, "value", json_value_decimal(reading->value));
    json_object_set_new(object, "unit", json_value_text(reading->unit));
    return json_value_with_limit(object, reading->limit);
}

static json_t *unit_json(gconstpointer element)
{
    const TrialUnit *unit = element;
    // clang-format off
    json_t *object = json_pack("{s:s, s:s, s:I, s:b, s:o, s:o, s:o}",
                               "serial", unit->serial,
                               "result", trial_result_name(unit->result),
                               "driven_s", (json_int_t)unit->driven_s,
                               "under_way", unit->under_way,
                               "baseline_record", record_id_json(unit->baseline),
                               "final_record", record_id_json(unit->final),
                               "failed_driven_record", record_id_json(unit->failed_driven));
    // clang-format on
    for (Aspect aspect = 0; aspect < ASPECT_COUNT; aspect++)
        json_object_set_new(object, aspect_name(aspect),
                            json_pack("{s:o, s:o}", "before", side_json(aspect, unit->baseline),
                                      "after", side_json(aspect, unit->final)));
    return object;
}

static json_t *condition_json(const ReliabilityTest *condition)
{
    // clang-format off
    return json_pack("{s:s, s:o, s:o, s:o, s:o, s:i, s:b}",
                     "name", condition->name,
                     "celsius", json_value_decimal(condition->celsius),
                     "celsius_high", json_value_decimal(condition->celsius_high),
                     "humidity_percent", json_value_decimal(condition->humidity_percent),
                     "hours", json_value_decimal(condition->hours),
                     "cycles", (int)condition->cycles,
                     "operating", condition->operating);
    // clang-format on
}

static json_t *stays_json(const GArray *stays)
{
    json_t *list = json_array();
    for (guint i = 0; i < stays->len; i++) {
        const Stay *stay = &g_array_index(stays, Stay, i);
        const TrialEvent *out = stay->out;
        // clang-format off
        json_array_append_new(list, json_pack("{s:s, s:s?, s:I, s:I, s:i}",
                                              "in", stay->in->signature.at,
                                              "out", out != NULL ? out->signature.at : NULL,
                                              "counted_s", (json_int_t)stay->counted_s,
                                              "lost_s", (json_int_t)(out != NULL ? out->seconds : 0),
                                              "cycles", out != NULL ? (int)out->cycles : 0));
        // clang-format on
    }
    return list;
}

json_t *trial_json(const TrialStanding *standing)
{
    const Trial *trial = standing->trial;
    g_autofree char *why = trial_standing_explain(standing);
    g_autoptr(GPtrArray) warnings = trial_notes_warnings(standing);
    g_autoptr(GPtrArray) unchecked = trial_notes_unchecked(standing);
    // clang-format off
    return json_pack("{s:s, s:s, s:b, s:o, s:s, s:s, s:s, s:I, s:I, s:i, s:I, s:I, s:o, s:o, s:o, s:o}",
                     "test", trial->number,
                     "product", trial->product->name,
                     "simulated", trial->simulated,
                     "condition", condition_json(trial->condition),
                     "stage", trial_stage_name(standing->stage),
                     "result", trial_result_name(standing->result),
                     "why", why,
                     "exposed_s", (json_int_t)standing->exposed_s,
                     "required_s", (json_int_t)trial_required_seconds(trial->condition),
                     "cycles", (int)standing->cycles,
                     "recovered_s", (json_int_t)standing->recovery.seconds,
                     "recovery_required_s", (json_int_t)standing->recovery_required_s,
                     "stays", stays_json(standing->stays),
                     "units", json_value_map(standing->units, unit_json),
                     "warnings", json_value_texts(warnings),
                     "not_checked", json_value_texts(unchecked));
    // clang-format on
}
