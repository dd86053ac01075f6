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

static int usbtmc_open(const Endpoint *endpoint, Patience patience, GError **error)
{
    int fd = transport_open_device(endpoint->place, "give this user access to it with a udev rule",
                                   error);
    if (fd < 0)
        return -1;
    if (!set_timeout(fd, patience.ms)) {
        g_set_error(error, FIXTURE_ERROR, FIXTURE_ERROR_FAILED,
                    "is not a usbtmc device (%s); check the path", g_strerror(errno));
        close(fd);
        return -1;
    }
    /* Drops a reply that nobody fetched. Not every instrument obeys, hence `keeps_reply`. */
    ioctl(fd, USBTMC_IOCTL_CLEAR);
    return fd;
}

/* One of `sent` and `received` is NULL. */
typedef struct {
    int fd;
    const char *sent;
    char *received;
    gsize length;
    gssize result;
    int cause;
} Transfer;

static void make_transfer(gpointer data)
{
    Transfer *transfer = data;
    transfer->result = transfer->sent != NULL
                           ? write(transfer->fd, transfer->sent, transfer->length)
                           : read(transfer->fd, transfer->received, transfer->length);
    transfer->cause = errno;
}

static gssize await_transfer(Transfer transfer, Patience patience)
{
    if (!set_timeout(transfer.fd, patience.ms))
        return -1;
    vigil_call(patience.vigil, make_transfer, &transfer);
    errno = transfer.cause;
    return transfer.result;
}

static gssize usbtmc_send(int fd, const char *bytes, gsize length, Patience patience)
{
    return await_transfer((Transfer){.fd = fd, .sent = bytes, .length = length}, patience);
}

/* A message that fits is whole, whether or not the instrument ended it with a line feed. */
static gssize usbtmc_receive(int fd, char *bytes, gsize length, Patience patience)
{
    gssize received =
        await_transfer((Transfer){.fd = fd, .received = bytes, .length = length}, patience);
    if (received >= 0 && (gsize)received < length && (received == 0 || bytes[received - 1] != '\n'))
        bytes[received++] = '\n';
    return received;
}

const Transport TRANSPORT_USBTMC = {usbtmc_open, usbtmc_send, usbtmc_receive, .keeps_reply = TRUE};
