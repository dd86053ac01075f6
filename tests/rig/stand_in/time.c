/* A monotonic clock that moves only when the program waits, or an instrument takes time.
 *
 * GPIO calls take no time on it, so a bus that keeps its timing here keeps it on the fastest
 * computer, and a loaded machine can neither hide a short pulse nor stretch a long one. */
#include "tests/rig/stand_in/stand_in.h"

#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <time.h>

#define NS_PER_MS UINT64_C(1000000)
#define NS_PER_S UINT64_C(1000000000)
/* What a look at the clock costs, so that a busy wait ends. */
#define TICK_NS 10U

/* In the daemon, only the thread that RIG_THREAD names is on the rig's time. */
static bool is_on_rig(void)
{
    static _Thread_local enum {
        UNKNOWN,
        ON,
        OFF
    } known;
    if (board == NULL)
        return false;
    if (known == UNKNOWN) {
        const char *wanted = getenv("RIG_THREAD");
        char name[16] = "";
        prctl(PR_GET_NAME, name);
        known = wanted == NULL || strcmp(name, wanted) == 0 ? ON : OFF;
    }
    return known == ON;
}

static bool is_virtual(clockid_t clock)
{
    return is_on_rig() && (clock == CLOCK_MONOTONIC || clock == CLOCK_MONOTONIC_RAW);
}

static uint64_t ns_of(const struct timespec *time)
{
    return (uint64_t)time->tv_sec * NS_PER_S + (uint64_t)time->tv_nsec;
}

static void await_bench(void)
{
    link_lock();
    link_await_bench();
    link_unlock();
}

/* What was sent to an instrument before a sleep reaches it before the sleep. */
static int sleep_ns(uint64_t ns)
{
    if (ns >= NS_PER_MS)
        await_bench();
    board->now_ns += ns;
    return 0;
}

INTERPOSE(int, clock_gettime, clockid_t clock, struct timespec *time)
{
    if (!is_virtual(clock))
        return REAL(clock_gettime)(clock, time);
    uint64_t ns = atomic_fetch_add(&board->now_ns, TICK_NS) + TICK_NS;
    *time = (struct timespec){(time_t)(ns / NS_PER_S), (long)(ns % NS_PER_S)};
    return 0;
}

INTERPOSE(int, nanosleep, const struct timespec *time, struct timespec *left)
{
    return is_on_rig() ? sleep_ns(ns_of(time)) : REAL(nanosleep)(time, left);
}

INTERPOSE(int, clock_nanosleep, clockid_t clock, int flags, const struct timespec *time,
          struct timespec *left)
{
    if (!is_virtual(clock))
        return REAL(clock_nanosleep)(clock, flags, time, left);
    uint64_t from_ns = flags & TIMER_ABSTIME ? board->now_ns : 0;
    return sleep_ns(ns_of(time) > from_ns ? ns_of(time) - from_ns : 0);
}

/* The wait is real, since a person or another program may end it. It counts only if it runs out
 * with the bench caught up: a bench that was starved of the processor was not late. */
INTERPOSE(int, poll, struct pollfd *fds, nfds_t n, int timeout_ms)
{
    int ready = REAL(poll)(fds, n, timeout_ms);
    if (!is_on_rig() || ready != 0 || timeout_ms == 0)
        return ready;
    await_bench();
    ready = REAL(poll)(fds, n, 0);
    if (ready == 0)
        board->now_ns += (uint64_t)timeout_ms * NS_PER_MS;
    return ready;
}
