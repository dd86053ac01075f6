/* The descriptors that stand for devices, and the calls on them. */
#include "tests/rig/stand_in/stand_in.h"

#include <stdarg.h>
#include <sys/syscall.h>
#include <unistd.h>

#define MAX_DESCRIPTORS 1024

static Handle handles[MAX_DESCRIPTORS];

static Handle *find(int fd)
{
    return fd >= 0 && fd < MAX_DESCRIPTORS && handles[fd].kind != HANDLE_NONE ? &handles[fd] : NULL;
}

int handles_add(int fd, const Handle *handle)
{
    if (fd >= MAX_DESCRIPTORS) {
        close(fd);
        return -EMFILE;
    }
    handles[fd] = *handle;
    return fd;
}

INTERPOSE(int, close, int fd)
{
    Handle *handle = find(fd);
    if (handle != NULL)
        handle->kind = HANDLE_NONE;
    return (int)syscall(SYS_close, fd);
}

INTERPOSE(int, ioctl, int fd, unsigned long request, ...)
{
    va_list arguments;
    va_start(arguments, request);
    void *argument = va_arg(arguments, void *);
    va_end(arguments);

    const Handle *handle = find(fd);
    if (handle == NULL)
        return REAL(ioctl)(fd, request, argument);
    link_lock();
    int result = handle->kind == HANDLE_SPI ? spidev_ioctl((unsigned)request, argument)
                                            : gpio_ioctl(handle, (unsigned)request, argument);
    link_unlock();
    if (result >= 0)
        return result;
    errno = -result;
    return -1;
}
