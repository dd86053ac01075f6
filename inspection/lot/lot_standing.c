#include "inspection/lot/lot_standing.h"

#include "inspection/lot/lot_count.h"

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
                                            standing->tallies[c].sample_size));
    }
}

static char *describe_undecided(const UnitStanding *unit)
{
    if (unit->awaits->origin == ORIGIN_BENCH && record_classes(unit->awaits, RULING_REVIEW) == 0)
        return g_strdup_printf("%s must be inspected at the bench again: that was cut short",
                               unit->serial);
    if (unit->awaits->origin == ORIGIN_BENCH)
        return g_strdup_printf("%s is in review: import its findings again, with the gap between "
                               "its dots",
                               unit->serial);
    Verdict verdict = unit->awaits->verdict;
    return g_strdup_printf("%s must be run again: its last run is %s", unit->serial,
                           verdict_name(verdict == VERDICT_FAIL ? VERDICT_INCOMPLETE : verdict));
}

static void note_short_sample(LotStanding *standing, DefectClass defect_class)
{
    const Tally *tally = &standing->tallies[defect_class];
    guint drawn = 0;
    for (guint i = 0; i < standing->units->len; i++) {
        const UnitStanding *unit = standing->units->pdata[i];
        drawn += unit->position <= tally->sample_size ? 1 : 0;
    }
    if (drawn == tally->sample_size)
        return;
    GString *text = g_string_new(NULL);
    g_string_printf(text, "the %s sample has %u of its %u units", defect_class_name(defect_class),
                    drawn, tally->sample_size);
    if (standing->lot->plans[defect_class].n_stages > 1)
        g_string_append_printf(text, " at stage %u", tally->stage + 1);
    g_string_append_printf(text, ": %u more to inspect", tally->sample_size - drawn);
    g_ptr_array_add(standing->missing, g_string_free(text, FALSE));
}

static void note_what_is_missing(LotStanding *standing)
{
    for (DefectClass c = lot_worst_class(standing->lot); c < DEFECT_CLASS_COUNT; c++)
        note_short_sample(standing, c);
    for (guint i = 0; i < standing->units->len; i++) {
        const UnitStanding *unit = standing->units->pdata[i];
        if (!unit->decided)
            g_ptr_array_add(standing->missing, describe_undecided(unit));
    }
    /* A run that was killed may have found a defect. */
    const GPtrArray *under_way = standing->lot->under_way;
    for (guint i = 0; i < under_way->len; i++)
        g_ptr_array_add(standing->missing,
                        g_strdup_printf("a run of %s has begun, and is not stored: wait for it, or "
                                        "if it was killed, use lcdqc fixture off",
                                        (const char *)under_way->pdata[i]));
}

static void decide(LotStanding *standing)
{
    standing->outcome = DECISION_ACCEPT;
    for (DefectClass c = lot_worst_class(standing->lot); c < DEFECT_CLASS_COUNT; c++) {
        standing->outcome = decision_combine(standing->outcome, standing->tallies[c].decision);
        standing->sample_size = MAX(standing->sample_size, standing->tallies[c].sample_size);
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

static gpointer copy_text(gconstpointer text, G_GNUC_UNUSED gpointer data)
{
    return g_strdup(text);
}

LotStanding *lot_standing_new(const Lot *lot)
{
    LotStanding *standing = g_new0(LotStanding, 1);
    standing->lot = lot;
    standing->units = g_ptr_array_new_with_free_func((GDestroyNotify)unit_standing_free);
    standing->units_by_serial = g_hash_table_new(g_str_hash, g_str_equal);
    standing->missing = g_ptr_array_new_with_free_func(g_free);
    standing->holds = g_ptr_array_new_with_free_func(g_free);
    standing->warnings = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_extend(standing->warnings, lot->returns, copy_text, NULL);
    g_ptr_array_extend(standing->warnings, lot->odd_dates, copy_text, NULL);
    room_range_flag(&lot->room, &lot->product->table->room, standing->warnings);

    lot_count_units(standing);
    for (guint i = 0; i < lot->records->len; i++) {
        if (lot_find_void(lot, lot->records->pdata[i]) == NULL)
            note_hold_rulings(standing, lot->records->pdata[i]);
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
    g_ptr_array_unref(standing->warnings);
    g_free(standing);
}

const UnitStanding *lot_standing_find(const LotStanding *standing, const char *serial)
{
    return g_hash_table_lookup(standing->units_by_serial, serial);
}

PlanStage lot_standing_stage(const LotStanding *standing, DefectClass defect_class)
{
    return plan_applied_stage(&standing->lot->plans[defect_class],
                              standing->tallies[defect_class].stage);
}

gboolean lot_standing_is_on_hold(const LotStanding *standing)
{
    const LotEvent *disposition = lot_disposition(standing->lot);
    if (disposition == NULL || disposition->kind == LOT_EVENT_SCREEN ||
        disposition->kind == LOT_EVENT_REWORK)
        return standing->holds->len > 0;
    return disposition->kind == LOT_EVENT_HOLD;
}

guint lot_standing_count_shippable(const LotStanding *standing)
{
    guint shippable = standing->lot->size;
    for (guint i = 0; i < standing->units->len; i++) {
        const UnitStanding *unit = standing->units->pdata[i];
        shippable -= unit->verdict != VERDICT_PASS ? 1 : 0;
    }
    return shippable;
}

static char *explain_rejection(const LotStanding *standing)
{
    GString *text = g_string_new(NULL);
    for (DefectClass c = lot_worst_class(standing->lot); c < DEFECT_CLASS_COUNT; c++) {
        const Tally *tally = &standing->tallies[c];
        guint re = lot_standing_stage(standing, c).re;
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
