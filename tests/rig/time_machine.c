/* Preloaded into the unchanged program, it lets hours pass, sets the calendar, and restarts the
 * computer. tests/e2e/clocks.py sets its variables. libfaketime cannot do the last, and ties the
 * uptime to the calendar. */
#include <fcntl.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <time.h>
#include <unistd.h>

#define NS_PER_S 1000000000LL

#define INTERPOSE(type, name, ...)               \
    type our_##name(__VA_ARGS__) __asm__(#name); \
    type our_##name(__VA_ARGS__)

static atomic_llong slept_ns;

/* The calendar and the uptime stand still, but for the program's own sleeps. */
INTERPOSE(int, clock_gettime, clockid_t clock, struct timespec *time)
{
    const char *start_s = NULL;
    if (clock == CLOCK_REALTIME || clock == CLOCK_BOOTTIME)
        start_s = getenv(clock == CLOCK_REALTIME ? "TIME_CALENDAR" : "TIME_UPTIME");
    if (start_s != NULL)
        *time = (struct timespec){.tv_sec = (time_t)strtoll(start_s, NULL, 10)};
    else if (syscall(SYS_clock_gettime, clock, time) != 0)
        return -1;
    long long ns = time->tv_nsec + slept_ns;
    *time = (struct timespec){time->tv_sec + (time_t)(ns / NS_PER_S), (long)(ns % NS_PER_S)};
    return 0;
}

INTERPOSE(int, gettimeofday, struct timeval *time, void *zone)
{
    (void)zone;
    struct timespec now = {0};
    int status = our_clock_gettime(CLOCK_REALTIME, &now);
    *time = (struct timeval){now.tv_sec, now.tv_nsec / 1000};
    return status;
}

/* A sleep takes no real time. */
INTERPOSE(int, nanosleep, const struct timespec *time, struct timespec *left)
{
    (void)left;
    slept_ns += time->tv_sec * NS_PER_S + time->tv_nsec;
    return 0;
}

INTERPOSE(int, open64, const char *path, int flags, ...)
{
    va_list arguments;
    va_start(arguments, flags);
    int has_mode = (flags & O_CREAT) != 0 || (flags & O_TMPFILE) == O_TMPFILE;
    mode_t mode = has_mode ? va_arg(arguments, mode_t) : 0;
    va_end(arguments);
    const char *boot_file = getenv("TIME_BOOT_FILE");
    if (boot_file != NULL && strcmp(path, "/proc/sys/kernel/random/boot_id") == 0)
        path = boot_file;
    return (int)syscall(SYS_openat, AT_FDCWD, path, flags | O_LARGEFILE, mode);
}
