#include "station/sequence/glass.h"
#include "station/sequence/steps.h"

#define DOT_COUNT "dot-count"
#define POWER_DOWN "power-down"

#define NEEDS(proof) (1U << (proof))
#define NEEDS_LIT_PICTURE (NEEDS(PROOF_CONTROLLER) | NEEDS(PROOF_LIGHT))

typedef struct {
    gboolean (*run)(Run *run, GError **error);
    guint needs;
} Step;

static const Step STEPS[STEP_KIND_COUNT] = {
    [STEP_APPEARANCE] = {step_appearance, 0},
    [STEP_POWER_UP] = {step_power_up, 0},
    [STEP_BUS] = {step_bus, NEEDS(PROOF_CONTROLLER)},
    [STEP_RAM] = {step_ram, NEEDS(PROOF_CONTROLLER)},
    [STEP_SUPPLY_CURRENT] = {step_supply_current, NEEDS(PROOF_CONTROLLER)},
    [STEP_BACKLIGHT] = {step_backlight, 0},
    [STEP_PATTERNS] = {step_patterns, NEEDS_LIT_PICTURE},
    [STEP_CHARACTER_SET] = {step_character_set, NEEDS_LIT_PICTURE},
    [STEP_VOP_SWEEP] = {step_vop_sweep, NEEDS_LIT_PICTURE},
    [STEP_CONTRAST] = {step_contrast, NEEDS_LIT_PICTURE | NEEDS(PROOF_VOP)},
    [STEP_RESPONSE] = {step_response, NEEDS_LIT_PICTURE | NEEDS(PROOF_VOP)},
    [STEP_BACKLIGHT_OPTICS] = {step_backlight_optics, NEEDS_LIT_PICTURE},
    [STEP_KEYS] = {step_keys, 0},
    [STEP_INDICATORS] = {step_indicators, NEEDS(PROOF_CONTROLLER)},
};

static guint needs_of(const Product *product, SequenceKind sequence, StepKind kind)
{
    guint needs = STEPS[kind].needs;
    gboolean by_eye = kind == STEP_PATTERNS || kind == STEP_CHARACTER_SET;
    if (product->backlight.kind == BACKLIGHT_NONE || (by_eye && !product->glass.transmissive))
        needs &= ~NEEDS(PROOF_LIGHT);
    if (sequence == SEQUENCE_BACKLIGHT)
        needs &= ~NEEDS(PROOF_CONTROLLER);
    return needs;
}

gboolean sequence_step_needs(const Product *product, SequenceKind sequence, StepKind step,
                             StepKind other)
{
    static const guint GIVES[STEP_KIND_COUNT] = {
        [STEP_POWER_UP] = NEEDS(PROOF_CONTROLLER),
        [STEP_BACKLIGHT] = NEEDS(PROOF_LIGHT),
        [STEP_VOP_SWEEP] = NEEDS(PROOF_VOP),
    };
    return (needs_of(product, sequence, step) & GIVES[other]) != 0;
}

/* Settles a step that cannot be made, and tells whether it did. */
static gboolean pass_over(Run *run, guint needs)
{
    static const char *const SUBJECTS[PROOF_COUNT] = {
        [PROOF_CONTROLLER] = "a working controller",
        [PROOF_LIGHT] = "a lit backlight",
        [PROOF_VOP] = "the best Vop",
    };
    for (Proof proof = 0; proof < PROOF_COUNT; proof++) {
        if ((needs & NEEDS(proof)) != 0 && run->proofs[proof] == PROOF_REFUTED) {
            run->step->verdict = STEP_VERDICT_SKIPPED;
            run->step->note = g_strconcat("it needs ", SUBJECTS[proof], NULL);
            return TRUE;
        }
    }
    for (Proof proof = 0; proof < PROOF_COUNT; proof++) {
        if ((needs & NEEDS(proof)) != 0 && run->proofs[proof] == PROOF_LACKING)
            return run_leave_unchecked(run, "not checked: it needs %s", SUBJECTS[proof]);
    }
    return FALSE;
}

static void blame_controller(Run *run, const GError *error)
{
    gboolean silent = error->code == MODULE_ERROR_NO_ANSWER;
    run_fail(run, silent ? FAILURE_NO_ANSWER : FAILURE_BUS, "%s", error->message);
    run->proofs[PROOF_CONTROLLER] = PROOF_REFUTED;
}

static void cut_short(Run *run, const GError *error)
{
    gboolean aborted = g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    run->step->verdict = aborted ? STEP_VERDICT_ABORTED : STEP_VERDICT_ERROR;
    run->step->finished = FALSE;
    record_step_add_note(run->step, aborted ? "aborted" : error->message);
}

/* Runs a step, and tells whether the sequence may go on. */
static gboolean perform(Run *run, gboolean (*step)(Run *run, GError **error))
{
    g_autoptr(GError) error = NULL;
    if (run_wait_ms(run, 0, &error) && !step(run, &error) && error->domain == MODULE_ERROR) {
        blame_controller(run, error);
        g_clear_error(&error);
    }
    if (error == NULL && fixture_attend(run->fixture, &error))
        return TRUE;
    cut_short(run, error);
    return FALSE;
}

static void begin_step(Run *run, const char *name)
{
    run->step = record_step_new(name);
    run->step->finished = TRUE;
    g_ptr_array_add(run->record->steps, run->step);
    run_show_onlooker(run);
}

static void end_step(const Run *run, const RunRequest *request)
{
    if (request->step_done != NULL)
        request->step_done(run->step, request->step_done_data);
}

gboolean sequence_lists(const Product *product, SequenceKind sequence, StepKind step)
{
    const GArray *kinds = product->sequences[sequence];
    for (guint i = 0; i < kinds->len; i++) {
        if (g_array_index(kinds, StepKind, i) == step)
            return TRUE;
    }
    return FALSE;
}

/* A sampled unit always gets the appearance check, and no other unit does. */
static GArray *list_steps(const RunRequest *request)
{
    const GArray *listed = request->product->sequences[request->sequence];
    GArray *kinds = g_array_new(FALSE, FALSE, sizeof(StepKind));
    StepKind kind = STEP_APPEARANCE;
    if (request->sampled)
        g_array_append_val(kinds, kind);
    for (guint i = 0; i < listed->len; i++) {
        kind = g_array_index(listed, StepKind, i);
        if (kind != STEP_APPEARANCE)
            g_array_append_val(kinds, kind);
    }
    return kinds;
}

GStrv sequence_plan(const RunRequest *request)
{
    g_autoptr(GArray) kinds = list_steps(request);
    g_autoptr(GStrvBuilder) names = g_strv_builder_new();
    for (guint i = 0; i < kinds->len; i++) {
        StepKind kind = g_array_index(kinds, StepKind, i);
        g_strv_builder_add(names, step_kind_name(kind));
        if (kind == STEP_PATTERNS && request->count_dots)
            g_strv_builder_add(names, DOT_COUNT);
    }
    g_strv_builder_add(names, POWER_DOWN);
    return g_strv_builder_end(names);
}

static gboolean applies(const RunRequest *request, StepKind kind)
{
    const Product *product = request->product;
    if (kind == STEP_BACKLIGHT || kind == STEP_BACKLIGHT_OPTICS)
        return product->backlight.kind != BACKLIGHT_NONE;
    if (kind == STEP_APPEARANCE || request->sequence == SEQUENCE_BACKLIGHT)
        return FALSE;
    if (kind == STEP_KEYS)
        return product->keys->len > 0;
    return kind != STEP_INDICATORS || product->indicators->len > 0;
}

/* A step that is switched off does not hold up a pass, but the record shows it. */
static void switch_step_off(Run *run, const char *reason)
{
    run->step->verdict = STEP_VERDICT_SWITCHED_OFF;
    record_step_add_note(run->step, reason);
}

static void note_steps_left_out(Run *run, const RunRequest *request)
{
    for (StepKind kind = 0; kind < STEP_KIND_COUNT; kind++) {
        if (!applies(request, kind) || sequence_lists(request->product, request->sequence, kind))
            continue;
        begin_step(run, step_kind_name(kind));
        switch_step_off(run, "left out of the product's sequence");
        end_step(run, request);
    }
}

/* A fixture that broke the module's timing or power order may have caused the very failures
 * that it then measured, so those are withdrawn. What the unlit check found stands. */
static void withdraw_doubtful_findings(Run *run)
{
    if (fixture_audit(run->fixture, NULL))
        return;
    GPtrArray *findings = run->record->findings;
    for (guint i = findings->len; i-- > 0;) {
        if (!g_str_equal(((Finding *)findings->pdata[i])->step, step_kind_name(STEP_APPEARANCE)))
            g_ptr_array_remove_index(findings, i);
    }
}

static void audit_fixture(Run *run, const RunRequest *request)
{
    g_autoptr(GError) error = NULL;
    if (fixture_audit(run->fixture, &error))
        return;
    begin_step(run, "fixture-audit");
    cut_short(run, error);
    end_step(run, request);
}

/* `going` is FALSE once the run has been cut short. Returns the same for the next step. */
static gboolean take_step(Run *run, const RunRequest *request, StepKind kind, gboolean going)
{
    begin_step(run, step_kind_name(kind));
    if (request->switched_off != NULL && request->switched_off[kind] != NULL)
        switch_step_off(run, request->switched_off[kind]);
    else if (!going)
        run->step->finished = FALSE;
    else if (!pass_over(run, needs_of(run->product, request->sequence, kind)))
        going = perform(run, STEPS[kind].run);
    end_step(run, request);
    return going;
}

/* The simulator has no room. */
static gboolean read_room(Run *run, const RunRequest *request)
{
    const Fixture *fixture = run->fixture;
    if (fixture->simulated ||
        (fixture->thermometer == NULL && fixture->hygrometer == NULL && fixture->luxmeter == NULL))
        return TRUE;
    begin_step(run, "room");
    gboolean going = perform(run, step_room);
    end_step(run, request);
    return going;
}

/* It backs up patterns that were passed. On a glass with a defect, dots may be missing. */
static gboolean have_dots_counted(Run *run, const RunRequest *request)
{
    gboolean passed = run->step->verdict == STEP_VERDICT_PASS;
    gboolean going = TRUE;
    begin_step(run, DOT_COUNT);
    if (passed) {
        going = perform(run, step_dot_count);
    } else {
        run->step->verdict = STEP_VERDICT_SKIPPED;
        record_step_add_note(run->step, "it needs patterns that passed");
    }
    end_step(run, request);
    return going;
}

/* The backlight stays off: its limits and its rated current hold at room temperature only. */
static void cycle_patterns(Run *run, const RunRequest *request, gboolean going)
{
    going = take_step(run, request, STEP_POWER_UP, going);
    begin_step(run, "cycling");
    run->step->finished = going;
    if (going && !pass_over(run, NEEDS(PROOF_CONTROLLER)))
        perform(run, step_cycling);
    end_step(run, request);
}

static void take_steps(Run *run, const RunRequest *request, gboolean going)
{
    if (request->cycle != NULL) {
        cycle_patterns(run, request, going);
        return;
    }
    g_autoptr(GArray) kinds = list_steps(request);
    /* After the appearance check, when the room has been dimmed for the lit test. */
    guint first_lit = request->sampled ? 1 : 0;
    for (guint i = 0; i < kinds->len; i++) {
        going = going && (i != first_lit || read_room(run, request));
        StepKind kind = g_array_index(kinds, StepKind, i);
        going = take_step(run, request, kind, going);
        if (going && kind == STEP_PATTERNS && request->count_dots)
            going = have_dots_counted(run, request);
    }
    note_steps_left_out(run, request);
}

static Run begin_run(const RunRequest *request, Record *record)
{
    return (Run){
        .product = request->product,
        .fixture = request->fixture,
        .inspector = request->inspector,
        .cancellable = request->cancellable,
        .onlooker = request->onlooker,
        .cycle = request->cycle,
        .record = record,
        .celsius = DECIMAL_NONE,
    };
}

static void end_run(Run *run, const RunRequest *request)
{
    g_autoptr(GError) error = NULL;
    begin_step(run, POWER_DOWN);
    if (!step_power_down(run, &error))
        cut_short(run, error);
    end_step(run, request);
    g_clear_pointer(&run->controller, controller_free);

    audit_fixture(run, request);
    record_conclude(run->record);
}

void sequence_flag_mes(const RunRequest *request, Record *record)
{
    if (request->mes_flag == NULL)
        return;
    RecordStep *step = record_step_new("mes");
    step->verdict = STEP_VERDICT_FLAGGED;
    step->finished = TRUE;
    record_step_add_note(step, request->mes_flag);
    g_ptr_array_add(record->steps, step);
}

Record *sequence_begin(const RunRequest *request)
{
    Record *record =
        record_begin(request->product, request->serial, ORIGIN_FIXTURE, request->fixture->name);
    record->slot = g_strdup(request->slot);
    record->sequence = request->sequence;
    record->simulated = request->fixture->simulated;
    record->work_order = g_strdup(request->work_order);
    record->purpose = g_strdup(request->purpose);
    sequence_flag_mes(request, record);
    return record;
}

static gint64 clock_lead_us(void)
{
    return g_get_real_time() - g_get_monotonic_time();
}

/* A clock that was set back shows in the record's own dates. One that was set forward does not. */
static void flag_clock(Run *run, const RunRequest *request, gint64 leap_us)
{
    if (leap_us < 5 * G_TIME_SPAN_MINUTE)
        return;
    begin_step(run, "clock");
    run_flag(run, "the station's clock was set forward during the run");
    end_step(run, request);
}

void sequence_perform(const RunRequest *request, Record *record)
{
    Run run = begin_run(request, record);
    gint64 lead_us = clock_lead_us();
    take_steps(&run, request, TRUE);
    flag_clock(&run, request, clock_lead_us() - lead_us);
    withdraw_doubtful_findings(&run);
    end_run(&run, request);
}

Record *sequence_run(const RunRequest *request)
{
    Record *record = sequence_begin(request);
    sequence_perform(request, record);
    return record;
}

void sequence_forgo(const RunRequest *request, Record *record, const GError *cause)
{
    Run run = begin_run(request, record);
    begin_step(&run, "start-up");
    cut_short(&run, cause);
    end_step(&run, request);
    take_steps(&run, request, FALSE);
    record_conclude(record);
}

static gboolean hold_pattern(Run *run, const PatternHold *hold, GError **error)
{
    if (!glass_show(run, hold->pattern, NULL, error) ||
        (hold->vop_volts > 0 && !glass_set_vop(run, hold->vop_volts, error)) ||
        !run_wait_ms(run, run->product->optics.settle_ms, error))
        return FALSE;
    run_pass(run);
    return hold->wait(hold->data, error);
}

Record *sequence_hold_pattern(const RunRequest *request, const PatternHold *hold)
{
    Run run = begin_run(request, sequence_begin(request));
    gboolean going = take_step(&run, request, STEP_POWER_UP, TRUE);
    if (run.product->backlight.kind != BACKLIGHT_NONE &&
        run.proofs[PROOF_CONTROLLER] == PROOF_GIVEN)
        going = take_step(&run, request, STEP_BACKLIGHT, going);

    g_autoptr(GError) error = NULL;
    begin_step(&run, "pattern");
    run.step->finished = going;
    if (going && !pass_over(&run, NEEDS(PROOF_CONTROLLER)) && !hold_pattern(&run, hold, &error))
        cut_short(&run, error);
    end_step(&run, request);
    end_run(&run, request);
    return run.record;
}

const char *sequence_power_down_trouble(const Record *record)
{
    for (guint i = 0; i < record->steps->len; i++) {
        const RecordStep *step = record->steps->pdata[i];
        if (g_str_equal(step->name, POWER_DOWN) && step->verdict != STEP_VERDICT_PASS)
            return step->note;
    }
    return NULL;
}
