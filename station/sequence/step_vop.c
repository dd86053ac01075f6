#include "station/sequence/glass.h"
#include "station/sequence/steps.h"
#include "station/sequence/vop_curve.h"

/* Each point costs two settling times. With the typical Vop before them and the optimum after,
 * they make twelve set-points. */
#define MAX_POINTS 10
#define SURVEY_POINTS 6

static const Quantity TEMPERATURE = {"temperature", "°C", 1, FAILURE_VOP};
static const Quantity OPTIMUM = {"vop_optimum", "V", 2, FAILURE_VOP};

typedef struct {
    CurveShape shape;
    double measured_volts; /* at the optimum, as the voltmeter reads it */
    double setting_volts;  /* what gives that: a potentiometer has a factory offset */
} SweepResult;

typedef struct {
    const ProductOptics *optics;
    GArray *curve;           /* CurvePoint, by rising setting */
    guint steps[MAX_POINTS]; /* the step of the sweep that each was taken at */
} Search;

static guint count_steps(const ProductOptics *optics)
{
    return (guint)((optics->sweep_to_v - optics->sweep_from_v) / optics->sweep_step_v) + 1;
}

static double volts_of_step(const ProductOptics *optics, guint step)
{
    return decimal_to_double(optics->sweep_from_v + step * optics->sweep_step_v);
}

static CurvePoint point_at(const Search *search, guint i)
{
    return g_array_index(search->curve, CurvePoint, i);
}

/* How far the measured Vop lies above its setting, at a point of the curve. */
static double offset_at(const Search *search, guint i)
{
    return decimal_to_double(point_at(search, i).vop_v) -
           volts_of_step(search->optics, search->steps[i]);
}

static gboolean visit(Run *run, Search *search, guint step, GError **error)
{
    double contrast;
    double volts;
    if (!glass_set_vop(run, volts_of_step(search->optics, step), error) ||
        !glass_read_contrast(run, &contrast, &volts, error))
        return FALSE;
    guint i = search->curve->len;
    for (; i > 0 && search->steps[i - 1] > step; i--)
        search->steps[i] = search->steps[i - 1];
    search->steps[i] = step;
    CurvePoint point = {decimal_round(volts, 3), decimal_round(contrast, 4)};
    g_array_insert_val(search->curve, i, point);
    return TRUE;
}

/* Upwards, from one end of the range to the other. */
static gboolean survey(Run *run, Search *search, GError **error)
{
    const ProductOptics *optics = search->optics;
    guint last = count_steps(optics) - 1;
    for (guint i = 0; i < SURVEY_POINTS; i++) {
        guint step = (i * last + (SURVEY_POINTS - 1) / 2) / (SURVEY_POINTS - 1);
        guint n = search->curve->len;
        /* A generator that runs high reaches the maximum before its setting does. */
        while (n > 0 && step > search->steps[n - 1] && controller_generates_vop(run->controller) &&
               volts_of_step(optics, step) + offset_at(search, n - 1) >
                   decimal_to_double(optics->vop_max_v - optics->sweep_step_v))
            step--;
        if ((n == 0 || step > search->steps[n - 1]) && !visit(run, search, step, error))
            return FALSE;
    }
    return TRUE;
}

/* The middle of the wider gap beside the best point so far. FALSE when neither has room. */
static gboolean choose_next(const Search *search, guint *step)
{
    guint top = 0;
    for (guint i = 1; i < search->curve->len; i++) {
        if (point_at(search, i).contrast > point_at(search, top).contrast)
            top = i;
    }
    guint below = top > 0 ? search->steps[top] - search->steps[top - 1] : 0;
    guint above = top + 1 < search->curve->len ? search->steps[top + 1] - search->steps[top] : 0;
    *step = below > above ? search->steps[top] - below / 2 : search->steps[top] + above / 2;
    return MAX(below, above) > 1;
}

/* The setting that gives a measured Vop, going by the nearest point above it. */
static double setting_for(const Search *search, double measured_volts)
{
    guint last = search->curve->len - 1;
    guint i = 0;
    while (i < last && decimal_to_double(point_at(search, i).vop_v) < measured_volts)
        i++;
    return CLAMP(measured_volts - offset_at(search, i), volts_of_step(search->optics, 0),
                 volts_of_step(search->optics, search->steps[last]));
}

static gboolean sweep_with_photometer(Run *run, SweepResult *result, GError **error)
{
    Search search = {.optics = &run->product->optics, .curve = run->step->curve};
    if (!survey(run, &search, error))
        return FALSE;
    for (guint step; search.curve->len < MAX_POINTS && choose_next(&search, &step);) {
        if (!visit(run, &search, step, error))
            return FALSE;
    }
    result->shape = vop_curve_analyse(search.curve, &result->measured_volts);
    result->setting_volts = setting_for(&search, result->measured_volts);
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
    return glass_read_vop(run, &result->measured_volts, error);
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
