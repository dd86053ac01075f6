/* 4-wire SPI in mode 0, high bit first, with reads on the same SDA line.
 *
 * Each write opens a new frame, which puts the chip's bit counter back in step. The chip stays
 * selected afterwards, because a read belongs to the frame of the command that asked for it. */
#include "drivers/bus/pin_bus_private.h"

/* The UC1604C lets go of SDA within 60 ns of being deselected (tOD8, at its lowest VDD). */
#define OUTPUT_DISABLE_NS 60U

typedef struct {
    guint low_ns;
    guint high_ns;
} Period;

typedef struct {
    PinBus base;
    Period write;
    Period read;
} SpiBus;

static guint selected_levels(const PinBus *base, BusRegister target)
{
    guint levels = pin_bus_resting(base) & ~(guint)PIN_SELECT;
    return target == BUS_DATA ? levels | PIN_REGISTER : levels;
}

/* Leaves SCK high. */
static gboolean write_byte(SpiBus *self, guint levels, guint8 byte, GError **error)
{
    PinBus *base = &self->base;
    for (guint bit = 8; bit-- > 0;) {
        if (!pin_bus_set_control(base, levels, error) ||
            !pin_bus_drive(base, (guint8)(byte >> bit) & PIN_SDA, error))
            return FALSE;
        clock_delay_ns(base->clock, self->write.low_ns);
        if (!pin_bus_hold(base, levels | PIN_SCK, self->write.high_ns, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean spi_bus_write(Bus *bus, BusRegister target, const guint8 *bytes, gsize n,
                              GError **error)
{
    SpiBus *self = (SpiBus *)bus;
    PinBus *base = &self->base;
    guint levels = selected_levels(base, target);
    if (!pin_bus_check_connected(base, error) ||
        !pin_bus_hold(base, levels | PIN_SELECT, OUTPUT_DISABLE_NS, error))
        return FALSE;
    for (gsize i = 0; i < n; i++) {
        if (!write_byte(self, levels, bytes[i], error))
            return FALSE;
    }
    /* After a read command the chip drives SDA as SCK falls, so it must be free by then. */
    return pin_bus_release(base, error) && pin_bus_set_control(base, levels, error);
}

static gboolean read_byte(SpiBus *self, guint levels, guint8 *byte, GError **error)
{
    PinBus *base = &self->base;
    guint bits = 0;
    for (guint bit = 0; bit < 8; bit++) {
        guint8 lines;
        if (!pin_bus_hold(base, levels, self->read.low_ns, error) ||
            !base->pins->ops->sample_data(base->pins, &lines, error) ||
            !pin_bus_hold(base, levels | PIN_SCK, self->read.high_ns, error))
            return FALSE;
        bits = bits << 1 | (lines & PIN_SDA);
    }
    *byte = (guint8)bits;
    return TRUE;
}

static gboolean spi_bus_read(Bus *bus, BusRegister target, guint8 *bytes, gsize n, GError **error)
{
    SpiBus *self = (SpiBus *)bus;
    PinBus *base = &self->base;
    guint levels = selected_levels(base, target);
    /* The command's last bit was short, so the first cycle is made up to a read's length. */
    if (!pin_bus_check_connected(base, error) ||
        !pin_bus_hold(base, levels, self->read.high_ns, error))
        return FALSE;
    for (gsize i = 0; i < n; i++) {
        if (!read_byte(self, levels, &bytes[i], error))
            return FALSE;
    }
    return pin_bus_set_control(base, levels, error);
}

/* Whatever must be valid at the rising edge gets the low half, and whatever is held the high. */
static Period period_for(const BusTiming *timing, guint cycle_ns, guint pulse_ns, guint data_ns)
{
    guint setup_ns = MAX(timing->setup_ns, data_ns);
    guint hold_ns = MAX(timing->hold_ns, timing->data_hold_ns);
    Period period = {MAX(pulse_ns, setup_ns), MAX(pulse_ns, hold_ns)};
    period.high_ns += pin_bus_remainder_ns(cycle_ns, period.low_ns + period.high_ns);
    return period;
}

PinBus *spi_bus_new(const BusTiming *timing)
{
    static const BusOps ops = {
        .connect = pin_bus_connect,
        .set_line = pin_bus_set_line,
        .write = spi_bus_write,
        .read = spi_bus_read,
        .free = pin_bus_free,
    };
    SpiBus *self = g_new0(SpiBus, 1);
    self->base.bus.ops = &ops;
    self->base.idle = PIN_SELECT;
    self->write = period_for(timing, timing->cycle_ns, timing->pulse_ns, timing->data_setup_ns);
    self->read = period_for(timing, MAX(timing->cycle_ns, timing->read_cycle_ns),
                            MAX(timing->pulse_ns, timing->read_pulse_ns), timing->access_ns);
    return &self->base;
}
