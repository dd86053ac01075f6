/* The one interface through which every controller driver reaches its module, whether the wires
 * are a 6800 or 8080 parallel bus or 4-wire SPI. One thread at a time. */
#pragma once

#include "drivers/clock.h"

typedef enum {
    BUS_CONTROL, /* commands and status */
    BUS_DATA,
} BusRegister;

typedef enum {
    BUS_LINE_RESET, /* /RST: low resets */
    BUS_LINE_FONT,  /* FS */
} BusLine;

typedef struct Bus Bus;

typedef struct {
    gboolean (*connect)(Bus *bus, gboolean connected, GError **error);
    gboolean (*set_line)(Bus *bus, BusLine line, gboolean high, GError **error);
    gboolean (*write)(Bus *bus, BusRegister target, const guint8 *bytes, gsize n, GError **error);
    gboolean (*read)(Bus *bus, BusRegister target, guint8 *bytes, gsize n, GError **error);
    void (*free)(Bus *bus);
} BusOps;

struct Bus {
    const BusOps *ops;
};

/* Switches the level shifters on, with every line idle and /RST low, or off. No signal may
 * reach an unpowered module: connect after VDD is up, and disconnect before it goes. */
gboolean bus_connect(Bus *bus, gboolean connected, GError **error);

gboolean bus_set_line(Bus *bus, BusLine line, gboolean high, GError **error);

/* One bus cycle a byte. A 4-bit bus carries the upper four bits of each. */
gboolean bus_write(Bus *bus, BusRegister target, const guint8 *bytes, gsize n, GError **error);
gboolean bus_read(Bus *bus, BusRegister target, guint8 *bytes, gsize n, GError **error);

void bus_free(Bus *bus);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Bus, bus_free)
