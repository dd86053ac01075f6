/* Judging again what was stored. Each function appends a sentence to `problems` for every answer
 * that does not come out as it did then. Records need their steps. */
#pragma once

#include "inspection/lot/lot.h"

/* From its findings, its steps and its readings. */
void rejudge_record(const Record *record, const char *const *critical_items, GPtrArray *problems);

/* Its records, its plans, its decision and counts, and its released quantities. */
void rejudge_lot(const Lot *lot, GPtrArray *problems);
