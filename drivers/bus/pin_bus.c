#include "drivers/bus/pin_bus_private.h"

static PinBus *new_for_chip(const ModuleConfig *config)
{
    switch (config->chip) {
    case CHIP_ST7066U:
    case CHIP_NT7066U:
        return parallel_bus_new_6800(&config->timing, config->bus_bits);
    case CHIP_T6963C:
    case CHIP_RA6963:
        return parallel_bus_new_8080(&config->timing);
    case CHIP_UC1604C:
        return spi_bus_new(&config->timing);
    }
    g_assert_not_reached();
}

Bus *pin_bus_new(const ModuleConfig *config, Pins *pins, Clock *clock)
{
    PinBus *self = new_for_chip(config);
    self->pins = pins;
    self->clock = clock;
    self->control = self->idle;
    return &self->bus;
}

gboolean pin_bus_connect(Bus *bus, gboolean connected, GError **error)
{
    PinBus *self = (PinBus *)bus;
    const PinsOps *ops = self->pins->ops;
    self->connected = FALSE;
    if (!connected)
        return ops->enable(self->pins, FALSE, error);

    /* The lines may be in any state, so nothing that is remembered about them is trusted. */
    if (!ops->release_data(self->pins, error) || !ops->set_control(self->pins, self->idle, error) ||
        !ops->enable(self->pins, TRUE, error))
        return FALSE;
    self->driving = FALSE;
    self->control = self->idle;
    self->connected = TRUE;
    return TRUE;
}

gboolean pin_bus_set_line(Bus *bus, BusLine line, gboolean high, GError **error)
{
    PinBus *self = (PinBus *)bus;
    guint pin = line == BUS_LINE_RESET ? PIN_RESET : PIN_FONT;
    return pin_bus_set_control(self, high ? self->control | pin : self->control & ~pin, error);
}

void pin_bus_free(Bus *bus)
{
    g_free(bus);
}
