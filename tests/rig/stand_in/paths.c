/* Leads the paths of GPIO and SPI devices into the rig's folder. A computer's own devices are out
 * of the program's sight, so the tests are safe to run on a station. */
#include "tests/rig/stand_in/stand_in.h"

#include <dirent.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

#define CHIP_PREFIX "/dev/gpiochip"
#define SPI_PREFIX "/dev/spidev"
#define SPI_MAJOR 153U

typedef char Path[PATH_MAX];

static bool starts(const char *path, const char *prefix)
{
    return board != NULL && path != NULL && strncmp(path, prefix, strlen(prefix)) == 0;
}

static bool is_device(const char *path)
{
    return starts(path, CHIP_PREFIX) || starts(path, SPI_PREFIX);
}

static unsigned chip_number(const char *path)
{
    return (unsigned)strtoul(path + strlen(CHIP_PREFIX), NULL, 10);
}

static const char *inside_rig(const char *path, Path moved)
{
    snprintf(moved, sizeof(Path), "%s%s", link_folder(), path);
    return moved;
}

static const char *redirect(const char *path, Path moved)
{
    bool ours =
        is_device(path) || starts(path, "/sys/bus/gpio") || starts(path, "/sys/module/spidev");
    return ours ? inside_rig(path, moved) : path;
}

static const char *redirect_listing(const char *path, Path moved)
{
    bool is_dev = starts(path, "/dev") && (strcmp(path, "/dev") == 0 || strcmp(path, "/dev/") == 0);
    return is_dev ? inside_rig(path, moved) : redirect(path, moved);
}

static int open_path(const char *path, int flags, va_list arguments)
{
    bool has_mode = flags & O_CREAT || (flags & O_TMPFILE) == O_TMPFILE;
    mode_t mode = has_mode ? va_arg(arguments, mode_t) : 0;
    Path moved;
    int fd = openat(AT_FDCWD, redirect(path, moved), flags, mode);
    if (fd < 0 || !is_device(path))
        return fd;
    Handle handle = {.kind = HANDLE_SPI};
    if (starts(path, CHIP_PREFIX))
        handle = (Handle){.kind = HANDLE_CHIP, .chip = chip_number(path)};
    fd = handles_add(fd, &handle);
    if (fd >= 0)
        return fd;
    errno = -fd;
    return -1;
}

/* Not left to the files' modes, since tests may run as root. */
static bool is_denied(const char *path)
{
    if (!is_device(path) || !board->denied)
        return false;
    errno = EACCES;
    return true;
}

#define INTERPOSE_OPEN(name)                                               \
    INTERPOSE(int, name, const char *path, int flags, ...)                 \
    {                                                                      \
        va_list arguments;                                                 \
        va_start(arguments, flags);                                        \
        int fd = is_denied(path) ? -1 : open_path(path, flags, arguments); \
        va_end(arguments);                                                 \
        return fd;                                                         \
    }
INTERPOSE_OPEN(open)
INTERPOSE_OPEN(open64)

static dev_t device_number(const char *path)
{
    return starts(path, CHIP_PREFIX) ? makedev(BOARD_GPIO_MAJOR, chip_number(path))
                                     : makedev(SPI_MAJOR, 0);
}

#define INTERPOSE_STAT(name, tag)                               \
    INTERPOSE(int, name, const char *path, struct tag *status)  \
    {                                                           \
        Path moved;                                             \
        int result = REAL(name)(redirect(path, moved), status); \
        if (result == 0 && is_device(path)) {                   \
            status->st_mode = S_IFCHR | 0660;                   \
            status->st_rdev = device_number(path);              \
        }                                                       \
        return result;                                          \
    }
INTERPOSE_STAT(stat, stat)
INTERPOSE_STAT(lstat, stat)
INTERPOSE_STAT(stat64, stat64)
INTERPOSE_STAT(lstat64, stat64)

INTERPOSE(int, access, const char *path, int mode)
{
    Path moved;
    return mode != F_OK && is_denied(path) ? -1 : REAL(access)(redirect(path, moved), mode);
}

/* libgpiod 2 asks which subsystem a device belongs to. */
INTERPOSE(char *, realpath, const char *path, char *resolved)
{
    char prefix[32];
    snprintf(prefix, sizeof prefix, "/sys/dev/char/%u:", BOARD_GPIO_MAJOR);
    const char *answer = starts(path, prefix) ? "/sys/bus/gpio" : is_device(path) ? path : NULL;
    if (answer == NULL)
        return REAL(realpath)(path, resolved);
    return resolved != NULL ? memcpy(resolved, answer, strlen(answer) + 1) : strdup(answer);
}

INTERPOSE(DIR *, opendir, const char *path)
{
    Path moved;
    return REAL(opendir)(redirect_listing(path, moved));
}

#define INTERPOSE_SCANDIR(name)                                                        \
    INTERPOSE(int, name, const char *path, void *entries, void *filter, void *compare) \
    {                                                                                  \
        Path moved;                                                                    \
        return REAL(name)(redirect_listing(path, moved), entries, filter, compare);    \
    }
INTERPOSE_SCANDIR(scandir)
INTERPOSE_SCANDIR(scandir64)
