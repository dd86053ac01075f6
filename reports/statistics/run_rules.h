/* The four Western Electric rules. */
#pragma once

#include <glib.h>

#define RUN_RULE_COUNT 4
/* The most points that a rule looks at. */
#define RUN_RULES_REACH 8

/* A set of rules, made of RUN_RULE_BIT()s. They are numbered from 1:
 *   1  one point beyond 3 sigma
 *   2  two of three beyond 2 sigma, on one side
 *   3  four of five beyond 1 sigma, on one side
 *   4  eight in a row on one side of the centre */
typedef guint RunRules;
#define RUN_RULE_BIT(number) (1U << ((number)-1))

/* The rules whose pattern `points[at]` completes. It must itself be beyond the rule's line, and a
 * point on a line is not. */
RunRules run_rules_at(const double *points, gsize at, double centre, double sigma);

const char *run_rule_describe(guint number);
