/* The kernel's usbtmc driver. Each read() asks the instrument for its reply and blocks, so the
 * timeout is the driver's own and poll() is of no use. */
#include "drivers/instruments/transport.h"

#include <errno.h>
#include <linux/usb/tmc.h>
#include <sys/ioctl.h>
#include <unistd.h>

/* The driver refuses less. */
#define SHORTEST_TIMEOUT_MS 100U

static gboolean set_timeout(int fd, guint timeout_ms)
{
    __u32 ms = MAX(timeout_ms, SHORTEST_TIMEOUT_MS);
    return ioctl(fd, USBTMC_IOCTL_SET_TIMEOUT, &ms) == 0;
}

static int usbtmc_open(const Endpoint *endpoint, guint timeout_ms, GError **error)
{
    int fd = transport_open_device(endpoint->place, "give this user access to it with a udev rule",
                                   error);
    if (fd < 0)
        return -1;
    if (!set_timeout(fd, timeout_ms)) {
        g_set_error(error, FIXTURE_ERROR, FIXTURE_ERROR_FAILED,
                    "is not a usbtmc device (%s); check the path", g_strerror(errno));
        close(fd);
        return -1;
    }
    /* Drops a reply that nobody fetched. Not every instrument obeys, hence `keeps_reply`. */
    ioctl(fd, USBTMC_IOCTL_CLEAR);
    return fd;
}

static gssize usbtmc_send(int fd, const char *bytes, gsize length, guint timeout_ms)
{
    return set_timeout(fd, timeout_ms) ? write(fd, bytes, length) : -1;
}

/* A message that fits is whole, whether or not the instrument ended it with a line feed. */
static gssize usbtmc_receive(int fd, char *bytes, gsize length, guint timeout_ms)
{
    gssize received = set_timeout(fd, timeout_ms) ? read(fd, bytes, length) : -1;
    if (received >= 0 && (gsize)received < length && (received == 0 || bytes[received - 1] != '\n'))
        bytes[received++] = '\n';
    return received;
}

const Transport TRANSPORT_USBTMC = {usbtmc_open, usbtmc_send, usbtmc_receive, .keeps_reply = TRUE};
