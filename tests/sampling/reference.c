#include "tests/sampling/reference.h"

#include <string.h>

GPtrArray *reference_rows(const char *name)
{
    g_autofree char *relative = g_build_filename("sampling", name, NULL);
    g_autofree char *path = suite_shared_path(relative);
    if (path == NULL)
        return NULL;
    g_autofree char *text = NULL;
    REQUIRE(g_file_get_contents(path, &text, NULL, NULL));
    g_auto(GStrv) lines = g_strsplit(g_strchomp(text), "\n", -1);
    GPtrArray *rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    for (char **line = lines + 1; *line != NULL; line++)
        g_ptr_array_add(rows, g_strsplit(g_strchomp(*line), ",", -1));
    return rows;
}

guint reference_count(const char *text)
{
    guint64 count;
    REQUIRE(g_ascii_string_to_unsigned(text, 10, 0, G_MAXUINT, &count, NULL));
    return (guint)count;
}

Aql reference_aql(const char *text)
{
    Aql aql;
    REQUIRE(aql_parse(text, &aql, NULL));
    return aql;
}

static Plan find(PlanTerms terms)
{
    Plan plan;
    REQUIRE(plan_find(terms, &plan, NULL));
    return plan;
}

Plan reference_plan(guint lot_size, const char *aql, Severity severity, PlanType type)
{
    return find((PlanTerms){lot_size, LEVEL_II, reference_aql(aql), severity, type});
}

Plan reference_plan_at(const char *letter, const char *aql, const char *severity, const char *type)
{
    static const char LETTERS[] = "ABCDEFGHJKLMNPQR";
    static const guint LOT_SIZES[] = {8,    15,   25,    50,    90,     150,    280,     500,
                                      1200, 3200, 10000, 35000, 150000, 500000, 1000000, 1000000};
    PlanTerms terms = {
        .lot_size = LOT_SIZES[strchr(LETTERS, letter[0]) - LETTERS],
        .level = letter[0] == 'R' ? LEVEL_III : LEVEL_II,
        .aql = reference_aql(aql),
    };
    REQUIRE(severity_parse(severity, &terms.severity, NULL));
    REQUIRE(plan_type_parse(type, &terms.type, NULL));
    return find(terms);
}

Plan reference_random_plan(GRand *random, guint lot_size_max)
{
    PlanTerms terms;
    /* Half of the lots are small enough for the plan to run out of units. */
    gint32 largest = g_rand_boolean(random) ? 30 : (gint32)lot_size_max;
    terms.lot_size = (guint)g_rand_int_range(random, 2, largest + 1);
    terms.level = (Level)g_rand_int_range(random, 0, LEVEL_COUNT);
    terms.aql = (Aql)g_rand_int_range(random, 6, AQL_COUNT);
    terms.severity = (Severity)g_rand_int_range(random, 0, SEVERITY_COUNT);
    terms.type = (PlanType)g_rand_int_range(random, 0, PLAN_TYPE_COUNT);
    return find(terms);
}

char *reference_stages_text(const Plan *plan)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < plan->n_stages; i++) {
        g_string_append_printf(text, "%s%u ", i > 0 ? ", " : "", plan->stages[i].n);
        if (plan->stages[i].ac == PLAN_AC_NONE)
            g_string_append_c(text, '#');
        else
            g_string_append_printf(text, "%d", plan->stages[i].ac);
        g_string_append_printf(text, "/%u", plan->stages[i].re);
    }
    return g_string_free(text, FALSE);
}
