/* Tables II-A, II-B and II-C: the master tables for single sampling, arrows and all. */
#pragma once

#include "sampling/plan.h"

typedef enum {
    CELL_PLAN,
    CELL_ARROW_UP,
    CELL_ARROW_DOWN,
} CellKind;

typedef struct {
    CellKind kind;
    guint ac;
    guint re;
} TableCell;

TableCell single_table_cell(Severity severity, CodeLetter row, Aql aql);
guint single_table_sample_size(Severity severity, CodeLetter row);
