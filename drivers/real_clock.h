/* The monotonic clock of a real bench, which also feeds the fixture's watchdog. One thread at a
 * time: the heartbeat must come from the test loop, so that it stops when that hangs. */
#pragma once

#include "drivers/clock.h"

typedef void (*RealClockBeat)(gpointer user_data);

/* Spins through waits under 100 µs, which a sleep would overshoot, and sleeps through others. */
Clock *real_clock_new(void);
void real_clock_free(Clock *clock);

/* Calls `beat` every `interval_ms` from inside waits, and so from bus traffic too. It must not wait
 * on this clock. NULL stops it. */
void real_clock_set_heartbeat(Clock *clock, guint interval_ms, RealClockBeat beat,
                              gpointer user_data);

/* Beats if one is due: for a loop that waits on something else, such as an instrument or a key. */
void real_clock_keep_alive(Clock *clock);
