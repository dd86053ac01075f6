/* Where on one product's outline its findings were. */
#pragma once

#include "reports/quality/page.h"

/* Adds `heat_map` to the page, for a request with a product. */
QualityFiller heat_map_add;
