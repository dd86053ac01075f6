#include "inspection/timestamp.h"

#include "inspection/input_error.h"
#include "inspection/text/typed_text.h"

#define FORMAT "%0C%0y-%m-%dT%H:%M:%SZ"

char *timestamp_now(void)
{
    g_autoptr(GDateTime) now = g_date_time_new_from_unix_utc(g_get_real_time() / G_USEC_PER_SEC);
    return g_date_time_format(now, FORMAT);
}

gint64 timestamp_to_unix(const char *timestamp)
{
    g_autoptr(GDateTime) time = g_date_time_new_from_iso8601(timestamp, NULL);
    return time != NULL ? g_date_time_to_unix(time) : 0;
}

void span_clear(Span *span)
{
    g_free(span->from);
    g_free(span->until);
}

/* A bare date stands for its start, moved on by `days`. */
static gboolean parse_end(const char *typed, int days, char **timestamp, GError **error)
{
    if (typed == NULL)
        return TRUE;
    gboolean is_date = strlen(typed) <= strlen("2026-03-01");
    g_autofree char *whole = g_strconcat(typed, is_date ? "T00:00:00" : "", NULL);
    g_autoptr(GTimeZone) utc = g_time_zone_new_utc();
    g_autoptr(GDateTime) given = g_date_time_new_from_iso8601(whole, utc);
    g_autoptr(GDateTime) moved =
        given != NULL ? g_date_time_add_days(given, is_date ? days : 0) : NULL;
    g_autoptr(GDateTime) time = moved != NULL ? g_date_time_to_utc(moved) : NULL;
    if (time == NULL) {
        g_autofree char *quoted = typed_text_quote(typed);
        return input_refuse(error, "%s is neither a date such as 2026-03-01 nor an ISO 8601 time",
                            quoted);
    }
    *timestamp = g_date_time_format(time, FORMAT);
    return TRUE;
}

gboolean timestamp_parse_span(const char *from, const char *to, Span *span, GError **error)
{
    if (!parse_end(from, 0, &span->from, error) || !parse_end(to, 1, &span->until, error))
        return FALSE;
    return span->from == NULL || span->until == NULL || strcmp(span->from, span->until) < 0 ||
           input_refuse(error, "the span ends before it begins");
}
