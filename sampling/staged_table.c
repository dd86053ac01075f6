/* Like the single tables, these are written as their diagonals, from the first one after Ac 0 and
 * its arrows. Each line is one plan: Ac and Re, stage by stage. */
#include "sampling/staged_table.h"

#include "sampling/single_table.h"

#define N_DIAGONALS 10
#define NO PLAN_AC_NONE

typedef struct {
    gint8 ac;
    guint8 re;
} Numbers;

// clang-format off
static const Numbers DOUBLE[SEVERITY_COUNT][N_DIAGONALS][2] = {
    [SEVERITY_NORMAL] = {
        {{ 0,  2}, { 1,  2}},
        {{ 0,  3}, { 3,  4}},
        {{ 1,  4}, { 4,  5}},
        {{ 2,  5}, { 6,  7}},
        {{ 3,  7}, { 8,  9}},
        {{ 5,  9}, {12, 13}},
        {{ 7, 11}, {18, 19}},
        {{11, 16}, {26, 27}},
        {{17, 22}, {37, 38}},
        {{25, 31}, {56, 57}},
    },
    [SEVERITY_TIGHTENED] = {
        {{ 0,  2}, { 1,  2}},
        {{ 0,  3}, { 3,  4}},
        {{ 1,  4}, { 4,  5}},
        {{ 2,  5}, { 6,  7}},
        {{ 3,  7}, {11, 12}},
        {{ 6, 10}, {15, 16}},
        {{ 9, 14}, {23, 24}},
        {{15, 20}, {34, 35}},
        {{23, 29}, {52, 53}},
    },
    [SEVERITY_REDUCED] = {
        {{ 0,  2}, { 0,  2}},
        {{ 0,  3}, { 0,  4}},
        {{ 0,  4}, { 1,  5}},
        {{ 0,  4}, { 3,  6}},
        {{ 1,  5}, { 4,  7}},
        {{ 2,  7}, { 6,  9}},
        {{ 3,  8}, { 8, 12}},
        {{ 5, 10}, {12, 16}},
        {{ 7, 12}, {18, 22}},
        {{11, 17}, {26, 30}},
    },
};

static const Numbers MULTIPLE[SEVERITY_COUNT][N_DIAGONALS][PLAN_STAGES_MAX] = {
    [SEVERITY_NORMAL] = {
        {{NO,  2}, {NO,  2}, { 0,  2}, { 0,  3}, { 1,  3}, { 1,  3}, { 2,  3}},
        {{NO,  2}, { 0,  3}, { 0,  3}, { 1,  4}, { 2,  4}, { 3,  5}, { 4,  5}},
        {{NO,  3}, { 0,  3}, { 1,  4}, { 2,  5}, { 3,  6}, { 4,  6}, { 6,  7}},
        {{NO,  4}, { 1,  5}, { 2,  6}, { 3,  7}, { 5,  8}, { 7,  9}, { 9, 10}},
        {{ 0,  4}, { 1,  6}, { 3,  8}, { 5, 10}, { 7, 11}, {10, 12}, {13, 14}},
        {{ 0,  5}, { 3,  8}, { 6, 10}, { 8, 13}, {11, 15}, {14, 17}, {18, 19}},
        {{ 1,  7}, { 4, 10}, { 8, 13}, {12, 17}, {17, 20}, {21, 23}, {25, 26}},
        {{ 2,  9}, { 7, 14}, {13, 19}, {19, 25}, {25, 29}, {31, 33}, {37, 38}},
        {{ 4, 12}, {11, 19}, {19, 27}, {27, 34}, {36, 40}, {45, 47}, {53, 54}},
        {{ 6, 16}, {17, 27}, {29, 39}, {40, 49}, {53, 58}, {65, 68}, {77, 78}},
    },
    [SEVERITY_TIGHTENED] = {
        {{NO,  2}, {NO,  2}, { 0,  2}, { 0,  3}, { 1,  3}, { 1,  3}, { 2,  3}},
        {{NO,  2}, { 0,  3}, { 0,  3}, { 1,  4}, { 2,  4}, { 3,  5}, { 4,  5}},
        {{NO,  3}, { 0,  3}, { 1,  4}, { 2,  5}, { 3,  6}, { 4,  6}, { 6,  7}},
        {{NO,  4}, { 1,  5}, { 2,  6}, { 3,  7}, { 5,  8}, { 7,  9}, { 9, 10}},
        {{ 0,  4}, { 2,  7}, { 4,  9}, { 6, 11}, { 9, 12}, {12, 14}, {14, 15}},
        {{ 0,  6}, { 3,  9}, { 7, 12}, {10, 15}, {14, 17}, {18, 20}, {21, 22}},
        {{ 1,  8}, { 6, 12}, {11, 17}, {16, 22}, {22, 25}, {27, 29}, {32, 33}},
        {{ 3, 10}, {10, 17}, {17, 24}, {24, 31}, {32, 37}, {40, 43}, {48, 49}},
        {{ 6, 15}, {16, 25}, {26, 36}, {37, 46}, {49, 55}, {61, 64}, {72, 73}},
    },
    [SEVERITY_REDUCED] = {
        {{NO,  2}, {NO,  2}, { 0,  2}, { 0,  3}, { 0,  3}, { 0,  3}, { 1,  3}},
        {{NO,  2}, {NO,  3}, { 0,  3}, { 0,  4}, { 0,  4}, { 1,  5}, { 1,  5}},
        {{NO,  3}, {NO,  3}, { 0,  4}, { 0,  5}, { 1,  6}, { 1,  6}, { 2,  7}},
        {{NO,  3}, { 0,  4}, { 0,  5}, { 1,  6}, { 2,  7}, { 3,  7}, { 4,  8}},
        {{NO,  4}, { 0,  5}, { 1,  6}, { 2,  7}, { 3,  8}, { 4,  9}, { 6, 10}},
        {{NO,  4}, { 1,  6}, { 2,  8}, { 3, 10}, { 5, 11}, { 7, 12}, { 9, 14}},
        {{ 0,  5}, { 1,  7}, { 3,  9}, { 5, 12}, { 7, 13}, {10, 15}, {13, 17}},
        {{ 0,  6}, { 3,  9}, { 6, 12}, { 8, 15}, {11, 17}, {14, 20}, {18, 22}},
    },
};
// clang-format on

guint staged_table_cell(PlanType type, Severity severity, CodeLetter row, Aql aql,
                        PlanStage *stages)
{
    guint first_diagonal = severity == SEVERITY_TIGHTENED ? 18 : 17;
    /* A stage is as large as the normal single sample some rows further up. */
    guint rows_up = (type == PLAN_DOUBLE ? 1U : 3U) + (severity == SEVERITY_REDUCED ? 2U : 0U);
    if (row + aql < first_diagonal || row < rows_up)
        return 0;

    guint index = row + aql - first_diagonal;
    const Numbers *numbers =
        type == PLAN_DOUBLE ? DOUBLE[severity][index] : MULTIPLE[severity][index];
    guint n_stages = type == PLAN_DOUBLE ? 2 : PLAN_STAGES_MAX;
    guint n = single_table_sample_size(SEVERITY_NORMAL, row - rows_up);
    for (guint i = 0; i < n_stages; i++)
        stages[i] = (PlanStage){n, numbers[i].ac, numbers[i].re};
    return n_stages;
}
