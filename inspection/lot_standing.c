#include "inspection/lot_standing.h"

static Tally tally_class(const LotStanding *standing, DefectClass defect_class)
{
    const Plan *plan = &standing->lot->plans[defect_class];
    guint n_units = MIN(standing->units->len, plan_sample_size(plan));
    g_autofree SampleUnit *sample = g_new(SampleUnit, n_units);
    for (guint i = 0; i < n_units; i++) {
        const UnitStanding *unit = standing->units->pdata[i];
        sample[i] = (SampleUnit){unit->decided, unit->counted_in == defect_class};
    }
    return decision_tally(plan, sample, n_units);
}

/* A class that has reached Re stays rejected. Otherwise a major defect, found later on a unit
 * that counted as minor, would move it to the other class and could undo the rejection. */
static void update_tally(LotStanding *standing, DefectClass defect_class)
{
    Tally *tally = &standing->tallies[defect_class];
    gboolean was_rejected = tally->decision == DECISION_REJECT;
    *tally = tally_class(standing, defect_class);
    if (was_rejected)
        tally->decision = DECISION_REJECT;
}

static void add_to_unit(LotStanding *standing, const Record *record)
{
    UnitStanding *unit = g_hash_table_lookup(standing->units_by_serial, record->serial);
    if (unit == NULL) {
        guint position = standing->units->len + 1;
        unit = unit_standing_new(record->serial, position,
                                 lot_classes_holding(standing->lot, position));
        g_ptr_array_add(standing->units, unit);
        g_hash_table_insert(standing->units_by_serial, record->serial, unit);
    }
    if (unit->counted_in != DEFECT_CLASS_NONE)
        update_tally(standing, unit->counted_in);
    unit_standing_add(unit, record);
}

static void note_hold_rulings(LotStanding *standing, const Record *record)
{
    for (guint i = 0; i < record->rulings->len; i++) {
        const Ruling *ruling = record->rulings->pdata[i];
        if (ruling->outcome == RULING_HOLD &&
            !g_ptr_array_find_with_equal_func(standing->holds, ruling->reason, g_str_equal, NULL))
            g_ptr_array_add(standing->holds, g_strdup(ruling->reason));
    }
}

static void note_defects_outside_sample(LotStanding *standing, const UnitStanding *unit)
{
    for (DefectClass c = 0; c < DEFECT_CLASS_COUNT; c++) {
        if ((unit_standing_outside_sample(unit) & DEFECT_CLASS_BIT(c)) != 0)
            g_ptr_array_add(standing->holds,
                            g_strdup_printf("%s, drawn as unit %u, has a %s defect outside that "
                                            "class's sample of %u",
                                            unit->serial, unit->position, defect_class_name(c),
                                            plan_sample_size(&standing->lot->plans[c])));
    }
}

static char *describe_undecided(const UnitStanding *unit)
{
    if (unit->awaits->origin == ORIGIN_BENCH)
        return g_strdup_printf("%s is in review: import its findings again, with the gap between "
                               "its dots",
                               unit->serial);
    Verdict verdict = unit->awaits->verdict;
    return g_strdup_printf("%s must be run again: its last run is %s", unit->serial,
                           verdict_name(verdict == VERDICT_FAIL ? VERDICT_INCOMPLETE : verdict));
}

static void note_what_is_missing(LotStanding *standing)
{
    guint drawn = standing->units->len;
    for (DefectClass c = 0; c < DEFECT_CLASS_COUNT; c++) {
        guint needed = plan_sample_size(&standing->lot->plans[c]);
        if (drawn < needed)
            g_ptr_array_add(standing->missing,
                            g_strdup_printf("the %s sample has %u of its %u units: %u more to "
                                            "inspect",
                                            defect_class_name(c), drawn, needed, needed - drawn));
    }
    for (guint i = 0; i < drawn; i++) {
        const UnitStanding *unit = standing->units->pdata[i];
        if (!unit->decided)
            g_ptr_array_add(standing->missing, describe_undecided(unit));
    }
}

static void decide(LotStanding *standing)
{
    standing->outcome = DECISION_ACCEPT;
    for (DefectClass c = 0; c < DEFECT_CLASS_COUNT; c++) {
        update_tally(standing, c);
        standing->outcome = decision_combine(standing->outcome, standing->tallies[c].decision);
    }
    if (standing->outcome != DECISION_REJECT)
        note_what_is_missing(standing);
    /* An undecided unit beyond the samples is in no tally, yet it too holds up an acceptance. */
    if (standing->missing->len > 0)
        standing->outcome = DECISION_OPEN;

    if (lot_is_closed(standing->lot))
        standing->decision = standing->lot->closed_as;
    else if (standing->outcome == DECISION_REJECT)
        standing->decision = DECISION_REJECT;
}

LotStanding *lot_standing_new(const Lot *lot)
{
    LotStanding *standing = g_new0(LotStanding, 1);
    standing->lot = lot;
    standing->units = g_ptr_array_new_with_free_func((GDestroyNotify)unit_standing_free);
    standing->units_by_serial = g_hash_table_new(g_str_hash, g_str_equal);
    standing->missing = g_ptr_array_new_with_free_func(g_free);
    standing->holds = g_ptr_array_new_with_free_func(g_free);

    for (guint i = 0; i < lot->records->len; i++) {
        const Record *record = lot->records->pdata[i];
        if (record->serial != NULL)
            add_to_unit(standing, record);
        note_hold_rulings(standing, record);
    }
    for (guint i = 0; i < standing->units->len; i++)
        note_defects_outside_sample(standing, standing->units->pdata[i]);
    decide(standing);
    return standing;
}

void lot_standing_free(LotStanding *standing)
{
    g_hash_table_unref(standing->units_by_serial);
    g_ptr_array_unref(standing->units);
    g_ptr_array_unref(standing->missing);
    g_ptr_array_unref(standing->holds);
    g_free(standing);
}

const UnitStanding *lot_standing_find(const LotStanding *standing, const char *serial)
{
    return g_hash_table_lookup(standing->units_by_serial, serial);
}

static char *explain_rejection(const LotStanding *standing)
{
    GString *text = g_string_new(NULL);
    for (DefectClass c = 0; c < DEFECT_CLASS_COUNT; c++) {
        const Tally *tally = &standing->tallies[c];
        guint re = standing->lot->plans[c].stages[0].re;
        if (tally->decision != DECISION_REJECT)
            continue;
        g_string_append_printf(text, "%sThe %s class reached its rejection number, %u",
                               text->len > 0 ? " " : "", defect_class_name(c), re);
        if (tally->nonconforming < re)
            g_string_append(text, ", before a worse defect moved a unit to another class");
        else if (tally->nonconforming > re)
            g_string_append_printf(text, ", and has %u nonconforming units", tally->nonconforming);
        g_string_append_c(text, '.');
    }
    return g_string_free(text, FALSE);
}

char *lot_standing_explain(const LotStanding *standing)
{
    if (standing->outcome == DECISION_REJECT)
        return explain_rejection(standing);
    if (standing->outcome == DECISION_OPEN)
        return g_strdup("The inspection is not finished.");
    return g_strconcat("Every sample is complete, and no class has reached its rejection number.",
                       lot_is_closed(standing->lot) ? NULL : " Closing the lot will accept it.",
                       NULL);
}
