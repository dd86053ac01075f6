#pragma once

#include "inspection/record.h"
#include "reports/json_value.h"

/* The unit's serial, verdict, class, reasons, findings and rulings. */
json_t *record_json_verdict(const Record *record);

/* The same, with who made the record and how, and its steps. */
json_t *record_json(const Record *record);

/* Its parts, as JsonConverters. */
json_t *record_json_finding(gconstpointer element);
json_t *record_json_ruling(gconstpointer element);
json_t *record_json_step(gconstpointer element);
