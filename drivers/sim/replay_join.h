/* Brings a 7066U's model to the state in which a recording finds the chip. */
#pragma once

#include "drivers/sim/sim_chip.h"

/* The control and data lines as a strobe ended. */
typedef struct {
    guint control;
    guint8 data;
} ReplayCycle;

/* Judges by the recording's first cycles whether the host is initialising the chip. If not, it sets
 * the chip up as that host must have done, in the 10 ms from `now_ns`, and returns TRUE. */
gboolean replay_join(SimChip *chip, guint64 now_ns, gboolean four_bits, const ReplayCycle *cycles,
                     guint n);
