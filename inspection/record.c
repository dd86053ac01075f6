#include "inspection/record.h"

#include "inspection/signature.h"
#include "inspection/timestamp.h"

const char *verdict_name(Verdict verdict)
{
    static const char *const NAMES[VERDICT_COUNT] = {
        [VERDICT_PASS] = "pass",     [VERDICT_FAIL] = "fail",
        [VERDICT_REVIEW] = "review", [VERDICT_INCOMPLETE] = "incomplete",
        [VERDICT_ERROR] = "error",   [VERDICT_ABORTED] = "aborted",
    };
    return NAMES[verdict];
}

const char *origin_name(Origin origin)
{
    return origin == ORIGIN_FIXTURE ? "fixture" : "bench";
}

const char *ruling_outcome_name(RulingOutcome outcome)
{
    static const char *const NAMES[] = {
        [RULING_ALLOWED] = "allowed",
        [RULING_REVIEW] = "review",
        [RULING_DEFECT] = "defect",
        [RULING_HOLD] = "hold",
    };
    return NAMES[outcome];
}

Record *record_new_empty(Product *product)
{
    Record *record = g_new0(Record, 1);
    record->product = product_ref(product);
    record->steps = g_ptr_array_new_with_free_func((GDestroyNotify)record_step_free);
    record->findings = finding_array_new();
    record->instruments = g_ptr_array_new_with_free_func((GDestroyNotify)record_instrument_free);
    record->rulings = g_ptr_array_new_with_free_func((GDestroyNotify)ruling_free);
    record->verdict = VERDICT_INCOMPLETE;
    return record;
}

Record *record_begin(Product *product, const char *serial, Origin origin, const char *source)
{
    Record *record = record_new_empty(product);
    record->uuid = g_uuid_string_random();
    record->serial = g_strdup(serial);
    record->origin = origin;
    record->source = g_utf8_make_valid(source, -1);
    record->operator_name = signature_login();
    record->started_at = timestamp_now();
    return record;
}

void record_free(Record *record)
{
    g_free(record->uuid);
    g_free(record->serial);
    product_unref(record->product);
    g_free(record->source);
    g_free(record->slot);
    g_free(record->work_order);
    g_free(record->purpose);
    g_free(record->operator_name);
    g_free(record->started_at);
    g_free(record->finished_at);
    g_ptr_array_unref(record->steps);
    g_ptr_array_unref(record->findings);
    g_ptr_array_unref(record->instruments);
    g_ptr_array_unref(record->rulings);
    g_free(record);
}

GPtrArray *record_array_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)record_free);
}

void record_make_critical(Record *record, const char *const *items)
{
    for (guint i = 0; items != NULL && i < record->rulings->len; i++) {
        Ruling *ruling = record->rulings->pdata[i];
        if (g_strv_contains(items, ruling->item))
            ruling->defect_class = DEFECT_CLASS_CRITICAL;
    }
}

DefectClasses record_classes(const Record *record, RulingOutcome outcome)
{
    DefectClasses classes = 0;
    for (guint i = 0; i < record->rulings->len; i++) {
        const Ruling *ruling = record->rulings->pdata[i];
        if (ruling->outcome == outcome)
            classes |= DEFECT_CLASS_BIT(ruling->defect_class);
    }
    return classes;
}

DefectClass record_worst_class(const Record *record)
{
    return defect_class_worst(record_classes(record, RULING_DEFECT));
}

/* The verdict that the steps give, defects aside. */
static Verdict verdict_of_steps(const Record *record)
{
    Verdict verdict = VERDICT_PASS;
    for (guint i = 0; i < record->steps->len; i++) {
        const RecordStep *step = record->steps->pdata[i];
        if (step->verdict == STEP_VERDICT_ERROR)
            return VERDICT_ERROR;
        if (step->verdict == STEP_VERDICT_ABORTED)
            verdict = VERDICT_ABORTED;
        else if (!step->finished && verdict == VERDICT_PASS)
            verdict = VERDICT_INCOMPLETE;
    }
    return verdict;
}

void record_conclude(Record *record)
{
    g_ptr_array_unref(record->rulings);
    record->rulings = judge_unit(record->product, record->findings);
    g_free(record->finished_at);
    record->finished_at = timestamp_now();

    record->verdict = verdict_of_steps(record);
    record->complete = record->verdict == VERDICT_PASS;
    if (record_classes(record, RULING_DEFECT) != 0) {
        record->verdict = VERDICT_FAIL;
    } else if (record->complete && record_classes(record, RULING_REVIEW) != 0) {
        record->verdict = record->origin == ORIGIN_BENCH ? VERDICT_REVIEW : VERDICT_INCOMPLETE;
        record->complete = FALSE;
    }
}

GPtrArray *record_reasons(const Record *record)
{
    GPtrArray *reasons = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < record->rulings->len; i++)
        g_ptr_array_add(reasons, g_strdup(((const Ruling *)record->rulings->pdata[i])->reason));
    for (guint i = 0; i < record->steps->len; i++) {
        const RecordStep *step = record->steps->pdata[i];
        if (!step->finished && step->note != NULL)
            g_ptr_array_add(reasons, g_strdup_printf("%s: %s", step->name, step->note));
    }
    return reasons;
}

static gint compare_strings(gconstpointer a, gconstpointer b)
{
    return g_strcmp0(*(const char *const *)a, *(const char *const *)b);
}

/* Each finding as one string, sorted and NULL-terminated. */
static GStrv findings_as_text(const Record *record)
{
    GPtrArray *lines = g_ptr_array_new();
    for (guint i = 0; i < record->findings->len; i++) {
        GString *line = g_string_new(NULL);
        for (FindingField field = 0; field < FINDING_N_FIELDS; field++) {
            g_autofree char *value = finding_get(record->findings->pdata[i], field);
            g_string_append_printf(line, "%s\n", value != NULL ? value : "");
        }
        g_ptr_array_add(lines, g_string_free(line, FALSE));
    }
    g_ptr_array_sort(lines, compare_strings);
    g_ptr_array_add(lines, NULL);
    return (GStrv)g_ptr_array_free(lines, FALSE);
}

gboolean record_same_findings(const Record *a, const Record *b)
{
    g_auto(GStrv) of_a = findings_as_text(a);
    g_auto(GStrv) of_b = findings_as_text(b);
    return g_strv_equal((const char *const *)of_a, (const char *const *)of_b);
}
