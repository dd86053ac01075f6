/* A sampling plan as JSON. Each function returns a new reference. */
#pragma once

#include "reports/json_value.h"
#include "sampling/oc.h"

/* The table's stages, each as {n, ac, re}, with null for "#". */
json_t *plan_json_stages(const Plan *plan);

/* `qualities` holds the doubles, in percent, at which to give the OC. It may be empty. */
json_t *plan_json(const Plan *plan, OcModel model, const GArray *qualities);
