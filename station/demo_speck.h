/* Dust for the demo's units, so that its defect maps have something to show. */
#pragma once

#include "inspection/record.h"

/* Gives some records, picked by their serials, a dot that their table allows. Most are near one
 * corner, as from a dirty fixture. No verdict changes. */
void demo_speck_add(Record *record);
