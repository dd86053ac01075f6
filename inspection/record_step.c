#include "inspection/record_step.h"

const char *step_verdict_name(StepVerdict verdict)
{
    static const char *const NAMES[STEP_VERDICT_COUNT] = {
        [STEP_VERDICT_PASS] = "pass",           [STEP_VERDICT_RECORDED] = "recorded",
        [STEP_VERDICT_FLAGGED] = "flagged",     [STEP_VERDICT_FAIL] = "fail",
        [STEP_VERDICT_SKIPPED] = "skipped",     [STEP_VERDICT_SWITCHED_OFF] = "switched-off",
        [STEP_VERDICT_UNCHECKED] = "unchecked", [STEP_VERDICT_NOT_RUN] = "not-run",
        [STEP_VERDICT_ERROR] = "error",         [STEP_VERDICT_ABORTED] = "aborted",
    };
    return NAMES[verdict];
}

static void measurement_free(gpointer data)
{
    Measurement *measurement = data;
    g_free(measurement->name);
    g_free(measurement->unit);
    g_free(measurement);
}

RecordStep *record_step_new(const char *name)
{
    RecordStep *step = g_new0(RecordStep, 1);
    step->name = g_strdup(name);
    step->verdict = STEP_VERDICT_NOT_RUN;
    step->measurements = g_ptr_array_new_with_free_func(measurement_free);
    step->curve = g_array_new(FALSE, FALSE, sizeof(CurvePoint));
    return step;
}

void record_step_free(RecordStep *step)
{
    g_free(step->name);
    g_free(step->note);
    g_ptr_array_unref(step->measurements);
    g_array_unref(step->curve);
    g_free(step);
}

const Measurement *record_step_add_measurement(RecordStep *step, const char *name, Decimal value,
                                               guint places, const char *unit, Limit limit)
{
    Measurement *measurement = g_new(Measurement, 1);
    *measurement = (Measurement){g_strdup(name), g_strdup(unit), value, places, limit};
    g_ptr_array_add(step->measurements, measurement);
    return measurement;
}

void record_step_add_note(RecordStep *step, const char *note)
{
    g_autofree char *earlier = step->note;
    step->note = earlier != NULL ? g_strjoin("; ", earlier, note, NULL) : g_strdup(note);
}

char *measurement_describe(const Measurement *measurement)
{
    return g_strconcat(decimal_text_padded(measurement->value, measurement->places).text,
                       *measurement->unit != '\0' ? " " : "", measurement->unit, NULL);
}
