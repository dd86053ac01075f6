/* The reference tables, and plans to try things on. */
#pragma once

#include "sampling/plan.h"
#include "tests/support/suite.h"

/* The rows below the header, each a GStrv. NULL, and a skip, without the reference folder. */
GPtrArray *reference_rows(const char *name);
guint reference_count(const char *text);
Aql reference_aql(const char *text);

/* At level II. */
Plan reference_plan(guint lot_size, const char *aql, Severity severity, PlanType type);
/* For the largest lot that has that code letter at level II, or for R at level III. */
Plan reference_plan_at(const char *letter, const char *aql, const char *severity, const char *type);
/* Of any kind, for a lot of 2 to `lot_size_max`. */
Plan reference_random_plan(GRand *random, guint lot_size_max);

/* Such as "50 0/3, 50 3/4". */
char *reference_stages_text(const Plan *plan);
#define CHECK_STAGES(plan, want)                                  \
    do {                                                          \
        g_autofree char *stages = reference_stages_text(&(plan)); \
        CHECK_STR(stages, want);                                  \
    } while (0)
