#include "inspection/reliability/aspect.h"

/* The step that an aspect cannot do without. */
static const StepKind MAIN_STEPS[ASPECT_COUNT] = {
    [ASPECT_CURRENT] = STEP_SUPPLY_CURRENT,
    [ASPECT_CONTRAST] = STEP_CONTRAST,
    [ASPECT_FUNCTION] = STEP_PATTERNS,
    [ASPECT_APPEARANCE] = STEP_APPEARANCE,
};

const char *aspect_name(Aspect aspect)
{
    static const char *const NAMES[ASPECT_COUNT] = {
        [ASPECT_CURRENT] = "current",
        [ASPECT_CONTRAST] = "contrast",
        [ASPECT_FUNCTION] = "function",
        [ASPECT_APPEARANCE] = "appearance",
    };
    return NAMES[aspect];
}

const char *aspect_verdict_name(AspectVerdict verdict)
{
    static const char *const NAMES[] = {
        [ASPECT_UNCHECKED] = "not checked",
        [ASPECT_NO_LIMIT] = "no limit",
        [ASPECT_PASS] = "pass",
        [ASPECT_FAIL] = "fail",
    };
    return NAMES[verdict];
}

/* Every step that is not another aspect's is a part of the function. */
static Aspect aspect_of(const char *step)
{
    for (Aspect aspect = 0; aspect < ASPECT_COUNT; aspect++) {
        if (g_strcmp0(step, step_kind_name(MAIN_STEPS[aspect])) == 0)
            return aspect;
    }
    return ASPECT_FUNCTION;
}

static const RecordStep *find_main_step(Aspect aspect, const Record *record)
{
    for (guint i = 0; record != NULL && i < record->steps->len; i++) {
        const RecordStep *step = record->steps->pdata[i];
        if (g_str_equal(step->name, step_kind_name(MAIN_STEPS[aspect])))
            return step;
    }
    return NULL;
}

/* A run that was killed keeps its findings, though not its steps. */
static gboolean has_defect(Aspect aspect, const Record *record)
{
    for (guint r = 0; r < record->rulings->len; r++) {
        const Ruling *ruling = record->rulings->pdata[r];
        for (guint i = 0; ruling->outcome == RULING_DEFECT && i < record->findings->len; i++) {
            const Finding *finding = record->findings->pdata[i];
            if (g_str_equal(finding->item, ruling->item) && aspect_of(finding->step) == aspect)
                return TRUE;
        }
    }
    return FALSE;
}

AspectVerdict aspect_verdict(Aspect aspect, const Record *record)
{
    if (record == NULL)
        return ASPECT_UNCHECKED;
    if (has_defect(aspect, record))
        return ASPECT_FAIL;
    gboolean finished = TRUE;
    for (guint i = 0; i < record->steps->len; i++) {
        const RecordStep *step = record->steps->pdata[i];
        finished &= step->finished || aspect_of(step->name) != aspect;
    }
    const RecordStep *step = find_main_step(aspect, record);
    if (step == NULL || !finished)
        return ASPECT_UNCHECKED;
    /* Dots that lack their gap are neither allowed nor a defect yet. */
    gboolean by_eye = aspect == ASPECT_FUNCTION || aspect == ASPECT_APPEARANCE;
    if (by_eye && record_classes(record, RULING_REVIEW) != 0)
        return ASPECT_UNCHECKED;
    if (step->verdict == STEP_VERDICT_RECORDED)
        return ASPECT_NO_LIMIT;
    return step->verdict == STEP_VERDICT_PASS ? ASPECT_PASS : ASPECT_UNCHECKED;
}

const Measurement *aspect_reading(Aspect aspect, const Record *record)
{
    static const char *const NAMES[ASPECT_COUNT] = {
        [ASPECT_CURRENT] = "supply_current", [ASPECT_CONTRAST] = "contrast"};
    const RecordStep *step = find_main_step(aspect, record);
    for (guint i = 0; step != NULL && i < step->measurements->len; i++) {
        const Measurement *reading = step->measurements->pdata[i];
        if (g_strcmp0(reading->name, NAMES[aspect]) == 0)
            return reading;
    }
    return NULL;
}

gboolean aspects_are_checked(const Record *record)
{
    for (Aspect aspect = 0; aspect < ASPECT_COUNT; aspect++) {
        if (aspect_verdict(aspect, record) == ASPECT_UNCHECKED)
            return FALSE;
    }
    return TRUE;
}
