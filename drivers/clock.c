#include "drivers/clock.h"

#define CANCEL_CHECK_MS 20U

guint64 clock_now_ns(Clock *clock)
{
    return clock->ops->now_ns(clock);
}

gboolean clock_wait_ms(Clock *clock, guint ms, GCancellable *cancellable, GError **error)
{
    while (!g_cancellable_set_error_if_cancelled(cancellable, error)) {
        if (ms == 0)
            return TRUE;
        guint slice_ms = MIN(ms, CANCEL_CHECK_MS);
        clock_delay_ns(clock, slice_ms * NS_PER_MS);
        ms -= slice_ms;
    }
    return FALSE;
}
