#include "drivers/bus/wiring.h"

#include "drivers/bus/gpio_pins.h"
#include "drivers/bus/pin_bus.h"
#include "drivers/bus/pin_names.h"
#include "drivers/bus/spidev_bus.h"
#include "drivers/bus/spidev_trace.h"

G_STATIC_ASSERT(WIRE_N_CONTROL == PIN_NAMES_CONTROL && 1 << WIRE_FONT == PIN_FONT);

/* A bus that owns its pins. */
typedef struct {
    Bus bus;
    Bus *inner;
    Pins *pins;
} WiredBus;

/* A fixture may serve several modules, and only the UC1604C has a use for its spidev. */
static gboolean uses_spidev(const Wiring *wiring, const ModuleConfig *config)
{
    return wiring->spidev != NULL && config->chip == CHIP_UC1604C;
}

/* The module's lines that are on GPIO. */
static PinNames names_on_gpio(const Wiring *wiring, const ModuleConfig *config)
{
    PinNames names = *pin_names_for(config);
    if (uses_spidev(wiring, config))
        names.control[WIRE_STROBE] = names.control[WIRE_SELECT] = names.data[0] = NULL;
    return names;
}

static void list_missing(GString *list, const char *const *names, const GpioLine *lines, guint n)
{
    for (guint i = 0; i < n; i++) {
        if (names[i] != NULL && !gpio_line_is_wired(&lines[i]))
            g_string_append_printf(list, "%s%s", list->len > 0 ? ", " : "", names[i]);
    }
}

gboolean wiring_check(const Wiring *wiring, const ModuleConfig *config, GError **error)
{
    PinNames names = names_on_gpio(wiring, config);
    g_autoptr(GString) missing = g_string_new(NULL);
    names.control[WIRE_FONT] = NULL;
    list_missing(missing, names.control, wiring->control, PIN_NAMES_CONTROL);
    list_missing(missing, names.data, wiring->data, PIN_NAMES_DATA);
    if (missing->len > 0)
        return fixture_error_refuse(error, "the module needs lines that are not wired: %s",
                                    missing->str);
    if (uses_spidev(wiring, config) && !gpio_line_is_wired(&wiring->enable))
        return fixture_error_refuse(error,
                                    "spidev keeps CS0 high, which would feed an unpowered module: "
                                    "wire a level shifter's enable line, or bit-bang the bus");
    return TRUE;
}

static void drop_unnamed(const char *const *names, GpioLine *lines, guint n)
{
    for (guint i = 0; i < n; i++) {
        if (names[i] == NULL)
            lines[i].line = NULL;
    }
}

static Pins *open_pins(const Wiring *wiring, const ModuleConfig *config, GError **error)
{
    PinNames names = names_on_gpio(wiring, config);
    Wiring used = *wiring;
    drop_unnamed(names.control, used.control, PIN_NAMES_CONTROL);
    drop_unnamed(names.data, used.data, PIN_NAMES_DATA);
    if (config->chip != CHIP_UC1604C || uses_spidev(wiring, config))
        used.miso.line = NULL;
    return gpio_pins_new(&used, error);
}

static Bus *open_inner(const Wiring *wiring, const ModuleConfig *config, Pins *pins, Clock *clock,
                       Trace *trace, GError **error)
{
    if (!uses_spidev(wiring, config)) {
        if (trace != NULL)
            pins =
                trace_attach(trace, pins, clock, "Each edge is timed as its GPIO call returned.");
        return pin_bus_new(config, pins, clock);
    }
    Bus *bus = spidev_bus_new(wiring, &config->timing, pins, clock, error);
    if (bus == NULL || trace == NULL)
        return bus;
    ModuleConfig drawn = *config;
    drawn.timing = spidev_bus_timing(wiring, &config->timing);
    return spidev_trace_new(bus, &drawn, clock, trace);
}

static gboolean wired_connect(Bus *bus, gboolean connected, GError **error)
{
    return bus_connect(((WiredBus *)bus)->inner, connected, error);
}

static gboolean wired_set_line(Bus *bus, BusLine line, gboolean high, GError **error)
{
    return bus_set_line(((WiredBus *)bus)->inner, line, high, error);
}

static gboolean wired_write(Bus *bus, BusRegister target, const guint8 *bytes, gsize n,
                            GError **error)
{
    return bus_write(((WiredBus *)bus)->inner, target, bytes, n, error);
}

static gboolean wired_read(Bus *bus, BusRegister target, guint8 *bytes, gsize n, GError **error)
{
    return bus_read(((WiredBus *)bus)->inner, target, bytes, n, error);
}

static void wired_free(Bus *bus)
{
    WiredBus *self = (WiredBus *)bus;
    bus_free(self->inner);
    gpio_pins_free(self->pins);
    g_free(self);
}

Bus *wiring_open_bus(const Wiring *wiring, const ModuleConfig *config, Clock *clock, Trace *trace,
                     GError **error)
{
    static const BusOps ops = {wired_connect, wired_set_line, wired_write, wired_read, wired_free};
    Pins *pins = wiring_check(wiring, config, error) ? open_pins(wiring, config, error) : NULL;
    if (pins == NULL)
        return NULL;
    WiredBus *self = g_new0(WiredBus, 1);
    *self = (WiredBus){{&ops}, open_inner(wiring, config, pins, clock, trace, error), pins};
    if (self->inner != NULL)
        return &self->bus;
    wired_free(&self->bus);
    return NULL;
}
