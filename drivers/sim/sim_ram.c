#include "drivers/sim/sim_ram.h"

void sim_ram_init(SimRam *ram, guint address_lines)
{
    guint size = 1U << address_lines;
    *ram = (SimRam){address_lines, size - 1, g_malloc0(size), g_malloc0(size)};
}

void sim_ram_clear(SimRam *ram)
{
    g_free(ram->cells);
    g_free(ram->stuck_low);
}

void sim_ram_scramble(SimRam *ram)
{
    for (guint cell = 0; cell < 1U << ram->address_lines; cell++)
        ram->cells[cell] = (guint8)((cell + 1) * 2654435761U >> 24);
}

void sim_ram_break_cell(SimRam *ram, guint address)
{
    ram->stuck_low[address] |= 0x01;
}

void sim_ram_break_line(SimRam *ram, guint line)
{
    ram->address_mask &= ~(1U << line);
}
