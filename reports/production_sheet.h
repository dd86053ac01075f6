/* A production run's yields. `units` holds its ProductionUnits. */
#pragma once

#include "inspection/production.h"
#include "reports/document.h"
#include "reports/json_value.h"

/* The brief form, for a list of orders, lacks `units`. */
json_t *production_sheet_json_brief(const WorkOrder *order, const GPtrArray *units);
json_t *production_sheet_json(const WorkOrder *order, const GPtrArray *units);
Document *production_sheet(const WorkOrder *order, const GPtrArray *units);

/* "97.5 % (39 of 40)", or that nothing has been tested. */
char *production_sheet_describe_yield(guint passed, guint tested);
