/* The terms on which a product's lots are sampled for a customer. */
#pragma once

#include "inspection/lot/lot_terms.h"
#include "reports/document.h"
#include "reports/json_value.h"

json_t *terms_sheet_json(const Product *product, const LotTerms *terms);
Document *terms_sheet(const Product *product, const LotTerms *terms);
