/* Modules to test with: the five of the datasheets, and other shapes that their chips can drive. */
#pragma once

#include "drivers/sim/sim_module.h"

typedef enum {
    GFC2002B,
    GFC2002P,
    GFE128128A,
    GFG192065A,
    PG24064,
    GFC2002B_4_BIT,
    GFC2002P_4_BIT,
    GFE128128A_6X8,
    PG24064_8X8,
    TEXT_16X1,
    TEXT_16X1_4_BIT,
    TEXT_20X4,
    TEXT_40X2,
    T6963C_128X64_4K,
    UC1604C_128X64,
    N_MODULES,
} ModuleId;

SimModule modules_get(ModuleId id);
