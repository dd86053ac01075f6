#include "station/sequence/glass.h"
#include "station/sequence/steps.h"
#include "station/sequence/vop_curve.h"

static const Quantity TEMPERATURE = {"temperature", "°C", 1, FAILURE_VOP};
static const Quantity OPTIMUM = {"vop_optimum", "V", 2, FAILURE_VOP};

typedef struct {
    CurveShape shape;
    double measured_volts; /* at the optimum, as the voltmeter reads it */
    double setting_volts;  /* what gives that: a potentiometer has a factory offset */
} SweepResult;

static guint count_steps(const ProductOptics *optics)
{
    return (guint)((optics->sweep_to_v - optics->sweep_from_v) / optics->sweep_step_v) + 1;
}

static double volts_of_step(const ProductOptics *optics, guint step)
{
    return decimal_to_double(optics->sweep_from_v + step * optics->sweep_step_v);
}

static gboolean measure_vop(Run *run, double *volts, GError **error)
{
    if (!meter_read(run->fixture->voltmeter, volts, error))
        return FALSE;
    if (decimal_round(*volts, 3) != DECIMAL_NONE)
        return TRUE;
    g_set_error(error, FIXTURE_ERROR, FIXTURE_ERROR_BAD_READING, "Vop read as %g V", *volts);
    return FALSE;
}

/* How far the setting must lie from the measured Vop, going by the nearest point of the sweep. */
static double setting_for(const Run *run, double measured_volts)
{
    const GArray *curve = run->step->curve;
    guint step = 0;
    while (step + 1 < curve->len &&
           decimal_to_double(g_array_index(curve, CurvePoint, step).vop_v) < measured_volts)
        step++;
    const ProductOptics *optics = &run->product->optics;
    double offset = volts_of_step(optics, step) -
                    decimal_to_double(g_array_index(curve, CurvePoint, step).vop_v);
    return CLAMP(measured_volts + offset, volts_of_step(optics, 0), run->vop_volts);
}

static gboolean sweep_with_photometer(Run *run, SweepResult *result, GError **error)
{
    const ProductOptics *optics = &run->product->optics;
    for (guint step = 0; step < count_steps(optics); step++) {
        double contrast;
        double volts;
        if (!glass_set_vop(run, volts_of_step(optics, step), error) ||
            !glass_read_contrast(run, &contrast, error) || !measure_vop(run, &volts, error))
            return FALSE;
        CurvePoint point = {decimal_round(volts, 3), decimal_round(contrast, 4)};
        g_array_append_val(run->step->curve, point);
        /* A generator that runs high reaches the maximum before its setting does. */
        if (controller_generates_vop(run->controller) &&
            point.vop_v + optics->sweep_step_v > optics->vop_max_v)
            break;
    }
    result->shape = vop_curve_analyse(run->step->curve, &result->measured_volts);
    result->setting_volts = setting_for(run, result->measured_volts);
    return TRUE;
}

/* The operator starts at the bottom and is not shown the voltage, so as not to be led. */
static gboolean sweep_by_eye(Run *run, SweepResult *result, GError **error)
{
    const ProductOptics *optics = &run->product->optics;
    guint last = count_steps(optics) - 1;
    guint step = 0;
    VopChoice choice;
    do {
        result->setting_volts = volts_of_step(optics, step);
        if (!glass_set_vop(run, result->setting_volts, error) ||
            !run_wait_ms(run, optics->settle_ms, error) ||
            !run->inspector->ops->choose_vop(run->inspector, step, last + 1, &choice, error))
            return FALSE;
        if (choice == VOP_CHOICE_HIGHER && step < last)
            step++;
        if (choice == VOP_CHOICE_LOWER && step > 0)
            step--;
    } while (choice == VOP_CHOICE_HIGHER || choice == VOP_CHOICE_LOWER);

    record_step_add_note(run->step, "picked by eye");
    if (choice == VOP_CHOICE_NONE)
        result->shape = CURVE_FLAT;
    else if (step == 0 || step == last)
        result->shape = step == 0 ? CURVE_RISES_TO_START : CURVE_RISES_TO_END;
    else
        result->shape = CURVE_PEAKED;
    return measure_vop(run, &result->measured_volts, error);
}

static gboolean judge_sweep(Run *run, const SweepResult *result, GError **error)
{
    Limit window = product_limit_at(run->product->optics.vop_v, run->celsius);
    if (result->shape == CURVE_PEAKED) {
        if (!run_measure(run, &OPTIMUM, result->measured_volts, window, error))
            return FALSE;
    } else if (limit_is_bounded(window)) {
        run_fail(run, FAILURE_VOP, "%s", vop_curve_complaint(result->shape));
        run->proofs[PROOF_VOP] = PROOF_REFUTED;
        return glass_set_vop(run, decimal_to_double(window.typ), error);
    } else {
        /* The contrast limit still holds, and is judged where the sweep was best. */
        run_flag(run, vop_curve_complaint(result->shape));
    }
    run->proofs[PROOF_VOP] = PROOF_GIVEN;
    return glass_set_vop(run, result->setting_volts, error);
}

gboolean step_vop_sweep(Run *run, GError **error)
{
    gboolean by_eye = run->fixture->photometer == NULL;
    if (run->fixture->voltmeter == NULL)
        return run_lacks(run, "voltmeter");
    if (by_eye && run->inspector == NULL)
        return run_leave_unchecked(run, "not checked: it needs a photometer or an operator");

    /* The eye needs dots of both kinds side by side; the photometer needs a plain field. */
    if (!glass_show(run, by_eye ? PATTERN_CROSSTALK : PATTERN_ALL_ON, NULL, error))
        return FALSE;
    if (run->fixture->thermometer != NULL &&
        !run_measure(run, &TEMPERATURE, decimal_to_double(run->celsius), LIMIT_NONE, error))
        return FALSE;
    SweepResult result = {0};
    return (by_eye ? sweep_by_eye : sweep_with_photometer)(run, &result, error) &&
           judge_sweep(run, &result, error);
}
