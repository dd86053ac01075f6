/* A reliability test as JSON. */
#pragma once

#include "inspection/reliability/trial_standing.h"
#include "reports/json_value.h"

json_t *trial_json(const TrialStanding *standing);
