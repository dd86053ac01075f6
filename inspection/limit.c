#include "inspection/limit.h"

gboolean limit_is_bounded(Limit limit)
{
    return limit.min != DECIMAL_NONE || limit.max != DECIMAL_NONE;
}

gboolean limit_admits(Limit limit, Decimal value)
{
    /* A missing value is below every maximum as an integer, and must not pass for that. */
    return value != DECIMAL_NONE && (limit.min == DECIMAL_NONE || value >= limit.min) &&
           (limit.max == DECIMAL_NONE || value <= limit.max);
}

char *limit_describe(Limit limit, const char *unit)
{
    g_autofree char *suffix =
        unit != NULL && *unit != '\0' ? g_strconcat(" ", unit, NULL) : g_strdup("");
    if (limit.min != DECIMAL_NONE && limit.max != DECIMAL_NONE)
        return g_strdup_printf("%s to %s%s", decimal_text(limit.min).text,
                               decimal_text(limit.max).text, suffix);
    if (limit.min != DECIMAL_NONE)
        return g_strdup_printf("at least %s%s", decimal_text(limit.min).text, suffix);
    if (limit.max != DECIMAL_NONE)
        return g_strdup_printf("at most %s%s", decimal_text(limit.max).text, suffix);
    if (limit.typ != DECIMAL_NONE)
        return g_strdup_printf("no limit (typical %s%s)", decimal_text(limit.typ).text, suffix);
    return g_strdup("no limit");
}
