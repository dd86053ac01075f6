/* Monotonic time for every wait of a run: real on a bench, virtual in the simulator. */
#pragma once

#include "drivers/errors.h"

#define NS_PER_US G_GUINT64_CONSTANT(1000)
#define NS_PER_MS G_GUINT64_CONSTANT(1000000)

typedef struct Clock Clock;

typedef struct {
    guint64 (*now_ns)(Clock *clock);
    void (*delay_ns)(Clock *clock, guint64 ns);
} ClockOps;

struct Clock {
    const ClockOps *ops;
};

guint64 clock_now_ns(Clock *clock);

/* Waits at least `ns`, and cannot be cut short: for bus timing and for power-down. */
static inline void clock_delay_ns(Clock *clock, guint64 ns)
{
    clock->ops->delay_ns(clock, ns);
}

/* Waits at least `ms`, or fails soon after `cancellable` (optional) is cancelled. */
gboolean clock_wait_ms(Clock *clock, guint ms, GCancellable *cancellable, GError **error);
