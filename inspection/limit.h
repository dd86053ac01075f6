/* A datasheet's Min, Typ and Max columns. */
#pragma once

#include "inspection/decimal.h"

/* Each is DECIMAL_NONE where the datasheet gives none. Both bounds are inclusive. */
typedef struct {
    Decimal min;
    Decimal typ;
    Decimal max;
} Limit;

#define LIMIT_NONE ((Limit){DECIMAL_NONE, DECIMAL_NONE, DECIMAL_NONE})

static inline Limit limit_typical(Decimal typ)
{
    return (Limit){DECIMAL_NONE, typ, DECIMAL_NONE};
}

/* Whether there is anything to judge by. A typical value alone is not. */
gboolean limit_is_bounded(Limit limit);
/* No limit admits DECIMAL_NONE. */
gboolean limit_admits(Limit limit, Decimal value);

/* "3.9 to 4.5 V", "at least 2", "at most 1 mA", "no limit (typical 13 V)" or "no limit". */
char *limit_describe(Limit limit, const char *unit);
