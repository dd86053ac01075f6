/* The 6800 and 8080 buses. Both present an address, strobe, and rest; they differ only in which
 * lines do that. */
#include "drivers/bus/pin_bus_private.h"

/* A 6963 may go on driving the data lines for 50 ns after a read (tOH). The 7066U sheets give no
 * maximum, and its cycle time leaves far longer than this. */
#define OUTPUT_HOLD_NS 50U

typedef struct {
    guint address[2]; /* by BusRegister: the lines to raise ahead of the strobe */
    guint strobe;     /* the lines to invert for it */
    guint setup_ns;
    guint strobe_ns;
    guint rest_ns;
} Cycle;

typedef struct {
    PinBus base;
    guint8 wired; /* the data lines that reach the module */
    Cycle write;
    Cycle read;
} ParallelBus;

static gboolean parallel_bus_write(Bus *bus, BusRegister target, const guint8 *bytes, gsize n,
                                   GError **error)
{
    ParallelBus *self = (ParallelBus *)bus;
    PinBus *base = &self->base;
    const Cycle *cycle = &self->write;
    guint address = pin_bus_resting(base) | cycle->address[target];
    if (!pin_bus_check_connected(base, error))
        return FALSE;
    for (gsize i = 0; i < n; i++) {
        if (!pin_bus_drive(base, bytes[i] & self->wired, error) ||
            !pin_bus_hold(base, address, cycle->setup_ns, error) ||
            !pin_bus_hold(base, address ^ cycle->strobe, cycle->strobe_ns, error) ||
            !pin_bus_hold(base, address, cycle->rest_ns, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean parallel_bus_read(Bus *bus, BusRegister target, guint8 *bytes, gsize n,
                                  GError **error)
{
    ParallelBus *self = (ParallelBus *)bus;
    PinBus *base = &self->base;
    const Cycle *cycle = &self->read;
    guint address = pin_bus_resting(base) | cycle->address[target];
    if (!pin_bus_check_connected(base, error) || !pin_bus_release(base, error))
        return FALSE;
    for (gsize i = 0; i < n; i++) {
        if (!pin_bus_hold(base, address, cycle->setup_ns, error) ||
            !pin_bus_hold(base, address ^ cycle->strobe, cycle->strobe_ns, error) ||
            !base->pins->ops->sample_data(base->pins, &bytes[i], error) ||
            !pin_bus_hold(base, address, cycle->rest_ns, error))
            return FALSE;
        bytes[i] &= self->wired;
    }
    return TRUE;
}

static void set_times(Cycle *cycle, const BusTiming *timing, guint cycle_ns, guint strobe_ns,
                      guint data_hold_ns)
{
    guint hold_ns = MAX(timing->hold_ns, data_hold_ns);
    cycle->setup_ns = timing->setup_ns;
    cycle->strobe_ns = strobe_ns;
    cycle->rest_ns = MAX(hold_ns, pin_bus_remainder_ns(cycle_ns, timing->setup_ns + strobe_ns));
}

static PinBus *finish(ParallelBus *self, const BusTiming *timing)
{
    static const BusOps ops = {
        .connect = pin_bus_connect,
        .set_line = pin_bus_set_line,
        .write = parallel_bus_write,
        .read = parallel_bus_read,
        .free = pin_bus_free,
    };
    self->base.bus.ops = &ops;

    /* Data goes out with the address, and is latched as the strobe ends. */
    guint data_ns = pin_bus_remainder_ns(timing->data_setup_ns, timing->setup_ns);
    set_times(&self->write, timing, timing->cycle_ns, MAX(timing->pulse_ns, data_ns),
              timing->data_hold_ns);

    /* A 6963's shortest pulse (80 ns) is over before its data is valid (150 ns). */
    guint pulse_ns = MAX(timing->pulse_ns, timing->read_pulse_ns);
    set_times(&self->read, timing, MAX(timing->cycle_ns, timing->read_cycle_ns),
              MAX(pulse_ns, timing->access_ns), OUTPUT_HOLD_NS);
    return &self->base;
}

PinBus *parallel_bus_new_6800(const BusTiming *timing, guint bus_bits)
{
    ParallelBus *self = g_new0(ParallelBus, 1);
    self->wired = bus_bits == 4 ? 0xF0 : 0xFF;
    self->write = (Cycle){.address = {[BUS_DATA] = PIN_REGISTER}, .strobe = PIN_E};
    self->read = (Cycle){
        .address = {[BUS_CONTROL] = PIN_RW, [BUS_DATA] = PIN_RW | PIN_REGISTER},
        .strobe = PIN_E,
    };
    return finish(self, timing);
}

PinBus *parallel_bus_new_8080(const BusTiming *timing)
{
    ParallelBus *self = g_new0(ParallelBus, 1);
    self->base.idle = PIN_SELECT | PIN_WR | PIN_RD;
    self->wired = 0xFF;
    /* Unlike RS and CD, a 6963's C/D is high for commands. Its /CE is part of the strobe. */
    self->write = (Cycle){.address = {[BUS_CONTROL] = PIN_REGISTER}, .strobe = PIN_SELECT | PIN_WR};
    self->read = (Cycle){.address = {[BUS_CONTROL] = PIN_REGISTER}, .strobe = PIN_SELECT | PIN_RD};
    return finish(self, timing);
}
