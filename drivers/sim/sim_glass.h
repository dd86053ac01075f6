/* The liquid crystal in front of a chip: which dots show, how much light they pass, and how slowly
 * that changes. */
#pragma once

#include "drivers/bitmap.h"
#include "drivers/sim/sim_chip.h"
#include "drivers/sim/sim_module.h"

typedef struct SimGlass SimGlass;

/* Both must outlive it. Later changes to the module's optical figures take effect. */
SimGlass *sim_glass_new(const SimModule *module, const SimChip *chip);
void sim_glass_free(SimGlass *glass);

/* A line of dots that is never selected. The photometer's spot is taken to miss it. */
void sim_glass_open_row(SimGlass *glass, guint y);
void sim_glass_open_column(SimGlass *glass, guint x);

Bitmap *sim_glass_look(const SimGlass *glass, double vop_volts);
/* Between a selected dot and any other, once both have settled. */
double sim_glass_contrast(const SimGlass *glass, double vop_volts);

/* Moves the spot, across the active area from 0 to 1. */
void sim_glass_aim(SimGlass *glass, double x, double y);
/* Takes note of what the chip shows. Call it before any time that matters to the crystal passes. */
void sim_glass_follow(SimGlass *glass);
/* The share of the backlight that passes at the spot. */
double sim_glass_transmittance(SimGlass *glass, guint64 now_ns, double vop_volts);
