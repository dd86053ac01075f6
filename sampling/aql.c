#include "sampling/aql.h"

#include <string.h>

G_DEFINE_QUARK(lcdqc - sampling - error, sampling_error)

static const char *const NAMES[AQL_COUNT] = {
    "0.010", "0.015", "0.025", "0.040", "0.065", "0.10", "0.15", "0.25", "0.40",
    "0.65",  "1.0",   "1.5",   "2.5",   "4.0",   "6.5",  "10",   "15",   "25",
    "40",    "65",    "100",   "150",   "250",   "400",  "650",  "1000",
};

const char *aql_name(Aql aql)
{
    return NAMES[aql];
}

double aql_percent(Aql aql)
{
    return g_ascii_strtod(NAMES[aql], NULL);
}

gboolean aql_counts_nonconformities(Aql aql)
{
    return aql_percent(aql) > 10;
}

const char *aql_quality_unit(Aql aql)
{
    return aql_counts_nonconformities(aql) ? "per hundred units" : "%";
}

gboolean aql_parse(const char *text, Aql *aql, GError **error)
{
    if (!g_regex_match_simple("^ *([0-9]+[.,]?[0-9]*|[.,][0-9]+) *%? *$", text, G_REGEX_RAW, 0)) {
        g_set_error(error, SAMPLING_ERROR, SAMPLING_ERROR_REFUSED,
                    "AQL \"%s\" is not a number such as 0.65", text);
        return FALSE;
    }
    g_autofree char *number = g_strdelimit(g_strdup(text), ",", '.');
    double percent = g_ascii_strtod(number, NULL);

    Aql above = 0;
    while (above < AQL_COUNT - 1 && aql_percent(above) < percent)
        above++;
    /* Two spellings of one decimal convert to the same double, so equality is exact here. */
    if (aql_percent(above) == percent) {
        *aql = above;
        return TRUE;
    }
    if (above == 0 || aql_percent(above) < percent)
        g_set_error(error, SAMPLING_ERROR, SAMPLING_ERROR_REFUSED,
                    "the standard has no AQL %s: the nearest is %s", text, NAMES[above]);
    else
        g_set_error(error, SAMPLING_ERROR, SAMPLING_ERROR_REFUSED,
                    "the standard has no AQL %s: its neighbours are %s and %s", text,
                    NAMES[above - 1], NAMES[above]);
    return FALSE;
}
