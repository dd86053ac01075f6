#include "inspection/typed_time.h"

#include "inspection/input_error.h"

gboolean typed_time_parse(const char *what, const char *typed, PeriodEdge edge, GTimeZone *zone,
                          char **timestamp, GError **error)
{
    *timestamp = NULL;
    if (typed == NULL)
        return TRUE;
    gboolean is_date = strlen(typed) <= strlen("2026-03-01");
    g_autofree char *whole = g_strconcat(typed, is_date ? "T00:00:00" : "", NULL);
    g_autoptr(GDateTime) given = g_date_time_new_from_iso8601(whole, zone);
    g_autoptr(GDateTime) moved =
        given != NULL ? g_date_time_add_days(given, is_date && edge == PERIOD_END ? 1 : 0) : NULL;
    g_autoptr(GDateTime) time = moved != NULL ? g_date_time_to_utc(moved) : NULL;
    if (time == NULL)
        return input_refuse(error, "\"%s\" is a date such as 2026-03-01, or an ISO 8601 time",
                            what);
    *timestamp = g_date_time_format(time, "%0C%0y-%m-%dT%H:%M:%SZ");
    return TRUE;
}
