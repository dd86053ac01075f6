/* Where one unit of a lot stands after all of its records. */
#pragma once

#include "inspection/record.h"

typedef struct {
    const char *serial;
    guint position;        /* in draw order, from 1 */
    GPtrArray *records;    /* Record, oldest first, without the voided; borrowed */
    DefectClasses defects; /* of every record: a failure outlasts rework and retests */

    /* Set by unit_standing_place(). */
    DefectClasses held_by;  /* the classes whose sample holds it */
    DefectClass counted_in; /* the worst of its defects' classes among those, if any */
    Verdict verdict;
    gboolean decided;
    const Record *awaits; /* when undecided, the record that has to be made again */
} UnitStanding;

UnitStanding *unit_standing_new(const char *serial, guint position);
void unit_standing_free(UnitStanding *unit);

void unit_standing_add(UnitStanding *unit, const Record *record);

/* Works out where the unit counts, if the samples of these classes hold it. */
void unit_standing_place(UnitStanding *unit, DefectClasses held_by);

/* Its defects in classes whose sample does not hold it. */
DefectClasses unit_standing_outside_sample(const UnitStanding *unit);

/* Its latest record of that origin, or NULL. */
const Record *unit_standing_latest(const UnitStanding *unit, Origin origin);
