/* A bit-banged bus repeats each call on pins that lead nowhere, by a clock that never sleeps. */
#include "drivers/bus/spidev_trace.h"

#include "drivers/bus/pin_bus.h"

#define SELF_OF(part, member) \
    ((SpidevTrace *)(void *)((char *)(part)-offsetof(SpidevTrace, member)))

typedef struct {
    Bus bus;
    Bus *real_bus;
    Clock *real_clock;
    guint64 real_ns; /* when the last call was drawn */

    Bus *drawn_bus;
    Pins pins;
    Clock clock;
    guint64 now_ns;
    const guint8 *received; /* what the read that is being drawn gave */
    gsize bits_sampled;
} SpidevTrace;

static guint64 drawn_now_ns(Clock *clock)
{
    return SELF_OF(clock, clock)->now_ns;
}

static void drawn_delay_ns(Clock *clock, guint64 ns)
{
    SELF_OF(clock, clock)->now_ns += ns;
}

static gboolean pins_enable(G_GNUC_UNUSED Pins *pins, G_GNUC_UNUSED gboolean on,
                            G_GNUC_UNUSED GError **error)
{
    return TRUE;
}

static gboolean pins_set_control(G_GNUC_UNUSED Pins *pins, G_GNUC_UNUSED guint levels,
                                 G_GNUC_UNUSED GError **error)
{
    return TRUE;
}

static gboolean pins_drive_data(G_GNUC_UNUSED Pins *pins, G_GNUC_UNUSED guint8 levels,
                                G_GNUC_UNUSED GError **error)
{
    return TRUE;
}

static gboolean pins_release_data(G_GNUC_UNUSED Pins *pins, G_GNUC_UNUSED GError **error)
{
    return TRUE;
}

static gboolean pins_sample_data(Pins *pins, guint8 *levels, G_GNUC_UNUSED GError **error)
{
    SpidevTrace *self = SELF_OF(pins, pins);
    gsize bit = self->bits_sampled++;
    *levels = (guint8)(self->received[bit / 8] >> (7 - bit % 8)) & PIN_SDA;
    return TRUE;
}

/* Lets the real time since the last call pass in the trace, and gives the bus to draw on. */
static Bus *catch_up(SpidevTrace *self)
{
    guint64 real_ns = clock_now_ns(self->real_clock);
    self->now_ns += real_ns - self->real_ns;
    self->real_ns = real_ns;
    return self->drawn_bus;
}

static gboolean spidev_trace_connect(Bus *bus, gboolean connected, GError **error)
{
    SpidevTrace *self = (SpidevTrace *)bus;
    return bus_connect(self->real_bus, connected, error) &&
           bus_connect(catch_up(self), connected, error);
}

static gboolean spidev_trace_set_line(Bus *bus, BusLine line, gboolean high, GError **error)
{
    SpidevTrace *self = (SpidevTrace *)bus;
    return bus_set_line(self->real_bus, line, high, error) &&
           bus_set_line(catch_up(self), line, high, error);
}

static gboolean spidev_trace_write(Bus *bus, BusRegister target, const guint8 *bytes, gsize n,
                                   GError **error)
{
    SpidevTrace *self = (SpidevTrace *)bus;
    return bus_write(self->real_bus, target, bytes, n, error) &&
           bus_write(catch_up(self), target, bytes, n, error);
}

static gboolean spidev_trace_read(Bus *bus, BusRegister target, guint8 *bytes, gsize n,
                                  GError **error)
{
    SpidevTrace *self = (SpidevTrace *)bus;
    g_autofree guint8 *again = g_malloc(n);
    self->received = bytes;
    self->bits_sampled = 0;
    return bus_read(self->real_bus, target, bytes, n, error) &&
           bus_read(catch_up(self), target, again, n, error);
}

static void spidev_trace_free(Bus *bus)
{
    SpidevTrace *self = (SpidevTrace *)bus;
    bus_free(self->real_bus);
    bus_free(self->drawn_bus);
    g_free(self);
}

Bus *spidev_trace_new(Bus *bus, const ModuleConfig *config, Clock *clock, Trace *trace)
{
    static const BusOps bus_ops = {spidev_trace_connect, spidev_trace_set_line, spidev_trace_write,
                                   spidev_trace_read, spidev_trace_free};
    static const PinsOps pins_ops = {pins_enable, pins_set_control, pins_drive_data,
                                     pins_release_data, pins_sample_data};
    static const ClockOps clock_ops = {drawn_now_ns, drawn_delay_ns};
    SpidevTrace *self = g_new0(SpidevTrace, 1);
    *self = (SpidevTrace){
        .bus.ops = &bus_ops,
        .real_bus = bus,
        .real_clock = clock,
        .real_ns = clock_now_ns(clock),
        .pins.ops = &pins_ops,
        .clock.ops = &clock_ops,
    };
    Pins *traced = trace_attach(trace, &self->pins, &self->clock,
                                "The edges of CS0, SCK and SDA are synthesised from spidev "
                                "transfers at their nominal speed, and were not observed.");
    self->drawn_bus = pin_bus_new(config, traced, &self->clock);
    return &self->bus;
}
