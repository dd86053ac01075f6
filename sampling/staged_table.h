/* Tables III and IV: the master tables for double and multiple sampling. Their arrows are those
 * of the single tables. */
#pragma once

#include "sampling/plan.h"

/* Fills `stages` for a cell in which the single table has a plan, and returns how many they are.
 * Returns 0 where the table hands over to a simpler plan. */
guint staged_table_cell(PlanType type, Severity severity, CodeLetter row, Aql aql,
                        PlanStage *stages);
