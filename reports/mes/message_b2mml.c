#include "reports/mes/message_b2mml.h"

#include "reports/document.h"
#include "reports/lot_gaps.h"
#include "reports/mes/xml.h"

#define NAMESPACE "xmlns=\"http://www.mesa.org/xml/B2MML\" releaseID=\"0700\""

/* The head of a TestResult. Its children follow, and then its properties: the schema's order. */
typedef struct {
    const char *id;
    const char *description; /* all from here on is optional */
    const char *at;
    const char *object;
    const char *requirement;
    const char *result;
} Head;

static void open_result(Xml *xml, const char *element, Head head)
{
    xml_open(xml, element, NULL);
    xml_add(xml, "ID", head.id);
    xml_add(xml, "Description", head.description);
    xml_add(xml, "EvaluationDate", head.at);
    xml_add(xml, "TestableObjectID", head.object);
    xml_add(xml, "OperationsTestRequirementID", head.requirement);
    xml_add(xml, "EvaluatedCriterionResult", head.result);
}

static void add_property(Xml *xml, const char *id, const char *value, const char *type,
                         const char *unit)
{
    if (value == NULL || *value == '\0')
        return;
    xml_open(xml, "PropertyMeasurement", NULL);
    xml_add(xml, "ID", id);
    xml_open(xml, "Value", NULL);
    xml_add(xml, "ValueString", value);
    xml_add(xml, "DataType", type);
    xml_add(xml, "UnitOfMeasure", unit != NULL && *unit != '\0' ? unit : NULL);
    xml_close(xml);
    xml_close(xml);
}

static void add_text(Xml *xml, const char *id, const char *text)
{
    add_property(xml, id, text, "string", NULL);
}

static void add_texts(Xml *xml, const char *id, const GPtrArray *texts)
{
    for (guint i = 0; i < texts->len; i++) {
        g_autofree char *numbered = g_strdup_printf("%s.%u", id, i + 1);
        add_text(xml, numbered, texts->pdata[i]);
    }
}

static void add_flag(Xml *xml, const char *id, gboolean flag)
{
    add_property(xml, id, flag ? "true" : "false", "boolean", NULL);
}

static void add_count(Xml *xml, const char *id, gint64 count)
{
    g_autofree char *text = g_strdup_printf("%" G_GINT64_FORMAT, count);
    add_property(xml, id, text, "integer", NULL);
}

/* The schema has no place for limits, so they are properties beside the reading. */
static void add_measurement(Xml *xml, const Measurement *reading)
{
    g_autofree char *min = g_strconcat(reading->name, ".min", NULL);
    g_autofree char *max = g_strconcat(reading->name, ".max", NULL);
    add_property(xml, reading->name, decimal_text_padded(reading->value, reading->places).text,
                 "double", reading->unit);
    add_property(xml, min, decimal_text(reading->limit.min).text, "double", reading->unit);
    add_property(xml, max, decimal_text(reading->limit.max).text, "double", reading->unit);
}

/* Only a pass is ever "Passed". */
static const char *verdict_word(Verdict verdict)
{
    static const char *const WORDS[VERDICT_COUNT] = {
        [VERDICT_PASS] = "Passed",   [VERDICT_FAIL] = "Failed",
        [VERDICT_REVIEW] = "Review", [VERDICT_INCOMPLETE] = "Incomplete",
        [VERDICT_ERROR] = "Error",   [VERDICT_ABORTED] = "Aborted"};
    return WORDS[verdict];
}

static const char *step_word(StepVerdict verdict)
{
    static const char *const WORDS[STEP_VERDICT_COUNT] = {
        [STEP_VERDICT_PASS] = "Passed",         [STEP_VERDICT_RECORDED] = "Recorded",
        [STEP_VERDICT_FLAGGED] = "Flagged",     [STEP_VERDICT_FAIL] = "Failed",
        [STEP_VERDICT_SKIPPED] = "Skipped",     [STEP_VERDICT_SWITCHED_OFF] = "SwitchedOff",
        [STEP_VERDICT_UNCHECKED] = "Unchecked", [STEP_VERDICT_NOT_RUN] = "NotRun",
        [STEP_VERDICT_ERROR] = "Error",         [STEP_VERDICT_ABORTED] = "Aborted"};
    return WORDS[verdict];
}

static const char *ruling_word(RulingOutcome outcome)
{
    static const char *const WORDS[] = {[RULING_ALLOWED] = "Allowed",
                                        [RULING_REVIEW] = "Review",
                                        [RULING_DEFECT] = "Failed",
                                        [RULING_HOLD] = "Hold"};
    return WORDS[outcome];
}

static const char *decision_word(Decision decision)
{
    if (decision == DECISION_OPEN)
        return "Open";
    return decision == DECISION_ACCEPT ? "Accepted" : "Rejected";
}

static char *child_id(const Message *message, const char *kind, guint index)
{
    return g_strdup_printf("%s/%s/%u", message->entry.uuid, kind, index + 1);
}

static void open_message(Xml *xml, const Message *message, const char *object, const char *result)
{
    open_result(xml, "TestResult",
                (Head){message->entry.uuid,
                       message->entry.simulated ? DOCUMENT_SIMULATED_MARK : NULL, message->entry.at,
                       object, message->product->name, result});
}

static void add_signature(Xml *xml, const Signature *signature)
{
    add_text(xml, "login", signature->login);
    add_text(xml, "signed_by", signature->signed_by);
    add_text(xml, "reason", signature->reason);
}

static void add_finding(Xml *xml, const char *id, const Finding *finding)
{
    open_result(xml, "TestResultChild", (Head){id, .requirement = finding->item});
    for (FindingField field = 0; field < FINDING_N_FIELDS; field++) {
        g_autofree char *text = finding_get(finding, field);
        gboolean is_size = finding_field_is_size(field);
        add_property(xml, finding_field_name(field), text, is_size ? "double" : "string", NULL);
    }
    xml_close(xml);
}

static void add_unit(Xml *xml, const Message *message)
{
    const Record *record = message->record;
    open_message(xml, message, record->serial, verdict_word(record->verdict));
    for (guint i = 0; i < record->steps->len; i++) {
        const RecordStep *step = record->steps->pdata[i];
        g_autofree char *id = child_id(message, "step", i);
        open_result(
            xml, "TestResultChild",
            (Head){id, step->note, .requirement = step->name, .result = step_word(step->verdict)});
        for (guint m = 0; m < step->measurements->len; m++)
            add_measurement(xml, step->measurements->pdata[m]);
        xml_close(xml);
    }
    for (guint i = 0; i < record->findings->len; i++) {
        g_autofree char *id = child_id(message, "finding", i);
        add_finding(xml, id, record->findings->pdata[i]);
    }
    for (guint i = 0; i < record->rulings->len; i++) {
        const Ruling *ruling = record->rulings->pdata[i];
        g_autofree char *id = child_id(message, "item", i);
        open_result(xml, "TestResultChild",
                    (Head){id, ruling->reason, .requirement = ruling->item,
                           .result = ruling_word(ruling->outcome)});
        add_text(xml, "class", defect_class_name(ruling->defect_class));
        xml_close(xml);
    }
    add_text(xml, "class", defect_class_name(record_worst_class(record)));
    add_flag(xml, "complete", record->complete);
    add_text(xml, "origin", origin_name(record->origin));
    add_text(xml, "test_sequence", sequence_kind_name(record->sequence));
    add_text(xml, "operator", record->operator_name);
    add_text(xml, "work_order", record->work_order);
    add_property(xml, "started_at", record->started_at, "dateTime", NULL);
    add_property(xml, "finished_at", record->finished_at, "dateTime", NULL);
}

static void add_class_count(Xml *xml, DefectClass defect_class, const char *name, gint64 count)
{
    g_autofree char *id = g_strconcat(defect_class_name(defect_class), ".", name, NULL);
    add_count(xml, id, count);
}

static void add_class(Xml *xml, const LotStanding *standing, DefectClass defect_class)
{
    const Tally *tally = &standing->tallies[defect_class];
    PlanStage stage = lot_standing_stage(standing, defect_class);
    if (defect_class != DEFECT_CLASS_CRITICAL) {
        const Plan *plan = &standing->lot->plans[defect_class];
        g_autofree char *aql = g_strconcat(defect_class_name(defect_class), ".aql", NULL);
        g_autofree char *severity = g_strconcat(defect_class_name(defect_class), ".severity", NULL);
        add_text(xml, aql, aql_name(plan->terms.aql));
        add_text(xml, severity, severity_name(plan->terms.severity));
    }
    add_class_count(xml, defect_class, "n", tally->sample_size);
    if (stage.ac != PLAN_AC_NONE)
        add_class_count(xml, defect_class, "ac", stage.ac);
    add_class_count(xml, defect_class, "re", stage.re);
    add_class_count(xml, defect_class, "inspected", tally->inspected);
    add_class_count(xml, defect_class, "nonconforming", tally->nonconforming);
}

static void add_decision(Xml *xml, const Message *message)
{
    const LotStanding *standing = message->standing;
    const Lot *lot = standing->lot;
    open_message(xml, message, lot->number, decision_word(standing->decision));
    for (guint i = 0; i < standing->units->len; i++) {
        const UnitStanding *unit = standing->units->pdata[i];
        g_autofree char *id = child_id(message, "unit", i);
        open_result(xml, "TestResultChild",
                    (Head){id, .object = unit->serial, .result = verdict_word(unit->verdict)});
        add_text(xml, "class", defect_class_name(defect_class_worst(unit->defects)));
        xml_close(xml);
    }
    add_text(xml, "standard", lot->product->table->standard);
    for (DefectClass c = lot_worst_class(lot); c < DEFECT_CLASS_COUNT; c++)
        add_class(xml, standing, c);
    add_flag(xml, "hold", lot_standing_is_on_hold(standing));
    add_texts(xml, "holds", standing->holds);
    add_texts(xml, "warnings", standing->warnings);
    g_autoptr(GPtrArray) gaps = lot_gaps_list(NULL, standing);
    add_texts(xml, "not_checked", gaps);
    add_text(xml, "resubmits", lot->resubmits);
    add_text(xml, "closed_by", lot->closed_by);
}

static void add_disposition(Xml *xml, const Message *message)
{
    const LotEvent *event = message->event;
    gboolean ships = lot_event_ships(event->kind);
    open_message(xml, message, message->entry.lot.number, lot_event_name(event->kind));
    add_text(xml, "decision", decision_name(message->standing->decision));
    add_flag(xml, "hold", lot_standing_is_on_hold(message->standing));
    add_flag(xml, "ships", ships);
    add_count(xml, "released", ships ? event->released : 0);
    add_count(xml, "removed", event->removed);
    add_text(xml, "concession", event->concession);
    add_signature(xml, &event->signature);
}

static void add_void(Xml *xml, const Message *message)
{
    open_message(xml, message, message->record->serial, "Voided");
    add_text(xml, "voids", message->record->uuid);
    add_signature(xml, &message->event->signature);
}

static void add_envelope(Xml *xml, const Message *message)
{
    const OutboxEntry *entry = &message->entry;
    add_text(xml, "type", message_kind_name(entry->kind));
    add_count(xml, "sequence", entry->id);
    add_flag(xml, "simulated", entry->simulated);
    add_text(xml, "product_version", message->product->digest);
    add_text(xml, "lot", entry->lot.number);
    if (entry->lot.number != NULL)
        add_count(xml, "lot.size", entry->lot.size);
    add_text(xml, "lot.customer", entry->lot.customer);
    add_text(xml, "lot.work_order", entry->lot.work_order);
    add_text(xml, "lot.date_code", entry->lot.date_code);
    add_text(xml, "audit_hash", entry->audit_hash);
}

GBytes *message_b2mml_write(const Message *message, G_GNUC_UNUSED const Destination *destination)
{
    static void (*const ADD[MESSAGE_STORED_KINDS])(Xml *, const Message *) = {
        [MESSAGE_UNIT] = add_unit,
        [MESSAGE_DECISION] = add_decision,
        [MESSAGE_DISPOSITION] = add_disposition,
        [MESSAGE_VOID] = add_void};
    const OutboxEntry *entry = &message->entry;
    const Sender *sender = message->sender;
    gboolean is_test = entry->kind == MESSAGE_TEST;
    Xml *xml = xml_new();
    xml_open(xml, is_test ? "GetTestResult" : "ProcessTestResult", NAMESPACE);
    xml_open(xml, "ApplicationArea", NULL);
    xml_open(xml, "Sender", NULL);
    xml_add(xml, "LogicalID", sender->name != NULL ? sender->name : message->station_id);
    xml_add(xml, "ComponentID", message->station_id);
    xml_close(xml);
    xml_add(xml, "CreationDateTime", entry->at);
    xml_add(xml, "BODID", entry->uuid);
    xml_close(xml);

    xml_open(xml, "DataArea", NULL);
    if (is_test) {
        xml_open(xml, "Get", NULL);
        xml_add(xml, "Expression", "/");
        xml_close(xml);
        open_result(xml, "TestResult", (Head){.id = entry->uuid});
    } else {
        xml_open(xml, "Process", "acknowledgeCode=\"Always\"");
        xml_close(xml);
        ADD[entry->kind](xml, message);
        add_envelope(xml, message);
    }
    return xml_finish(xml);
}
