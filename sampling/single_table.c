/* Sample sizes and AQLs both grow by about 1.585 a step, so a cell depends almost only on its
 * diagonal, row + column. Each table is written as its diagonals, and then its edges. */
#include "sampling/single_table.h"

enum {
    ROW_A,
    ROW_B,
    ROW_E = 4,
    ROW_R = 15
};
enum {
    AQL_0_025 = 2
};

#define UP ((TableCell){.kind = CELL_ARROW_UP})
#define DOWN ((TableCell){.kind = CELL_ARROW_DOWN})
#define PLAN(accept, reject) ((TableCell){CELL_PLAN, accept, reject})

/* The diagonals after Ac 0 and its two arrows. The last two exist only in rows A to E. */
#define N_DIAGONALS 10
#define N_DIAGONALS_IN_ALL_ROWS 8

typedef guint8 Diagonals[N_DIAGONALS][2];

static const Diagonals NORMAL = {{1, 2},   {2, 3},   {3, 4},   {5, 6},   {7, 8},
                                 {10, 11}, {14, 15}, {21, 22}, {30, 31}, {44, 45}};
/* The first diagonal of the tightened table is still an arrow. */
static const Diagonals TIGHTENED = {{0, 0}, {1, 2},   {2, 3},   {3, 4},   {5, 6},
                                    {8, 9}, {12, 13}, {18, 19}, {27, 28}, {41, 42}};
static const Diagonals REDUCED = {{0, 2}, {1, 3},  {1, 4},   {2, 5},   {3, 6},
                                  {5, 8}, {7, 10}, {10, 13}, {14, 17}, {21, 24}};
/* Reduced rows A to C all draw 2 units, so A and B have numbers of their own. */
static const Diagonals REDUCED_ROW_B = {{0, 2}, {1, 3},   {2, 4},   {3, 5},   {5, 6},
                                        {7, 8}, {10, 11}, {14, 15}, {21, 22}, {30, 31}};

#define FIRST_DIAGONAL 17

static const Diagonals *diagonals_of(Severity severity, CodeLetter row)
{
    if (severity == SEVERITY_TIGHTENED)
        return &TIGHTENED;
    if (severity == SEVERITY_NORMAL || row == ROW_A)
        return &NORMAL;
    return row == ROW_B ? &REDUCED_ROW_B : &REDUCED;
}

static TableCell cell_on_diagonal(Severity severity, CodeLetter row, guint diagonal)
{
    guint ac_0 = severity == SEVERITY_TIGHTENED ? 15 : 14;
    if (diagonal == ac_0)
        return PLAN(0, 1);
    if (diagonal == ac_0 + 1 && severity != SEVERITY_TIGHTENED)
        return UP;
    if (diagonal < ac_0 + 3)
        return DOWN;

    guint index = diagonal - FIRST_DIAGONAL;
    if (index >= (row <= ROW_E ? N_DIAGONALS : N_DIAGONALS_IN_ALL_ROWS))
        return UP;
    const guint8 *numbers = (*diagonals_of(severity, row))[index];
    return PLAN(numbers[0], numbers[1]);
}

TableCell single_table_cell(Severity severity, CodeLetter row, Aql aql)
{
    TableCell cell = cell_on_diagonal(severity, row, row + aql);
    if (row == ROW_A && cell.kind == CELL_ARROW_UP)
        return DOWN;
    if (row == ROW_A && severity == SEVERITY_TIGHTENED && cell.kind == CELL_PLAN && cell.ac == 0)
        return DOWN;
    /* Row S holds one plan, tightened at AQL 0.025. Every other arrow turns back at row R. */
    gboolean reaches_row_s = severity == SEVERITY_TIGHTENED && aql == AQL_0_025;
    if (row == ROW_R && cell.kind == CELL_ARROW_DOWN && !reaches_row_s)
        return UP;
    return cell;
}

guint single_table_sample_size(Severity severity, CodeLetter row)
{
    static const guint SIZES[] = {2,   3,   5,   8,   13,  20,   32,   50,  80,
                                  125, 200, 315, 500, 800, 1250, 2000, 3150};
    return SIZES[severity == SEVERITY_REDUCED ? MAX(row, 2) - 2 : row];
}
