/* Allowances are per unit, so what one inspection found still counts at the next. */
#pragma once

#include "inspection/lot/unit_standing.h"

/* Adds to a new, concluded record what the unit's earlier ones found and it does not mention
 * again, and concludes it anew. A finding is mentioned again if all but its gap and note agree.
 * Gaps that came from taps are derived again, among all of them.
 *
 * An import takes over all of the last import's findings. Between the bench and a fixture, measured
 * findings are taken over for the items that the new record has too. A retest on the fixture looks
 * at everything afresh, and takes nothing from the run before it. */
void finding_merge_earlier(Record *record, const UnitStanding *unit);
