#include "drivers/instruments/transport.h"

#include <errno.h>
#include <poll.h>
#include <termios.h>
#include <unistd.h>

static speed_t speed_of(guint baud)
{
    static const struct {
        guint baud;
        speed_t speed;
    } SPEEDS[] = {{1200, B1200},     {2400, B2400},     {4800, B4800},    {9600, B9600},
                  {19200, B19200},   {38400, B38400},   {57600, B57600},  {115200, B115200},
                  {230400, B230400}, {460800, B460800}, {921600, B921600}};
    for (gsize i = 0; i < G_N_ELEMENTS(SPEEDS); i++) {
        if (SPEEDS[i].baud == baud)
            return SPEEDS[i].speed;
    }
    return B0;
}

gboolean transport_serial_has_baud(guint baud)
{
    return speed_of(baud) != B0;
}

static gboolean configure(int fd, const SerialFormat *format)
{
    struct termios mode;
    if (tcgetattr(fd, &mode) != 0)
        return FALSE;
    cfmakeraw(&mode);
    mode.c_iflag &= ~(tcflag_t)(IXOFF | IXANY | IGNPAR | INPCK);
    mode.c_cflag &= ~(tcflag_t)(CSIZE | PARENB | PARODD | CSTOPB | CRTSCTS);
    mode.c_cflag |= CLOCAL | CREAD | (format->data_bits == 7 ? CS7 : CS8);
    mode.c_cflag |= (format->stop_bits == 2 ? CSTOPB : 0U) | (format->rts_cts ? CRTSCTS : 0U);
    if (format->parity != 'N') {
        mode.c_cflag |= PARENB | (format->parity == 'O' ? PARODD : 0U);
        /* A damaged digit then arrives as a NUL, and not as another digit. */
        mode.c_iflag |= INPCK;
    }
    cfsetspeed(&mode, speed_of(format->baud));
    /* A port with no framing of its own, such as a pty, keeps 8 bits and no parity. The C library
     * reports that as EINVAL, although the rest has been set. */
    return (tcsetattr(fd, TCSANOW, &mode) == 0 || errno == EINVAL) && tcflush(fd, TCIOFLUSH) == 0;
}

static int serial_open(const Endpoint *endpoint, G_GNUC_UNUSED Patience patience, GError **error)
{
    int fd = transport_open_device(endpoint->place, "add this user to the group dialout", error);
    if (fd < 0 || configure(fd, &endpoint->serial))
        return fd;
    g_set_error(error, FIXTURE_ERROR, FIXTURE_ERROR_FAILED,
                "is not a serial port (%s); check the path", g_strerror(errno));
    close(fd);
    return -1;
}

static gssize serial_send(int fd, const char *bytes, gsize length, Patience patience)
{
    return transport_await(fd, POLLOUT, patience) ? write(fd, bytes, length) : -1;
}

/* close() would wait half a minute for bytes that the handshake holds back. */
static gssize serial_receive(int fd, char *bytes, gsize length, Patience patience)
{
    gssize received = transport_read(fd, bytes, length, patience);
    if (received < 0 && errno == ETIMEDOUT && patience.ms > 0) {
        tcflush(fd, TCOFLUSH);
        errno = ETIMEDOUT;
    }
    return received;
}

const Transport TRANSPORT_SERIAL = {serial_open, serial_send, serial_receive, .streams = TRUE,
                                    .keeps_reply = TRUE};
