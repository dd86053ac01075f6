/* A product as the station understands it, for checking against the datasheet. */
#pragma once

#include "inspection/product/product.h"
#include "reports/document.h"

/* Its limits, sequence and defect table. */
Document *product_sheet_describe(const Product *product);

/* Its open questions, and its table's. */
Document *product_sheet_questions(const Product *product);

/* A table of the items in the product's defect table, for an operator to pick from. */
void product_sheet_add_items(Document *document, const Product *product);
