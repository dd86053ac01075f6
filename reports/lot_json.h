#pragma once

#include "inspection/lot/lot_standing.h"
#include "reports/json_value.h"

/* The decision and the classes, for a list of lots. */
json_t *lot_json_brief(const LotStanding *standing);

/* The same with where each unit stands. */
json_t *lot_json(const LotStanding *standing);

/* The same with every record, and what was not checked. The lot must have its steps. */
json_t *lot_json_report(const LotStanding *standing);
