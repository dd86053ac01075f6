/* What the parallel and the serial bus have in common. */
#pragma once

#include "drivers/bus/pin_bus.h"

typedef struct {
    Bus bus;
    Pins *pins;
    Clock *clock;
    guint idle; /* the control lines between transfers, with /RST and FS low */
    guint control;
    gboolean connected;
    gboolean driving;
    guint8 data;
} PinBus;

/* Each returns a struct that starts with a PinBus, and that pin_bus_free() can free. */
PinBus *parallel_bus_new_6800(const BusTiming *timing, guint bus_bits);
PinBus *parallel_bus_new_8080(const BusTiming *timing);
PinBus *spi_bus_new(const BusTiming *timing);

gboolean pin_bus_connect(Bus *bus, gboolean connected, GError **error);
gboolean pin_bus_set_line(Bus *bus, BusLine line, gboolean high, GError **error);
void pin_bus_free(Bus *bus);

/* What is left of `total_ns` once `spent_ns` have gone by. */
static inline guint pin_bus_remainder_ns(guint total_ns, guint spent_ns)
{
    return total_ns > spent_ns ? total_ns - spent_ns : 0;
}

/* A disconnected bus reads as a dead module does, so using one must be the station's error. */
static inline gboolean pin_bus_check_connected(const PinBus *self, GError **error)
{
    return self->connected || fixture_error_refuse(error, "the bus is not connected");
}

/* The control lines at rest, with /RST and FS as they were last set. */
static inline guint pin_bus_resting(const PinBus *self)
{
    return self->idle | (self->control & (PIN_RESET | PIN_FONT));
}

/* These three leave out a call that would change nothing, since each is a system call on GPIO. */

static inline gboolean pin_bus_set_control(PinBus *self, guint levels, GError **error)
{
    if (levels != self->control && !self->pins->ops->set_control(self->pins, levels, error))
        return FALSE;
    self->control = levels;
    return TRUE;
}

static inline gboolean pin_bus_drive(PinBus *self, guint8 levels, GError **error)
{
    if (self->driving && levels == self->data)
        return TRUE;
    if (!self->pins->ops->drive_data(self->pins, levels, error))
        return FALSE;
    self->driving = TRUE;
    self->data = levels;
    return TRUE;
}

static inline gboolean pin_bus_release(PinBus *self, GError **error)
{
    if (self->driving && !self->pins->ops->release_data(self->pins, error))
        return FALSE;
    self->driving = FALSE;
    return TRUE;
}

/* Sets the control lines, and keeps them so for `ns`. */
static inline gboolean pin_bus_hold(PinBus *self, guint levels, guint ns, GError **error)
{
    if (!pin_bus_set_control(self, levels, error))
        return FALSE;
    clock_delay_ns(self->clock, ns);
    return TRUE;
}
