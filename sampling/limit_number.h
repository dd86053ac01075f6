/* Table VIII: how many nonconforming units recent samples may hold, for reduced inspection. */
#pragma once

#include "sampling/aql.h"

typedef enum {
    LIMIT_NUMBER_TOO_FEW, /* the table's "*", or fewer units than its first row */
    LIMIT_NUMBER_GIVEN,
    LIMIT_NUMBER_BLANK,
} LimitNumberKind;

typedef struct {
    LimitNumberKind kind;
    guint value;
    gboolean unconfirmed; /* the cell was found in no public transcription */
} LimitNumber;

LimitNumber limit_number_find(guint64 units, Aql aql);
