/* As on the bit-banged bus, each write opens a new frame, and the chip stays selected afterwards:
 * a read belongs to the frame of its command, and CD moves between the two messages. */
#include "drivers/bus/spidev_bus.h"

#include "drivers/bus/pin_bus_private.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/spi/spidev.h>
#include <sys/ioctl.h>
#include <unistd.h>

/* spidev's buffer, unless its bufsiz parameter was raised. */
#define MAX_MESSAGE_BYTES 4096U
#define NS_PER_S 1000000000U

typedef struct {
    PinBus base;
    char *path;
    int fd;
    BusTiming timing;
    gboolean selected;
} SpidevBus;

static gboolean fail(const SpidevBus *self, GError **error)
{
    int cause = errno;
    const char *advice = "";
    if (cause == ENOENT)
        advice = "; switch SPI on (dtparam=spi=on on a Raspberry Pi), or correct the path";
    else if (cause == EACCES || cause == EPERM)
        advice = "; no permission: add this user to the group that owns it (usually spi), and log "
                 "in again";
    else if (cause == ENOTTY)
        advice = "; it is not a spidev device";
    else if (cause == ESHUTDOWN || cause == ENODEV)
        advice = "; the SPI controller is lost: check its cable and power, and start again";
    g_set_error(error, FIXTURE_ERROR, FIXTURE_ERROR_FAILED, "%s: %s%s", self->path,
                g_strerror(cause), advice);
    return FALSE;
}

/* A message with no bytes, which only ends the frame. */
static gboolean deselect(SpidevBus *self, GError **error)
{
    struct spi_ioc_transfer nothing = {0};
    if (self->selected && ioctl(self->fd, SPI_IOC_MESSAGE(1), &nothing) < 0)
        return fail(self, error);
    self->selected = FALSE;
    return TRUE;
}

/* One of `sent` and `received` is NULL. */
static gboolean transfer(SpidevBus *self, BusRegister target, const guint8 *sent, void *received,
                         gsize n, GError **error)
{
    PinBus *base = &self->base;
    guint levels = pin_bus_resting(base) | (target == BUS_DATA ? PIN_REGISTER : 0);
    guint cycle_ns = sent != NULL ? self->timing.cycle_ns : self->timing.read_cycle_ns;
    for (gsize done = 0; done < n; done += MAX_MESSAGE_BYTES) {
        struct spi_ioc_transfer part = {
            .tx_buf = sent != NULL ? (guintptr)sent + done : 0,
            .rx_buf = received != NULL ? (guintptr)received + done : 0,
            .len = (guint32)MIN(n - done, MAX_MESSAGE_BYTES),
            .speed_hz = NS_PER_S / cycle_ns,
            .bits_per_word = 8,
            .cs_change = 1, /* on a message's last transfer, this keeps the chip selected */
        };
        if (!pin_bus_hold(base, levels, cycle_ns, error))
            return FALSE;
        self->selected = TRUE;
        if (ioctl(self->fd, SPI_IOC_MESSAGE(1), &part) < 0)
            return fail(self, error);
    }
    return TRUE;
}

/* With no data line on GPIO, driving and releasing only turn the level shifter round. */
static gboolean spidev_bus_write(Bus *bus, BusRegister target, const guint8 *bytes, gsize n,
                                 GError **error)
{
    SpidevBus *self = (SpidevBus *)bus;
    return pin_bus_check_connected(&self->base, error) && deselect(self, error) &&
           pin_bus_drive(&self->base, 0, error) && transfer(self, target, bytes, NULL, n, error);
}

static gboolean spidev_bus_read(Bus *bus, BusRegister target, guint8 *bytes, gsize n,
                                GError **error)
{
    SpidevBus *self = (SpidevBus *)bus;
    return pin_bus_check_connected(&self->base, error) && pin_bus_release(&self->base, error) &&
           transfer(self, target, NULL, bytes, n, error);
}

/* The shifter goes off even if the SPI controller no longer answers. */
static gboolean spidev_bus_connect(Bus *bus, gboolean connected, GError **error)
{
    gboolean idle = deselect((SpidevBus *)bus, error);
    return pin_bus_connect(bus, connected && idle, idle ? error : NULL) && idle;
}

static void spidev_bus_free(Bus *bus)
{
    SpidevBus *self = (SpidevBus *)bus;
    if (self->fd >= 0) {
        deselect(self, NULL);
        close(self->fd);
    }
    g_free(self->path);
    g_free(self);
}

static gboolean open_device(SpidevBus *self, gboolean has_miso, GError **error)
{
    guint8 mode = SPI_MODE_0;
    self->fd = open(self->path, O_RDWR | O_CLOEXEC);
    if (self->fd < 0 || ioctl(self->fd, SPI_IOC_WR_MODE, &mode) < 0)
        return fail(self, error);
    mode |= SPI_3WIRE;
    if (has_miso || ioctl(self->fd, SPI_IOC_WR_MODE, &mode) == 0)
        return TRUE;
    if (errno != EINVAL)
        return fail(self, error);
    g_set_error(error, FIXTURE_ERROR, FIXTURE_ERROR_FAILED,
                "%s has no 3-wire mode, so it cannot read the module on SDA: bit-bang SCK, SDA and "
                "CS0 on GPIO lines instead, or wire MISO to SDA with MOSI through 1 kΩ",
                self->path);
    return FALSE;
}

gboolean spidev_bus_check(const Wiring *wiring, GError **error)
{
    SpidevBus *self = g_new0(SpidevBus, 1);
    self->path = g_strdup(wiring->spidev);
    gboolean usable = open_device(self, wiring->spidev_miso, error);
    spidev_bus_free(&self->base.bus);
    return usable;
}

/* The kernel's clock has two equal halves, so each must cover the longest of the times. */
BusTiming spidev_bus_timing(const Wiring *wiring, const BusTiming *timing)
{
    guint max_hz = wiring->spidev_max_hz;
    guint least_ns = max_hz > 0 ? (NS_PER_S - 1) / max_hz + 1 : 1;
    guint data_ns = MAX(timing->data_setup_ns, timing->data_hold_ns);
    guint half_ns = MAX(timing->pulse_ns, data_ns);
    guint read_half_ns = MAX(timing->read_pulse_ns, timing->access_ns);
    BusTiming kept = *timing;
    kept.cycle_ns = MAX(timing->cycle_ns, 2 * half_ns);
    kept.cycle_ns = MAX(kept.cycle_ns, least_ns);
    kept.read_cycle_ns = MAX(timing->read_cycle_ns, 2 * read_half_ns);
    kept.read_cycle_ns = MAX(kept.read_cycle_ns, kept.cycle_ns);
    kept.pulse_ns = kept.cycle_ns / 2;
    kept.read_pulse_ns = kept.read_cycle_ns / 2;
    return kept;
}

Bus *spidev_bus_new(const Wiring *wiring, const BusTiming *timing, Pins *pins, Clock *clock,
                    GError **error)
{
    static const BusOps ops = {
        .connect = spidev_bus_connect,
        .set_line = pin_bus_set_line,
        .write = spidev_bus_write,
        .read = spidev_bus_read,
        .free = spidev_bus_free,
    };
    SpidevBus *self = g_new0(SpidevBus, 1);
    self->base = (PinBus){.bus.ops = &ops, .pins = pins, .clock = clock};
    self->path = g_strdup(wiring->spidev);
    self->timing = spidev_bus_timing(wiring, timing);
    if (open_device(self, wiring->spidev_miso, error))
        return &self->base.bus;
    spidev_bus_free(&self->base.bus);
    return NULL;
}
