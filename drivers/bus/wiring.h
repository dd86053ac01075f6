/* How a module's bus is wired to the host, and the Bus that comes of it. */
#pragma once

#include "drivers/bus/bus.h"
#include "drivers/bus/gpio.h"
#include "drivers/bus/trace.h"

/* The control lines, in the order of their PIN_ bits. */
typedef enum {
    WIRE_REGISTER, /* RS, C/D or CD */
    WIRE_RW,       /* R/W or /WR */
    WIRE_STROBE,   /* E, /RD or SCK */
    WIRE_SELECT,   /* /CE or CS0 */
    WIRE_RESET,
    WIRE_FONT, /* FS; optional, as an adapter may strap it */
    WIRE_N_CONTROL,
} Wire;

/* The module's lines carry its own levels: mark one active-low only if the fixture inverts it.
 * Lines that the module does not have are left alone. */
typedef struct {
    GpioLine control[WIRE_N_CONTROL];
    GpioLine data[8]; /* DB0 to DB7; a 4-bit bus uses DB4 to DB7. Serial: [0] is SDA or MOSI */
    GpioLine miso;    /* optional: a bit-banged serial bus reads here instead of on SDA */

    /* The level shifters, each optional. Mark an /OE active-low. */
    GpioLine direction;   /* active: the data lines run from the host to the module */
    GpioLine data_enable; /* of the data shifter */
    GpioLine enable;      /* of the control shifter, or of both */

    /* A UC1604C on the kernel's SPI, which then has SCK, SDA and CS0. CD and /RST stay on GPIO.
     * CS0 idles high even when the module is off, so `enable` is needed. */
    const char *spidev;   /* such as "/dev/spidev0.0"; NULL to make every edge on GPIO */
    gboolean spidev_miso; /* MISO is wired. If not, reads need SPI_3WIRE */
    guint spidev_max_hz;  /* for long leads; 0 leaves the speed to the module's timing */
} Wiring;

/* Whether every line that the module needs is wired. Touches no device. */
gboolean wiring_check(const Wiring *wiring, const ModuleConfig *config, GError **error);

/* Takes the lines, with the shifters off and no signal on the module. Freeing the bus leaves them
 * so. `clock` and `trace` (optional) must outlive it; `wiring` need not. */
Bus *wiring_open_bus(const Wiring *wiring, const ModuleConfig *config, Clock *clock, Trace *trace,
                     GError **error);
