#include "drivers/instruments/transport.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/file.h>
#include <unistd.h>

gboolean transport_await(int fd, short events, Patience patience)
{
    return vigil_poll(patience.vigil, fd, events, patience.ms);
}

gssize transport_read(int fd, char *bytes, gsize length, Patience patience)
{
    return transport_await(fd, POLLIN, patience) ? read(fd, bytes, length) : -1;
}

static const char *cure_for(int cause, const char *access_cure)
{
    if (cause == EACCES || cause == EPERM)
        return access_cure;
    if (cause == EBUSY || cause == EWOULDBLOCK)
        return "another program has it open; stop that one";
    return "check that it is plugged in and switched on, and the path";
}

int transport_open_device(const char *path, const char *access_cure, GError **error)
{
    int fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    /* Two programs on one port would take each other's replies. */
    if (fd >= 0 && flock(fd, LOCK_EX | LOCK_NB) == 0)
        return fd;
    int cause = errno;
    if (fd >= 0)
        close(fd);
    g_set_error(error, FIXTURE_ERROR, FIXTURE_ERROR_FAILED, "cannot be opened: %s; %s",
                g_strerror(cause), cure_for(cause, access_cure));
    return -1;
}
