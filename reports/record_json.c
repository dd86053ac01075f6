#include "reports/record_json.h"

json_t *record_json_finding(gconstpointer element)
{
    const Finding *finding = element;
    json_t *object = json_object();
    for (FindingField field = 0; field < FINDING_N_FIELDS; field++) {
        g_autofree char *text = finding_get(finding, field);
        gboolean is_size = text != NULL && finding_field_is_size(field);
        json_object_set_new(object, finding_field_name(field),
                            is_size ? json_real(g_ascii_strtod(text, NULL))
                                    : json_value_text(text));
    }
    json_object_set_new(object, "count", json_integer(finding->count));
    json_object_set_new(object, "step", json_value_text(finding->step));
    json_object_set_new(object, "x_mm", json_value_decimal(finding->x_mm));
    json_object_set_new(object, "y_mm", json_value_decimal(finding->y_mm));
    json_object_set_new(object, "gap_derived", json_boolean(finding->gap_derived));
    json_object_set_new(object, "photo", json_value_text(finding->photo));
    return object;
}

json_t *record_json_ruling(gconstpointer element)
{
    const Ruling *ruling = element;
    return json_pack("{s:s, s:s, s:s?, s:o}", "item", ruling->item, "outcome",
                     ruling_outcome_name(ruling->outcome), "class",
                     defect_class_name(ruling->defect_class), "reason",
                     json_value_text(ruling->reason));
}

static json_t *measurement_json(gconstpointer element)
{
    const Measurement *reading = element;
    json_t *object = json_pack("{s:s, s:o, s:s}", "name", reading->name, "value",
                               json_value_decimal(reading->value), "unit", reading->unit);
    return json_value_with_limit(object, reading->limit);
}

json_t *record_json_step(gconstpointer element)
{
    const RecordStep *step = element;
    json_t *curve = step->curve->len > 0 ? json_array() : NULL;
    for (guint i = 0; i < step->curve->len; i++) {
        CurvePoint point = g_array_index(step->curve, CurvePoint, i);
        json_array_append_new(curve, json_pack("{s:o, s:o}", "vop", json_value_decimal(point.vop_v),
                                               "contrast", json_value_decimal(point.contrast)));
    }
    // clang-format off
    return json_pack("{s:s, s:s, s:o, s:o, s:o*}",
                     "name", step->name,
                     "verdict", step_verdict_name(step->verdict),
                     "note", json_value_text(step->note),
                     "measurements", json_value_map(step->measurements, measurement_json),
                     "curve", curve);
    // clang-format on
}

static json_t *instrument_json(gconstpointer element)
{
    const RecordInstrument *instrument = element;
    // clang-format off
    return json_pack("{s:s, s:s, s:s?, s:s?, s:b}",
                     "role", instrument->role,
                     "identity", instrument->identity,
                     "calibrated", instrument->calibrated,
                     "calibration_due", instrument->calibration_due,
                     "overdue", instrument->overdue);
    // clang-format on
}

json_t *record_json_verdict(const Record *record)
{
    g_autoptr(GPtrArray) reasons = record_reasons(record);
    // clang-format off
    return json_pack("{s:s?, s:s, s:s?, s:o, s:o, s:o}",
                     "serial", record->serial,
                     "verdict", verdict_name(record->verdict),
                     "class", defect_class_name(record_worst_class(record)),
                     "reasons", json_value_texts(reasons),
                     "findings", json_value_map(record->findings, record_json_finding),
                     "rulings", json_value_map(record->rulings, record_json_ruling));
    // clang-format on
}

json_t *record_json(const Record *record)
{
    // clang-format off
    json_t *object = json_pack("{s:I, s:s, s:s, s:s, s:b, s:s, s:s, s:s, s:s, s:s, s:s, s:b}",
                               "id", (json_int_t)record->id,
                               "uuid", record->uuid,
                               "product", record->product->name,
                               "product_version", record->product->digest,
                               "simulated", record->simulated,
                               "origin", origin_name(record->origin),
                               "source", record->source,
                               "sequence", sequence_kind_name(record->sequence),
                               "operator", record->operator_name,
                               "started_at", record->started_at,
                               "finished_at", record->finished_at,
                               "complete", record->complete);
    // clang-format on
    json_object_set_new(object, "work_order", json_value_text(record->work_order));
    json_object_set_new(object, "slot", json_value_text(record->slot));
    json_object_set_new(object, "purpose", json_value_text(record->purpose));
    json_object_update_new(object, record_json_verdict(record));
    json_object_set_new(object, "steps", json_value_map(record->steps, record_json_step));
    json_object_set_new(object, "instruments",
                        json_value_map(record->instruments, instrument_json));
    return object;
}
