#include "inspection/lot/unit_standing.h"

UnitStanding *unit_standing_new(const char *serial, guint position)
{
    UnitStanding *unit = g_new0(UnitStanding, 1);
    unit->serial = serial;
    unit->position = position;
    unit->records = g_ptr_array_new();
    return unit;
}

void unit_standing_free(UnitStanding *unit)
{
    g_ptr_array_unref(unit->records);
    g_free(unit);
}

const Record *unit_standing_latest(const UnitStanding *unit, Origin origin)
{
    for (guint i = unit->records->len; i-- > 0;) {
        const Record *record = unit->records->pdata[i];
        if (record->origin == origin)
            return record;
    }
    return NULL;
}

DefectClasses unit_standing_outside_sample(const UnitStanding *unit)
{
    return unit->defects & ~unit->held_by;
}

static gboolean failed_a_whole_inspection(const UnitStanding *unit)
{
    for (guint i = 0; i < unit->records->len; i++) {
        const Record *record = unit->records->pdata[i];
        if (record->verdict == VERDICT_FAIL && record->complete)
            return TRUE;
    }
    return FALSE;
}

/* A unit that has failed can still owe a gap, if the answer could change where it counts. */
static gboolean review_could_change_count(const UnitStanding *unit, const Record *record)
{
    DefectClasses open = record_classes(record, RULING_REVIEW) & unit->held_by;
    return defect_class_worst(open) < unit->counted_in;
}

/* The bench does not make up for an unfinished run, nor a run for a missing gap at the bench:
 * each is settled only by a later record of its own kind. */
static const Record *find_unsettled(const UnitStanding *unit)
{
    gboolean failed = failed_a_whole_inspection(unit);
    for (Origin origin = 0; origin < ORIGIN_COUNT; origin++) {
        const Record *latest = unit_standing_latest(unit, origin);
        if (latest != NULL &&
            ((!latest->complete && !failed) || review_could_change_count(unit, latest)))
            return latest;
    }
    return NULL;
}

void unit_standing_add(UnitStanding *unit, const Record *record)
{
    g_ptr_array_add(unit->records, (gpointer)record);
    unit->defects |= record_classes(record, RULING_DEFECT);
}

void unit_standing_place(UnitStanding *unit, DefectClasses held_by)
{
    unit->held_by = held_by;
    unit->counted_in = defect_class_worst(unit->defects & unit->held_by);
    unit->awaits = find_unsettled(unit);
    unit->decided = unit->awaits == NULL;
    if (unit->defects != 0)
        unit->verdict = VERDICT_FAIL;
    else
        unit->verdict = unit->decided ? VERDICT_PASS : unit->awaits->verdict;
}
