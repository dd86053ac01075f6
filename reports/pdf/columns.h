/* How a table's columns share the page. */
#pragma once

#include "reports/document.h"
#include "reports/pdf/type.h"

/* On each side of a cell's text. */
#define COLUMN_PADDING 4.0

/* A double for each column, padding included. They add up to `width`. */
GArray *columns_share(Typecase *typecase, const Block *table, Face head, Face body, double width);
