/* What the drivers need to know about a module. The station fills it from the product file. */
#pragma once

#include <glib.h>

typedef enum {
    CHIP_ST7066U,
    CHIP_NT7066U,
    CHIP_T6963C,
    CHIP_RA6963,
    CHIP_UC1604C,
} Chip;

/* Shortest times that the bus must keep, in nanoseconds. */
typedef struct {
    guint cycle_ns;
    guint pulse_ns;
    guint setup_ns; /* of RS, R/W, C/D and chip select, before the strobe */
    guint hold_ns;
    guint data_setup_ns;
    guint data_hold_ns;
    guint access_ns; /* from the strobe until read data is valid */
    guint read_cycle_ns;
    guint read_pulse_ns;
} BusTiming;

typedef struct {
    Chip chip;
    guint width; /* in dots; a character module's gaps are not counted */
    guint height;
    guint columns; /* in characters of 5 × 8 dots; 0 on a graphic module */
    guint rows;
    guint bus_bits;   /* 7066U: 4 or 8 */
    guint font_width; /* 6963: 6 or 8 */
    guint ram_bytes;  /* 6963: the RAM known to be fitted; 0 leaves it to the probe */
    guint bias;       /* UC1604C: 6 to 9 */
    BusTiming timing;
} ModuleConfig;

/* A geometry or an option that the chip cannot have is a FIXTURE_ERROR_REFUSED. */
gboolean module_config_check(const ModuleConfig *config, GError **error);
