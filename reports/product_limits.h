/* A product's limits as one flat list, the same in text and in JSON. */
#pragma once

#include "inspection/product/product.h"

typedef struct {
    char *name;
    const char *unit;
    char *condition; /* may be NULL */
    Limit limit;
    gboolean measured; /* FALSE: a rating that the station keeps to, or does not look at */
} NamedLimit;

/* An array of NamedLimit, which borrows from `product`. */
GPtrArray *product_limits_list(const Product *product);
