/* The wires to a module's socket. A call takes effect before it returns and keeps no timing of its
 * own: that is the bus's job. One thread at a time. */
#pragma once

#include "drivers/errors.h"

/* The control lines, as bits that are set for a high level. Lines that no module has both of share
 * a wire. */
enum {
    PIN_REGISTER = 1 << 0, /* RS, C/D or CD */
    PIN_RW = 1 << 1,
    PIN_WR = PIN_RW,
    PIN_E = 1 << 2,
    PIN_RD = PIN_E,
    PIN_SCK = PIN_E,
    PIN_SELECT = 1 << 3, /* /CE or CS0 */
    PIN_RESET = 1 << 4,
    PIN_FONT = 1 << 5,
};

/* The data lines are DB7 to DB0, and are pulled down. A serial module's SDA is DB0. */
#define PIN_SDA 0x01U

typedef struct Pins Pins;

typedef struct {
    /* The level shifters. While they are off, nothing that is set here reaches the module. */
    gboolean (*enable)(Pins *pins, gboolean on, GError **error);
    /* All control lines at once. */
    gboolean (*set_control)(Pins *pins, guint levels, GError **error);
    gboolean (*drive_data)(Pins *pins, guint8 levels, GError **error);
    /* Turns the data lines round, so that the module may drive them. */
    gboolean (*release_data)(Pins *pins, GError **error);
    gboolean (*sample_data)(Pins *pins, guint8 *levels, GError **error);
} PinsOps;

struct Pins {
    const PinsOps *ops;
};
