#include "reports/statistics/run_rules.h"

/* In sigmas. A mean of decimal readings is not exact in binary, and a reading that equals it must
 * not fall on one side. */
#define ON_THE_LINE 1e-9

static const struct {
    guint needed;
    guint among;
    double sigmas;
    const char *words;
} RULES[RUN_RULE_COUNT] = {
    {1, 1, 3, "beyond a control limit"},
    {2, 3, 2, "2 of 3 beyond 2 sigma"},
    {4, 5, 1, "4 of 5 beyond 1 sigma"},
    {RUN_RULES_REACH, RUN_RULES_REACH, 0, "8 in a row on one side"},
};

RunRules run_rules_at(const double *points, gsize at, double centre, double sigma)
{
    double side = points[at] > centre ? 1 : -1;
    RunRules broken = 0;
    for (guint rule = 0; rule < RUN_RULE_COUNT; rule++) {
        double line = (RULES[rule].sigmas + ON_THE_LINE) * sigma;
        if (side * (points[at] - centre) <= line)
            continue;
        guint beyond = 0;
        for (gsize back = 0; back < RULES[rule].among && back <= at; back++)
            beyond += side * (points[at - back] - centre) > line ? 1 : 0;
        if (beyond >= RULES[rule].needed)
            broken |= RUN_RULE_BIT(rule + 1);
    }
    return broken;
}

const char *run_rule_describe(guint number)
{
    return RULES[number - 1].words;
}
