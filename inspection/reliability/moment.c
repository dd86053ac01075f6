#include "inspection/reliability/moment.h"

#include <time.h>

#define BOOT_ID "/proc/sys/kernel/random/boot_id"

Moment moment_now(void)
{
    Moment now = {.unix_s = g_get_real_time() / G_USEC_PER_SEC};
    /* Unlike the monotonic clock, this one goes on while the computer sleeps. */
    struct timespec uptime;
    g_autofree char *boot = NULL;
    if (clock_gettime(CLOCK_BOOTTIME, &uptime) == 0 &&
        g_file_get_contents(BOOT_ID, &boot, NULL, NULL)) {
        now.uptime_s = uptime.tv_sec;
        g_strlcpy(now.boot, g_strstrip(boot), sizeof now.boot);
    }
    return now;
}

Elapsed moment_elapsed(const Moment *from, const Moment *to)
{
    gint64 by_calendar_s = to->unix_s - from->unix_s;
    gint64 by_uptime_s = to->uptime_s - from->uptime_s;
    gboolean known = *from->boot != '\0' && *to->boot != '\0';
    if (known && !g_str_equal(from->boot, to->boot)) {
        /* The computer has been up for that long since. Only the calendar tells of the rest. */
        gint64 lack_s = to->uptime_s - by_calendar_s;
        return (Elapsed){MAX(by_calendar_s, to->uptime_s), to->uptime_s,
                         lack_s > MOMENT_GRACE_S ? -lack_s : 0};
    }
    if (!known || by_uptime_s < 0)
        return (Elapsed){.seconds = MAX(by_calendar_s, 0)};
    gint64 step_s = by_calendar_s - by_uptime_s;
    return (Elapsed){by_uptime_s, by_uptime_s, ABS(step_s) > MOMENT_GRACE_S ? step_s : 0};
}

gint64 hours_to_seconds(Decimal hours)
{
    return hours != DECIMAL_NONE ? (hours * 3600 + DECIMAL_ONE - 1) / DECIMAL_ONE : 0;
}

TimeText duration_text(gint64 seconds)
{
    TimeText duration;
    g_snprintf(duration.text, sizeof duration.text, "%" G_GINT64_FORMAT " h %02d min",
               seconds / 3600, (int)(seconds / 60 % 60));
    return duration;
}

TimeText unix_time_text(gint64 unix_s)
{
    TimeText time = {""};
    g_autoptr(GDateTime) date = g_date_time_new_from_unix_utc(unix_s);
    g_autofree char *text = date != NULL ? g_date_time_format(date, "%Y-%m-%dT%H:%M:%SZ") : NULL;
    if (text != NULL)
        g_strlcpy(time.text, text, sizeof time.text);
    return time;
}
