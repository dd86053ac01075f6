/* A Bus on the kernel's SPI, in mode 0, for the UC1604C. */
#pragma once

#include "drivers/bus/wiring.h"

/* `pins` has CD, /RST and the level shifter. It and `clock` must outlive the bus. */
Bus *spidev_bus_new(const Wiring *wiring, const BusTiming *timing, Pins *pins, Clock *clock,
                    GError **error);

/* Opens the device and tries its mode, which sends nothing. Not while a bus is using it. */
gboolean spidev_bus_check(const Wiring *wiring, GError **error);

/* `timing` with the write and read cycles that the kernel is asked for. */
BusTiming spidev_bus_timing(const Wiring *wiring, const BusTiming *timing);
