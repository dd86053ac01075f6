/* The register of samples and the shift check, for people and as JSON. */
#pragma once

#include "inspection/samples/shift_check.h"
#include "reports/document.h"
#include "reports/json_value.h"

/* Takes a Sample. */
json_t *sample_sheet_json(gconstpointer element);
Document *sample_sheet(const GPtrArray *samples);

json_t *sample_sheet_run_json(const CheckRun *run);
json_t *sample_sheet_check_json(const ShiftCheck *check);
Document *sample_sheet_check(const ShiftCheck *check);
