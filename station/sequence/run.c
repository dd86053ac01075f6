#include "station/sequence/run.h"

#define LID_POLL_MS 50

/* A step's verdict only ever gets worse. */
static void raise_verdict(Run *run, StepVerdict verdict)
{
    static const guint8 GRAVITY[STEP_VERDICT_COUNT] = {
        [STEP_VERDICT_RECORDED] = 1,  [STEP_VERDICT_PASS] = 2, [STEP_VERDICT_FLAGGED] = 3,
        [STEP_VERDICT_UNCHECKED] = 4, [STEP_VERDICT_FAIL] = 5,
    };
    if (GRAVITY[verdict] > GRAVITY[run->step->verdict])
        run->step->verdict = verdict;
}

void run_pass(Run *run)
{
    raise_verdict(run, STEP_VERDICT_PASS);
}

void run_note_reading(Run *run, Limit limit)
{
    raise_verdict(run, limit_is_bounded(limit) ? STEP_VERDICT_PASS : STEP_VERDICT_RECORDED);
}

void run_flag(Run *run, const char *note)
{
    raise_verdict(run, STEP_VERDICT_FLAGGED);
    record_step_add_note(run->step, note);
}

gboolean run_step_has_failed(const Run *run)
{
    return run->step->verdict == STEP_VERDICT_FAIL;
}

Finding *failure_finding_new(const Product *product, FailureKind failure, const char *note)
{
    Finding *finding = finding_new();
    finding->item = g_strdup(product->failure_items[failure]->code);
    finding->note = g_strdup(note);
    /* A product only loads if these items need nothing more to be a defect. */
    if (!judge_admit(product, finding, NULL, NULL))
        g_critical("item %s cannot stand for a failed step", finding->item);
    return finding;
}

void run_fail(Run *run, FailureKind failure, const char *format, ...)
{
    /* An opened lid cuts the lamp, and what was read then says nothing about the unit. The step
     * ends as an error instead. */
    if (!fixture_attend(run->fixture, NULL))
        return;
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *note = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    Finding *finding = failure_finding_new(run->product, failure, note);
    finding->step = g_strdup(run->step->name);
    g_ptr_array_add(run->record->findings, finding);
    raise_verdict(run, STEP_VERDICT_FAIL);
    record_step_add_note(run->step, note);
}

gboolean run_leave_unchecked(Run *run, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *note = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    raise_verdict(run, STEP_VERDICT_UNCHECKED);
    record_step_add_note(run->step, note);
    run->step->finished = FALSE;
    return TRUE;
}

gboolean run_lacks(Run *run, const char *role)
{
    return run_leave_unchecked(run, "not checked: the fixture has no %s", role);
}

gboolean run_lacks_inspector(Run *run)
{
    return run_leave_unchecked(run, "not checked: it needs an operator");
}

gboolean run_measure(Run *run, const Quantity *quantity, double value, Limit limit, GError **error)
{
    Decimal rounded = decimal_round(value, quantity->places);
    if (rounded == DECIMAL_NONE) {
        g_set_error(error, FIXTURE_ERROR, FIXTURE_ERROR_BAD_READING, "%s read as %g",
                    quantity->name, value);
        return FALSE;
    }
    const Measurement *measurement = record_step_add_measurement(
        run->step, quantity->name, rounded, quantity->places, quantity->unit, limit);
    if (limit_admits(limit, rounded)) {
        run_note_reading(run, limit);
        return TRUE;
    }
    g_autofree char *reading = measurement_describe(measurement);
    g_autofree char *allowed = limit_describe(limit, quantity->unit);
    run_fail(run, quantity->failure, "%s is %s, and must be %s", quantity->name, reading, allowed);
    return TRUE;
}

static gboolean check_lid(Run *run, GError **error)
{
    gboolean shut = TRUE;
    if (!fixture_attend(run->fixture, error))
        return FALSE;
    if (run->lamp_on && !contacts_lid_shut(run->fixture->contacts, &shut, error))
        return FALSE;
    if (!shut)
        g_set_error(error, FIXTURE_ERROR, FIXTURE_ERROR_FAILED,
                    "the lid is open, and the lamp runs at high voltage: shut it and start again");
    return shut;
}

void run_show_onlooker(const Run *run)
{
    if (run->onlooker.look != NULL)
        run->onlooker.look(run->record, run->onlooker.data);
}

gboolean run_wait_ms(Run *run, guint ms, GError **error)
{
    run_show_onlooker(run);
    do {
        guint slice = run->lamp_on ? MIN(ms, LID_POLL_MS) : ms;
        if (!clock_wait_ms(run->fixture->clock, slice, run->cancellable, error) ||
            !check_lid(run, error))
            return FALSE;
        ms -= slice;
    } while (ms > 0);
    return TRUE;
}

/* Allowances are per unit, so a new finding is judged together with all the earlier ones. */
static void judge_new_finding(Run *run, const GPtrArray *rulings, const Finding *finding)
{
    for (guint i = 0; i < rulings->len; i++) {
        const Ruling *ruling = rulings->pdata[i];
        if (ruling->outcome == RULING_DEFECT && g_str_equal(ruling->item, finding->item)) {
            raise_verdict(run, STEP_VERDICT_FAIL);
            if (finding->note != NULL)
                record_step_add_note(run->step, finding->note);
            return;
        }
    }
}

gboolean run_examine(Run *run, const Sight *sight, GError **error)
{
    GPtrArray *findings = run->record->findings;
    guint first_new = findings->len;
    /* What was entered before an abort is kept. */
    gboolean answered = run->inspector->ops->examine(run->inspector, sight, findings, error);
    for (guint i = first_new; i < findings->len; i++)
        ((Finding *)findings->pdata[i])->step = g_strdup(run->step->name);

    g_autoptr(GPtrArray) rulings = judge_unit(run->product, findings);
    for (guint i = first_new; i < findings->len; i++)
        judge_new_finding(run, rulings, findings->pdata[i]);
    run_pass(run);
    return answered && check_lid(run, error);
}
