#include "inspection/timestamp.h"

char *timestamp_now(void)
{
    g_autoptr(GDateTime) now = g_date_time_new_from_unix_utc(g_get_real_time() / G_USEC_PER_SEC);
    return g_date_time_format(now, "%Y-%m-%dT%H:%M:%SZ");
}
