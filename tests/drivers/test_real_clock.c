#include "drivers/real_clock.h"
#include "tests/support/suite.h"

#define AN_HOUR_MS 3600000U

static void count_beat(gpointer beats)
{
    ++*(guint *)beats;
}

/* Only a lower bound, which no load can break. */
static void a_wait_is_never_short(void)
{
    Clock *clock = real_clock_new();
    guint beats = 0;
    real_clock_set_heartbeat(clock, 1, count_beat, &beats);
    for (guint us = 5; us <= 5000; us *= 10) {
        gint64 before_us = g_get_monotonic_time();
        clock_delay_ns(clock, us * NS_PER_US);
        CHECK(g_get_monotonic_time() - before_us >= us);
    }
    real_clock_free(clock);
}

static void only_a_live_loop_beats(void)
{
    Clock *clock = real_clock_new();
    guint beats = 0;
    real_clock_set_heartbeat(clock, 1, count_beat, &beats);
    g_usleep(3000);
    CHECK_INT(beats, 0);
    real_clock_keep_alive(clock);
    CHECK_INT(beats, 1);
    clock_delay_ns(clock, 5 * NS_PER_MS);
    CHECK(beats > 1);

    beats = 0;
    real_clock_set_heartbeat(clock, AN_HOUR_MS, count_beat, &beats);
    for (guint i = 0; i < 100; i++)
        clock_delay_ns(clock, 0);
    CHECK_INT(beats, 1);
    real_clock_set_heartbeat(clock, 1, NULL, NULL);
    clock_delay_ns(clock, 2 * NS_PER_MS);
    CHECK_INT(beats, 1);
    real_clock_free(clock);
}

SUITE_MAIN(TEST(a_wait_is_never_short), TEST(only_a_live_loop_beats))
