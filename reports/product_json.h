#pragma once

#include "inspection/product/product.h"
#include "reports/json_value.h"

/* Enough to tell products apart in a list. */
json_t *product_json_brief(const Product *product);

/* The same, with its limits, sequences, defect table and open questions. */
json_t *product_json(const Product *product);
