/* The SDK reads a missing result as Passed, so everything that can have one is given one. It also
 * ignores a $type that is not the first key of its object. */
#include "reports/mes/cfx_unit.h"

#include "reports/document.h"

/* What the two parts call the same things. */
static const struct {
    const char *list;
    const char *name;
    const char *start_time;
    const char *end_time;
} KEYS[CFX_PART_COUNT] = {
    [CFX_PART_TESTED] = {"Tests", "TestName", "TestStartTime", "TestEndTime"},
    [CFX_PART_INSPECTED] = {"Inspections", "InspectionName", "InspectionStartTime",
                            "InspectionEndTime"},
};

json_t *cfx_unit_derive_id(const Message *message, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *name = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    g_autoptr(GChecksum) sum = g_checksum_new(G_CHECKSUM_SHA1);
    for (const char *at = message->entry.uuid; at[0] != '\0' && at[1] != '\0';) {
        guchar byte = (guchar)(g_ascii_xdigit_value(at[0]) * 16 + g_ascii_xdigit_value(at[1]));
        g_checksum_update(sum, &byte, 1);
        at += at[2] == '-' ? 3 : 2;
    }
    g_checksum_update(sum, (const guchar *)name, -1);
    const char *hex = g_checksum_get_string(sum);
    char variant = "89ab"[g_ascii_xdigit_value(hex[16]) & 3];
    return json_sprintf("%.8s-%.4s-5%.3s-%c%.3s-%.12s", hex, hex + 8, hex + 13, variant, hex + 17,
                        hex + 20);
}

json_t *cfx_unit_marked_name(const Message *message, const char *name)
{
    g_autofree char *marked = g_strconcat(message->entry.simulated ? "SIMULATED-" : "", name, NULL);
    return json_value_text(marked);
}

/* CFX has no word for "unfinished". Skipped would not do: it stands for a bad mark, which a
 * receiver does not wait to have tested again. */
static const char *unit_result(Verdict verdict)
{
    static const char *const WORDS[VERDICT_COUNT] = {
        [VERDICT_PASS] = "Passed",        [VERDICT_FAIL] = "Failed", [VERDICT_REVIEW] = "Aborted",
        [VERDICT_INCOMPLETE] = "Aborted", [VERDICT_ERROR] = "Error", [VERDICT_ABORTED] = "Aborted"};
    return WORDS[verdict];
}

/* Skipped is all that was not judged and that holds nothing up. */
static const char *step_result(const RecordStep *step, gboolean has_open_ruling)
{
    static const char *const WORDS[STEP_VERDICT_COUNT] = {
        [STEP_VERDICT_PASS] = "Passed",       [STEP_VERDICT_RECORDED] = "Skipped",
        [STEP_VERDICT_FLAGGED] = "Skipped",   [STEP_VERDICT_FAIL] = "Failed",
        [STEP_VERDICT_SKIPPED] = "Skipped",   [STEP_VERDICT_SWITCHED_OFF] = "Skipped",
        [STEP_VERDICT_UNCHECKED] = "Aborted", [STEP_VERDICT_NOT_RUN] = "Aborted",
        [STEP_VERDICT_ERROR] = "Error",       [STEP_VERDICT_ABORTED] = "Aborted"};
    if (step->verdict == STEP_VERDICT_PASS && (has_open_ruling || !step->finished))
        return "Aborted";
    return WORDS[step->verdict];
}

static const char *reading_result(const Measurement *reading)
{
    if (!limit_is_bounded(reading->limit))
        return "Skipped";
    return limit_admits(reading->limit, reading->value) ? "Passed" : "Failed";
}

/* `item` is optional. */
static gboolean step_has_finding(const Record *record, const RecordStep *step, const char *item)
{
    for (guint i = 0; i < record->findings->len; i++) {
        const Finding *finding = record->findings->pdata[i];
        if (g_strcmp0(finding->step, step->name) == 0 &&
            (item == NULL || g_str_equal(finding->item, item)))
            return TRUE;
    }
    return FALSE;
}

/* A check by eye that nobody made stays with the fixture's steps, as one that is missing. */
static CfxPart part_of_step(const Record *record, const RecordStep *step)
{
    const char *const by_eye[] = {step_kind_name(STEP_APPEARANCE), step_kind_name(STEP_PATTERNS),
                                  step_kind_name(STEP_CHARACTER_SET), NULL};
    gboolean made = step->verdict == STEP_VERDICT_PASS || step_has_finding(record, step, NULL);
    return made && g_strv_contains(by_eye, step->name) ? CFX_PART_INSPECTED : CFX_PART_TESTED;
}

static CfxPart main_part(const Record *record)
{
    return record->origin == ORIGIN_FIXTURE ? CFX_PART_TESTED : CFX_PART_INSPECTED;
}

gboolean cfx_unit_has_part(const Record *record, CfxPart part)
{
    for (guint i = 0; i < record->steps->len; i++) {
        if (part_of_step(record, record->steps->pdata[i]) == part)
            return TRUE;
    }
    return part == main_part(record);
}

/* The first step that failed by the ruling's item, or else the last that found it. NULL at the
 * bench. */
static const RecordStep *step_of_ruling(const Record *record, const Ruling *ruling)
{
    const RecordStep *found = NULL;
    for (guint i = 0; i < record->steps->len; i++) {
        const RecordStep *step = record->steps->pdata[i];
        if (!step_has_finding(record, step, ruling->item))
            continue;
        found = step;
        if (step->verdict == STEP_VERDICT_FAIL)
            break;
    }
    return found;
}

/* An item that was found at several places has no one region. */
static json_t *region_json(const Record *record, const char *item)
{
    const Finding *only = NULL;
    for (guint i = 0; i < record->findings->len; i++) {
        const Finding *finding = record->findings->pdata[i];
        if (!g_str_equal(finding->item, item))
            continue;
        if (only != NULL || !finding_has_place(finding))
            return NULL;
        only = finding;
    }
    if (only == NULL)
        return NULL;
    return json_pack("{s:o, s:o, s:[]}", "StartPointX", json_value_decimal(only->x_mm),
                     "StartPointY", json_value_decimal(only->y_mm), "RegionSegments");
}

/* What was allowed is no defect, and nor is what holds the lot: those are among the reasons. */
static json_t *defects_json(const Message *message, const RecordStep *step)
{
    static const char *const CATEGORIES[DEFECT_CLASS_COUNT + 1] = {"Critical", "Major", "Minor"};
    const Record *record = message->record;
    json_t *defects = json_array();
    for (guint i = 0; i < record->rulings->len; i++) {
        const Ruling *ruling = record->rulings->pdata[i];
        if ((ruling->outcome != RULING_DEFECT && ruling->outcome != RULING_REVIEW) ||
            step_of_ruling(record, ruling) != step)
            continue;
        const DefectItem *item = defect_table_find(record->product->table, ruling->item);
        // clang-format off
        json_array_append_new(defects, json_pack(
            "{s:o, s:o, s:s?, s:o, s:o, s:i, s:s, s:o*}",
            "UniqueIdentifier", cfx_unit_derive_id(message, "defect/%u", i + 1),
            "DefectCode", json_value_text(ruling->item),
            "DefectCategory", CATEGORIES[ruling->defect_class],
            "Description", json_value_text(item != NULL ? item->name.en : NULL),
            "Comments", json_value_text(ruling->reason),
            "Priority", (int)ruling->defect_class + 1,
            "Verification", ruling->outcome == RULING_DEFECT ? "DefectConfirmed" : "NotVerifiedYet",
            "RegionOfInterest", region_json(record, ruling->item)));
        // clang-format on
    }
    return defects;
}

/* Appends what every kind of measurement starts with, and returns it. */
static json_t *add_measurement(json_t *list, const Message *message, const char *owner,
                               const char *kind, const char *name, const char *result)
{
    json_int_t number = (json_int_t)json_array_size(list) + 1;
    // clang-format off
    json_t *object = json_pack(
        "{s:o, s:o, s:o, s:I, s:s}",
        "$type", json_sprintf("CFX.Structures.%sMeasurement, CFX", kind),
        "UniqueIdentifier", cfx_unit_derive_id(message, "%s/%d", owner, (int)number),
        "MeasurementName", json_value_text(name),
        "Sequence", number,
        "Result", result);
    // clang-format on
    json_array_append_new(list, object);
    return object;
}

static json_t *value_json(const Measurement *reading)
{
    const Limit *limit = &reading->limit;
    // clang-format off
    return json_pack(
        "{s:o, s:o, s:o, s:o, s:o, s:o, s:o, s:o}",
        "Value", json_value_decimal(reading->value),
        "ValueUnits", json_value_text(reading->unit),
        "ExpectedValue", json_value_decimal(limit->typ),
        "ExpectedValueUnits", json_value_text(limit->typ != DECIMAL_NONE ? reading->unit : NULL),
        "MinimumAcceptableValue", json_value_decimal(limit->min),
        "MinimumAcceptableValueUnits",
            json_value_text(limit->min != DECIMAL_NONE ? reading->unit : NULL),
        "MaximumAcceptableValue", json_value_decimal(limit->max),
        "MaximumAcceptableValueUnits",
            json_value_text(limit->max != DECIMAL_NONE ? reading->unit : NULL));
    // clang-format on
}

/* A Test or an Inspection. It takes the two arrays. */
typedef struct {
    const char *id;
    const char *name;
    const char *result;
    const char *verdict; /* in the station's own word, which says more */
    const char *note;    /* optional */
    json_t *defects;
    json_t *measurements;
} Check;

static json_t *check_json(const Message *message, CfxPart part, Check check)
{
    gboolean has_note = check.note != NULL && *check.note != '\0';
    g_autofree char *comments =
        g_strconcat(message->entry.simulated ? DOCUMENT_SIMULATED_MARK ". " : "", check.verdict,
                    has_note ? ": " : NULL, check.note, NULL);
    // clang-format off
    return json_pack(
        "{s:o, s:o, s:s, s:o, s:o*, s:o, s:o}",
        "UniqueIdentifier", cfx_unit_derive_id(message, "%s", check.id),
        KEYS[part].name, json_value_text(check.name),
        "Result", check.result,
        "Comments", json_value_text(comments),
        "Error", g_str_equal(check.result, "Error") ? json_value_text(check.note) : NULL,
        "DefectsFound", check.defects,
        "Measurements", check.measurements);
    // clang-format on
}

static json_t *step_json(const Message *message, CfxPart part, guint index)
{
    const RecordStep *step = message->record->steps->pdata[index];
    g_autofree char *id = g_strdup_printf("step/%u", index + 1);
    json_t *readings = json_array();
    for (guint i = 0; i < step->measurements->len; i++) {
        const Measurement *reading = step->measurements->pdata[i];
        json_object_set_new(add_measurement(readings, message, id, "Numeric", reading->name,
                                            reading_result(reading)),
                            "MeasuredValue", value_json(reading));
    }
    json_t *defects = defects_json(message, step);
    return check_json(message, part,
                      (Check){id, step->name, step_result(step, json_array_size(defects) > 0),
                              step_verdict_name(step->verdict), step->note, defects, readings});
}

/* Neither message has fields for these. They are not judged. */
static json_t *facts_json(const Message *message, const char *id)
{
    const Record *record = message->record;
    const LotHeading *lot = &message->entry.lot;
    const char *const texts[][2] = {
        {"verdict", verdict_name(record->verdict)},
        {"class", defect_class_name(record_worst_class(record))},
        {"test_sequence", sequence_kind_name(record->sequence)},
        {"lot", lot->number},
        {"work_order", record->work_order != NULL ? record->work_order : lot->work_order},
        {"customer", lot->customer},
        {"date_code", lot->date_code},
        {"slot", record->slot},
        {"audit_hash", message->entry.audit_hash},
    };
    json_t *facts = json_array();
    for (gsize i = 0; i < G_N_ELEMENTS(texts); i++) {
        if (texts[i][1] != NULL)
            json_object_set_new(add_measurement(facts, message, id, "Text", texts[i][0], "Skipped"),
                                "Value", json_value_text(texts[i][1]));
    }
    json_object_update_new(
        add_measurement(facts, message, id, "Boolean", "complete", "Skipped"),
        json_pack("{s:b, s:b}", "Value", record->complete, "ExpectedValue", TRUE));
    json_object_update_new(
        add_measurement(facts, message, id, "Boolean", "simulated", "Skipped"),
        json_pack("{s:b, s:b}", "Value", message->entry.simulated, "ExpectedValue", FALSE));
    return facts;
}

/* It ends each part, so that neither reads as passed for a unit that the other holds up. */
static json_t *verdict_json(const Message *message, CfxPart part)
{
    const Record *record = message->record;
    g_autoptr(GPtrArray) reasons = record_reasons(record);
    g_ptr_array_add(reasons, NULL);
    g_autofree char *note = g_strjoinv("\n", (GStrv)reasons->pdata);
    const char *id = KEYS[part].list;
    json_t *object = check_json(
        message, part,
        (Check){id, "verdict", unit_result(record->verdict), verdict_name(record->verdict), note,
                part == main_part(record) ? defects_json(message, NULL) : json_array(),
                facts_json(message, id)});
    json_object_set_new(object, KEYS[part].start_time, json_value_text(record->started_at));
    json_object_set_new(object, KEYS[part].end_time, json_value_text(record->finished_at));
    return object;
}

json_t *cfx_unit_json(const Message *message, CfxPart part)
{
    const Record *record = message->record;
    json_t *checks = json_array();
    for (guint i = 0; i < record->steps->len; i++) {
        if (part_of_step(record, record->steps->pdata[i]) == part)
            json_array_append_new(checks, step_json(message, part, i));
    }
    json_array_append_new(checks, verdict_json(message, part));
    return json_pack("{s:o, s:s, s:o}", "UnitIdentifier",
                     cfx_unit_marked_name(message, record->serial), "OverallResult",
                     unit_result(record->verdict), KEYS[part].list, checks);
}
