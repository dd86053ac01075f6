#include "inspection/samples/shift_check.h"

#include "inspection/reliability/moment.h"

const char *check_state_name(CheckState state)
{
    static const char *const NAMES[] = {
        [CHECK_DUE] = "due", [CHECK_PASSED] = "passed", [CHECK_FAILED] = "failed"};
    return NAMES[state];
}

static void check_run_clear(gpointer data)
{
    CheckRun *run = data;
    g_free(run->operator_name);
    g_free(run->finished_at);
}

ShiftCheck *shift_check_new(const char *product, const char *fixture, GPtrArray *samples)
{
    ShiftCheck *check = g_new0(ShiftCheck, 1);
    check->product = g_strdup(product);
    check->fixture = g_strdup(fixture);
    check->samples = g_ptr_array_ref(samples);
    check->runs = g_array_new(FALSE, TRUE, sizeof(CheckRun));
    g_array_set_clear_func(check->runs, check_run_clear);
    return check;
}

void shift_check_free(ShiftCheck *check)
{
    g_free(check->product);
    g_free(check->fixture);
    g_array_unref(check->runs);
    g_ptr_array_unref(check->samples);
    g_free(check);
}

const CheckRun *shift_check_find_run(const ShiftCheck *check, const Record *record)
{
    for (guint i = 0; i < check->runs->len; i++) {
        const CheckRun *run = &g_array_index(check->runs, CheckRun, i);
        if (run->record_id == record->id)
            return run;
    }
    return NULL;
}

CheckState check_run_outcome(const CheckRun *run)
{
    if (run->sample->kind == SAMPLE_BAD) {
        if (run->item_found)
            return CHECK_PASSED;
        /* A run that was cut short may not have come to the step that finds it. */
        return run->complete ? CHECK_FAILED : CHECK_DUE;
    }
    if (run->verdict == VERDICT_PASS)
        return CHECK_PASSED;
    return run->verdict == VERDICT_FAIL ? CHECK_FAILED : CHECK_DUE;
}

char *check_run_explain(const CheckRun *run)
{
    const Sample *sample = run->sample;
    CheckState outcome = check_run_outcome(run);
    if (outcome == CHECK_DUE)
        return g_strdup_printf("the run of %s was not finished, so it proves nothing", sample->id);
    if (sample->kind == SAMPLE_GOOD && outcome == CHECK_PASSED)
        return g_strdup_printf("the known-good unit %s passed, as it must", sample->id);
    if (sample->kind == SAMPLE_GOOD)
        return g_strdup_printf("the known-good unit %s failed", sample->id);
    if (outcome == CHECK_PASSED)
        return g_strdup_printf("the known-bad unit %s failed under item %s, as it must", sample->id,
                               sample->item);
    if (run->verdict == VERDICT_PASS)
        return g_strdup_printf("the known-bad unit %s passed, and must fail under item %s",
                               sample->id, sample->item);
    return g_strdup_printf("the known-bad unit %s failed, but not under its item %s", sample->id,
                           sample->item);
}

/* Only the same unit can take its failure back: another may show the fixture an easier defect. */
static const CheckRun *find_standing_failure(const ShiftCheck *check)
{
    g_autoptr(GHashTable) decided = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < check->runs->len; i++) {
        const CheckRun *run = &g_array_index(check->runs, CheckRun, i);
        CheckState outcome = check_run_outcome(run);
        if (outcome != CHECK_DUE && !run->sample->withdrawn &&
            g_hash_table_add(decided, run->sample->id) && outcome == CHECK_FAILED)
            return run;
    }
    return NULL;
}

/* What was run before a failure says nothing about the fixture since. A run that is dated in the
 * future shows that the clock was set back, and then no earlier date can be believed either. */
static gboolean ends_current_runs(const ShiftCheck *check, const CheckRun *run, gint64 now_unix)
{
    gint64 age_s = now_unix - run->finished_unix;
    return check_run_outcome(run) == CHECK_FAILED || age_s < -MOMENT_GRACE_S ||
           age_s >= hours_to_seconds(check->hours);
}

gboolean shift_check_needs_earlier(const ShiftCheck *check, const CheckRun *run, guint nth,
                                   gint64 now_unix)
{
    return nth < SHIFT_CHECK_RUNS_SHOWN || check_run_outcome(run) == CHECK_DUE ||
           !ends_current_runs(check, run, now_unix);
}

static void find_current_runs(ShiftCheck *check, gint64 now_unix)
{
    for (guint i = 0; i < check->runs->len; i++) {
        const CheckRun *run = &g_array_index(check->runs, CheckRun, i);
        if (ends_current_runs(check, run, now_unix))
            return;
        const CheckRun **place = run->sample->kind == SAMPLE_GOOD ? &check->good : &check->bad;
        if (check_run_outcome(run) == CHECK_PASSED && !run->sample->withdrawn && *place == NULL)
            *place = run;
    }
}

void shift_check_conclude(ShiftCheck *check, gint64 now_unix)
{
    check->good = check->bad = NULL;
    check->failure = find_standing_failure(check);
    find_current_runs(check, now_unix);
    if (check->failure != NULL) {
        check->state = CHECK_FAILED;
    } else if (check->good == NULL || check->bad == NULL) {
        check->state = CHECK_DUE;
    } else {
        check->state = CHECK_PASSED;
        check->until_unix = MIN(check->good->finished_unix, check->bad->finished_unix) +
                            hours_to_seconds(check->hours);
    }
}

static gboolean has_valid(const ShiftCheck *check, SampleKind kind)
{
    for (guint i = 0; i < check->samples->len; i++) {
        const Sample *sample = check->samples->pdata[i];
        if (sample->kind == kind && g_str_equal(sample->product, check->product) &&
            sample_state(sample) == SAMPLE_VALID)
            return TRUE;
    }
    return FALSE;
}

char *shift_check_explain(const ShiftCheck *check)
{
    if (check->state == CHECK_FAILED)
        return check_run_explain(check->failure);
    if (check->state == CHECK_PASSED)
        return g_strdup("the known-good unit passed, and the known-bad unit failed");
    if (check->good == NULL && !has_valid(check, SAMPLE_GOOD))
        return g_strdup("the register has no valid known-good unit of this product");
    if (check->bad == NULL && !has_valid(check, SAMPLE_BAD))
        return g_strdup("the register has no valid known-bad unit of this product");
    if (check->good == NULL && check->bad == NULL)
        return g_strdup("run a known-good and a known-bad unit");
    return g_strdup(check->good == NULL ? "run a known-good unit" : "run a known-bad unit");
}
