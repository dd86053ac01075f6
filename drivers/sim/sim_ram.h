/* A static RAM that can have bad cells and dead address lines. Addresses past its end alias. */
#pragma once

#include <glib.h>

typedef struct {
    guint address_lines;
    guint address_mask; /* the lines that work */
    guint8 *cells;
    guint8 *stuck_low; /* for each cell */
} SimRam;

void sim_ram_init(SimRam *ram, guint address_lines);
void sim_ram_clear(SimRam *ram);

/* Fills it with what it holds at power-on: nothing useful, but the same on every run. */
void sim_ram_scramble(SimRam *ram);

/* Bit 0 of the cell stays low. */
void sim_ram_break_cell(SimRam *ram, guint address);
/* The line stays low. */
void sim_ram_break_line(SimRam *ram, guint line);

static inline guint8 sim_ram_read(const SimRam *ram, guint address)
{
    guint cell = address & ram->address_mask;
    return ram->cells[cell] & (guint8)~ram->stuck_low[cell];
}

static inline void sim_ram_write(SimRam *ram, guint address, guint8 byte)
{
    ram->cells[address & ram->address_mask] = byte;
}
