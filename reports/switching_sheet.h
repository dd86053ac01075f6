/* The switching state of a product and customer, and the lots behind it. */
#pragma once

#include "inspection/lot/switching_history.h"
#include "reports/document.h"
#include "reports/json_value.h"

json_t *switching_sheet_json(const SwitchingHistory *history);
void switching_sheet_add(Document *document, const SwitchingHistory *history);
