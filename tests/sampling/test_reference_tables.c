/* Every row of every reference file. */
#include "sampling/limit_number.h"
#include "sampling/oc.h"
#include "tests/sampling/reference.h"

#include <string.h>

static void code_letters(void)
{
    g_autoptr(GPtrArray) rows = reference_rows("code_letters.csv");
    if (rows == NULL)
        return;
    CHECK_INT(rows->len, 15 * LEVEL_COUNT);
    for (guint i = 0; i < rows->len; i++) {
        char **row = rows->pdata[i];
        Level level;
        REQUIRE(level_parse(row[2], &level, NULL));
        for (guint end = 0; end < 2; end++) {
            guint lot_size = row[end][0] != '\0' ? reference_count(row[end]) : LOT_SIZE_MAX;
            CodeLetter letter;
            REQUIRE(code_letter_find(lot_size, level, &letter, NULL));
            CHECK_STR(code_letter_name(letter), row[3]);
        }
    }
}

/* `cells` are n, ac, re, arrow and plan_letter. */
static void check_stage(const Plan *plan, guint stage, char **cells)
{
    CHECK_INT(plan->stages[stage].n, reference_count(cells[0]));
    CHECK_INT(plan->stages[stage].ac,
              cells[1][0] == '#' ? PLAN_AC_NONE : (int)reference_count(cells[1]));
    CHECK_INT(plan->stages[stage].re, reference_count(cells[2]));
    CHECK_INT(plan->plan_letter < plan->letter, g_str_equal(cells[3], "up"));
    CHECK_INT(plan->plan_letter > plan->letter, g_str_equal(cells[3], "down"));
    CHECK_STR(code_letter_name(plan->plan_letter), cells[4]);
}

static void single_plans(void)
{
    g_autoptr(GPtrArray) rows = reference_rows("single.csv");
    if (rows == NULL)
        return;
    CHECK_INT(rows->len, SEVERITY_COUNT * 16 * AQL_COUNT);
    for (guint i = 0; i < rows->len; i++) {
        char **row = rows->pdata[i];
        Plan plan = reference_plan_at(row[1], row[2], row[0], "single");
        CHECK_INT(plan.n_stages, 1);
        check_stage(&plan, 0, row + 3);
    }
}

static void check_staged_plans(const char *type)
{
    g_autofree char *name = g_strconcat(type, ".csv", NULL);
    g_autoptr(GPtrArray) rows = reference_rows(name);
    if (rows == NULL)
        return;
    guint n_plans = 0;
    guint n_stages = 0;
    for (guint i = 0; i < rows->len; i++) {
        char **row = rows->pdata[i];
        Plan plan = reference_plan_at(row[1], row[2], row[0], type);
        guint stage = reference_count(row[4]) - 1;
        REQUIRE(stage < plan.n_stages);
        CHECK_STR(plan_type_name(plan.type),
                  g_str_equal(row[3], "plan") ? type : row[3] + strlen("use_"));
        check_stage(&plan, stage, row + 5);
        n_plans += stage == 0 ? 1 : 0;
        n_stages += stage == 0 ? plan.n_stages : 0;
    }
    CHECK_INT(n_plans, SEVERITY_COUNT * 16 * AQL_COUNT);
    CHECK_INT(n_stages, rows->len);
}

static void double_plans(void)
{
    check_staged_plans("double");
}

static void multiple_plans(void)
{
    check_staged_plans("multiple");
}

static void limit_numbers(void)
{
    g_autoptr(GPtrArray) rows = reference_rows("limit_numbers.csv");
    if (rows == NULL)
        return;
    CHECK_INT(rows->len, 17 * AQL_COUNT);
    for (guint i = 0; i < rows->len; i++) {
        char **row = rows->pdata[i];
        for (guint end = 0; end < 2; end++) {
            guint64 units = row[end][0] != '\0' ? reference_count(row[end]) : G_MAXUINT64;
            LimitNumber limit = limit_number_find(units, reference_aql(row[2]));
            g_autofree char *value = g_strdup_printf("%u", limit.value);
            const char *cells[] = {
                [LIMIT_NUMBER_TOO_FEW] = "*",
                [LIMIT_NUMBER_GIVEN] = value,
                [LIMIT_NUMBER_BLANK] = "none",
            };
            CHECK_STR(cells[limit.kind], row[3]);
            CHECK_INT(limit.unconfirmed, g_str_equal(row[4], "no"));
        }
    }
}

static double compute(const Plan *plan, OcModel model, double p_percent, const char *quantity)
{
    if (g_str_has_prefix(quantity, "p_at_pa_"))
        return oc_quality_at(plan, model, g_ascii_strtod(quantity + strlen("p_at_pa_"), NULL));
    if (g_str_equal(quantity, "aoql_factor"))
        return oc_aoql_factor(plan, model);
    OcPoint point = oc_point(plan, model, p_percent);
    if (g_str_equal(quantity, "pa_le_ac"))
        return point.pa_within_ac;
    if (g_str_equal(quantity, "asn"))
        return point.asn;
    CHECK_STR(quantity, "pa");
    return point.pa;
}

static void operating_characteristics(void)
{
    g_autoptr(GPtrArray) rows = reference_rows("oc.csv");
    if (rows == NULL)
        return;
    CHECK_INT(rows->len, 459);
    for (guint i = 0; i < rows->len; i++) {
        char **row = rows->pdata[i];
        Plan plan = reference_plan_at(row[2], row[3], row[1], row[0]);
        double p_percent = g_ascii_strtod(row[7], NULL);
        OcModel model;
        REQUIRE(oc_model_parse(row[4], &model, NULL));
        CHECK(oc_model_check(model, plan.terms.aql, NULL));
        if (model == OC_MODEL_HYPERGEOMETRIC) {
            plan.terms.lot_size = reference_count(row[5]);
            CHECK_INT(oc_model_defectives(plan.terms.lot_size, p_percent), reference_count(row[6]));
        }
        /* The file has nine significant digits. */
        double want = g_ascii_strtod(row[9], NULL);
        CHECK_NEAR(compute(&plan, model, p_percent, row[8]), want, want * 1e-8);
    }
}

SUITE_MAIN(TEST(code_letters), TEST(single_plans), TEST(double_plans), TEST(multiple_plans),
           TEST(limit_numbers), TEST(operating_characteristics))
