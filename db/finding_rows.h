/* A record's findings, and the rulings that were made on them. */
#pragma once

#include "db/query.h"
#include "inspection/record.h"

gboolean finding_rows_insert(Store *store, const Record *record, GError **error);
gboolean finding_rows_load(Store *store, Record *record, GError **error);

/* For another table that holds findings: the step, the fields in their order, and the rest. */
#define FINDING_ROWS_COLUMNS                                                                    \
    "step, item, zone, length_mm, width_mm, count, gap_mm, shape, in_view, side_mm, ledge_mm, " \
    "height_mm, angle_deg, waiver, note, x_mm_nano, y_mm_nano, gap_derived, photo"
#define FINDING_ROWS_VALUES "?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?"
void finding_rows_bind(Query *query, const Finding *finding);
Finding *finding_rows_take(Query *query);
