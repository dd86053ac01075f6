#include "reports/trial_notes.h"

#include "inspection/reliability/aspect.h"

/* Takes `note` over, and says nothing twice. */
static void add_once(GPtrArray *notes, char *note)
{
    if (g_ptr_array_find_with_equal_func(notes, note, g_str_equal, NULL))
        g_free(note);
    else
        g_ptr_array_add(notes, note);
}

static void note_clock(GPtrArray *notes, Elapsed elapsed, const char *during)
{
    if (elapsed.step_s != 0)
        add_once(notes, g_strdup_printf("during %s, the station's calendar was set %s by %s; that "
                                        "changed no time that is counted",
                                        during, elapsed.step_s > 0 ? "forward" : "back",
                                        duration_text(ABS(elapsed.step_s)).text));
    if (elapsed.seconds > elapsed.proven_s)
        add_once(notes,
                 g_strdup_printf("during %s, the computer was restarted; %s of it rest on "
                                 "the station's calendar alone",
                                 during, duration_text(elapsed.seconds - elapsed.proven_s).text));
}

static char *describe_signed(const Trial *trial, const TrialEvent *event)
{
    g_autofree char *signer = signature_describe(&event->signature);
    if (event->kind == TRIAL_DROP)
        return g_strdup_printf("%s was dropped by %s", event->serial, signer);
    if (event->kind == TRIAL_VOUCH)
        return g_strdup_printf("the recovery was vouched for by %s", signer);
    if (event->kind == TRIAL_ABANDON)
        return g_strdup_printf("the test was abandoned by %s", signer);
    const TrialEvent *voided = event->record != NULL ? trial_find_void(trial, event->record) : NULL;
    if (voided == NULL)
        return NULL;
    g_autofree char *voider = signature_describe(&voided->signature);
    return g_strdup_printf("record %" G_GINT64_FORMAT " of %s (%s) was voided by %s",
                           event->record->id, event->serial, verdict_name(event->record->verdict),
                           voider);
}

static void note_instruments(GPtrArray *notes, const Record *record)
{
    for (guint i = 0; record != NULL && i < record->instruments->len; i++) {
        const RecordInstrument *instrument = record->instruments->pdata[i];
        if (instrument->overdue)
            add_once(notes,
                     g_strdup_printf("the calibration of %s was overdue", instrument->identity));
    }
}

GPtrArray *trial_notes_warnings(const TrialStanding *standing)
{
    GPtrArray *notes = g_ptr_array_new_with_free_func(g_free);
    const Trial *trial = standing->trial;
    for (guint i = 0; i < standing->stays->len; i++) {
        g_autofree char *during = g_strdup_printf("stay %u", i + 1);
        note_clock(notes, g_array_index(standing->stays, Stay, i).elapsed, during);
    }
    note_clock(notes, standing->recovery, "the recovery");
    for (guint i = 0; i < trial->events->len; i++) {
        char *note = describe_signed(trial, trial->events->pdata[i]);
        if (note != NULL)
            g_ptr_array_add(notes, note);
    }
    for (guint i = 0; i < standing->units->len; i++) {
        const TrialUnit *unit = standing->units->pdata[i];
        note_instruments(notes, unit->baseline);
        note_instruments(notes, unit->final);
        if (unit->baseline != NULL && unit->final != NULL &&
            !g_str_equal(unit->baseline->source, unit->final->source))
            add_once(notes,
                     g_strdup_printf("%s was measured on fixture %s before, and on %s after",
                                     unit->serial, unit->baseline->source, unit->final->source));
    }
    return notes;
}

static void note_gaps(GPtrArray *notes, const Record *record, const char *when)
{
    for (Aspect aspect = 0; record != NULL && aspect < ASPECT_COUNT; aspect++) {
        if (aspect_verdict(aspect, record) == ASPECT_UNCHECKED)
            add_once(notes,
                     g_strdup_printf("the %s of %s %s", aspect_name(aspect), record->serial, when));
    }
    for (guint i = 0; record != NULL && i < record->steps->len; i++) {
        const RecordStep *step = record->steps->pdata[i];
        if (step->verdict == STEP_VERDICT_SWITCHED_OFF)
            add_once(notes,
                     g_strdup_printf("step %s, which is switched off: %s", step->name, step->note));
    }
}

GPtrArray *trial_notes_unchecked(const TrialStanding *standing)
{
    GPtrArray *notes = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < standing->units->len; i++) {
        const TrialUnit *unit = standing->units->pdata[i];
        note_gaps(notes, unit->baseline, "before the exposure");
        note_gaps(notes, unit->final, "after the exposure");
    }
    add_once(notes, g_strdup("the chamber's temperature, humidity and cycles: the station does not "
                             "read the chamber, and counts what was logged"));
    if (standing->trial->condition->operating)
        add_once(notes, g_strdup("the picture while in the chamber, and the backlight there, which "
                                 "stayed off"));
    return notes;
}
