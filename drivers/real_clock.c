#include "drivers/real_clock.h"

#include <time.h>

#define NS_PER_S (1000 * NS_PER_MS)
#define SPIN_BELOW_NS (100 * NS_PER_US)

typedef struct {
    Clock clock;
    RealClockBeat beat;
    gpointer user_data;
    guint64 interval_ns;
    guint64 next_beat_ns; /* never, without a heartbeat */
} RealClock;

static guint64 real_clock_now_ns(G_GNUC_UNUSED Clock *clock)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (guint64)now.tv_sec * NS_PER_S + (guint64)now.tv_nsec;
}

static void beat_if_due(RealClock *self, guint64 now_ns)
{
    if (G_LIKELY(now_ns < self->next_beat_ns))
        return;
    self->next_beat_ns = now_ns + self->interval_ns;
    self->beat(self->user_data);
}

/* A signal may end it early. */
static void sleep_until(guint64 wake_ns)
{
    struct timespec wake = {(time_t)(wake_ns / NS_PER_S), (long)(wake_ns % NS_PER_S)};
    clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &wake, NULL);
}

static void real_clock_delay_ns(Clock *clock, guint64 ns)
{
    RealClock *self = (RealClock *)clock;
    guint64 now_ns = real_clock_now_ns(clock);
    guint64 end_ns = now_ns + ns;
    beat_if_due(self, now_ns);
    while (now_ns < end_ns) {
        if (ns >= SPIN_BELOW_NS)
            sleep_until(MIN(end_ns, self->next_beat_ns));
        now_ns = real_clock_now_ns(clock);
        beat_if_due(self, now_ns);
    }
}

Clock *real_clock_new(void)
{
    static const ClockOps ops = {real_clock_now_ns, real_clock_delay_ns};
    RealClock *self = g_new0(RealClock, 1);
    self->clock.ops = &ops;
    self->next_beat_ns = G_MAXUINT64;
    return &self->clock;
}

void real_clock_free(Clock *clock)
{
    g_free(clock);
}

void real_clock_set_heartbeat(Clock *clock, guint interval_ms, RealClockBeat beat,
                              gpointer user_data)
{
    RealClock *self = (RealClock *)clock;
    self->beat = beat;
    self->user_data = user_data;
    self->interval_ns = interval_ms * NS_PER_MS;
    self->next_beat_ns = beat != NULL ? 0 : G_MAXUINT64;
}

void real_clock_keep_alive(Clock *clock)
{
    beat_if_due((RealClock *)clock, real_clock_now_ns(clock));
}
