#include "station/sequence/steps.h"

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

static guint needs_of(const Run *run, StepKind kind)
{
    guint needs = STEPS[kind].needs;
    gboolean by_eye = kind == STEP_PATTERNS || kind == STEP_CHARACTER_SET;
    if (run->product->backlight.kind == BACKLIGHT_NONE ||
        (by_eye && !run->product->glass.transmissive))
        needs &= ~NEEDS(PROOF_LIGHT);
    if (run->record->sequence == SEQUENCE_BACKLIGHT)
        needs &= ~NEEDS(PROOF_CONTROLLER);
    return needs;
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

/* Runs a step, and tells whether the sequence may go on. */
static gboolean perform(Run *run, const Step *step)
{
    g_autoptr(GError) error = NULL;
    if (step->run(run, &error))
        return TRUE;
    if (error->domain == MODULE_ERROR) {
        blame_controller(run, error);
        return TRUE;
    }
    gboolean aborted = g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
    run->step->verdict = aborted ? STEP_VERDICT_ABORTED : STEP_VERDICT_ERROR;
    run->step->finished = FALSE;
    record_step_add_note(run->step, aborted ? "aborted" : error->message);
    return FALSE;
}

static gboolean check_for_abort(Run *run, GError **error)
{
    return !g_cancellable_set_error_if_cancelled(run->cancellable, error);
}

static void begin_step(Run *run, const char *name)
{
    run->step = record_step_new(name);
    g_ptr_array_add(run->record->steps, run->step);
}

static void end_step(const Run *run, const RunRequest *request)
{
    if (request->step_done != NULL)
        request->step_done(run->step, request->step_done_data);
}

static gboolean is_listed(const GArray *kinds, StepKind kind)
{
    for (guint i = 0; i < kinds->len; i++) {
        if (g_array_index(kinds, StepKind, i) == kind)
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

/* A step that the product file leaves out does not hold up a pass, but the record shows it. */
static void note_steps_switched_off(Run *run, const RunRequest *request, const GArray *kinds)
{
    for (StepKind kind = 0; kind < STEP_KIND_COUNT; kind++) {
        if (!applies(request, kind) || is_listed(kinds, kind))
            continue;
        begin_step(run, step_kind_name(kind));
        run->step->verdict = STEP_VERDICT_SWITCHED_OFF;
        run->step->finished = TRUE;
        record_step_add_note(run->step, "left out of the product's sequence");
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
    run->step->verdict = STEP_VERDICT_ERROR;
    record_step_add_note(run->step, error->message);
    end_step(run, request);
}

Record *sequence_run(const RunRequest *request)
{
    Run run = {
        .product = request->product,
        .fixture = request->fixture,
        .inspector = request->inspector,
        .cancellable = request->cancellable,
        .record =
            record_begin(request->product, request->serial, ORIGIN_FIXTURE, request->fixture->name),
    };
    run.record->sequence = request->sequence;
    run.record->simulated = request->fixture->simulated;

    g_autoptr(GArray) kinds = list_steps(request);
    gboolean going = TRUE;
    for (guint i = 0; i < kinds->len; i++) {
        StepKind kind = g_array_index(kinds, StepKind, i);
        begin_step(&run, step_kind_name(kind));
        run.step->finished = going;
        going = going && perform(&run, &(Step){.run = check_for_abort}) &&
                (pass_over(&run, needs_of(&run, kind)) || perform(&run, &STEPS[kind]));
        end_step(&run, request);
    }
    note_steps_switched_off(&run, request, kinds);
    withdraw_doubtful_findings(&run);

    begin_step(&run, "power-down");
    run.step->finished = TRUE;
    perform(&run, &(Step){.run = step_power_down});
    end_step(&run, request);
    g_clear_pointer(&run.controller, controller_free);

    audit_fixture(&run, request);
    record_conclude(run.record);
    return run.record;
}
