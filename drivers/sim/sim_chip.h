/* A controller at its pins. Timed edges go in; RAM, dots and violations come out. It needs no
 * fixture around it, and takes its limits from its own datasheet, never from ModuleConfig.timing.
 */
#pragma once

#include "drivers/bus/pins.h"
#include "drivers/clock.h"
#include "drivers/module_config.h"
#include "drivers/sim/sim_port.h"
#include "drivers/sim/sim_ram.h"

/* The widest row of dots, with room for a last byte that the glass cuts. */
#define SIM_CHIP_MAX_ROW 648

typedef struct SimChip SimChip;

typedef struct {
    gsize size;       /* of the model's own struct, which starts with a SimChip */
    guint idle_lines; /* the control lines' levels until the first edge */
    /* Sets the port's limits and makes the RAM. */
    void (*build)(SimChip *chip);
    void (*power)(SimChip *chip, guint64 now_ns, gboolean on);
    /* `chip->lines` holds the new levels, and `moved` the lines that changed. */
    void (*follow)(SimChip *chip, guint64 now_ns, guint moved);
    /* Of a parallel chip: a real one gave `levels` in the read that is under way. If that says
     * "ready", it was quicker than the model, and the host is right to go on. */
    void (*see_answer)(SimChip *chip, guint8 levels);
    void (*draw_row)(const SimChip *chip, guint y, guint8 *dots);
    gboolean (*find_cell)(const SimChip *chip, guint address, guint *cell, GError **error);
} SimChipOps;

struct SimChip {
    const SimChipOps *ops;
    ModuleConfig config;
    SimPort port;
    SimRam ram; /* a 7066U's DDRAM */
    guint lines;
    guint64 powered_ns;
    guint64 reset_moved_ns;

    /* What can be seen from outside. */
    gboolean powered;
    gboolean initialised; /* far enough for a drive voltage */
    gboolean display_on;
    guint64 changed_ns; /* when the dots may last have changed */
    double vlcd_volts;  /* of a chip that makes its own */

    double vlcd_max_volts; /* a module may lower this */

    /* Faults, besides those of the port and the RAM. */
    guint n_character_cells; /* 0 where there is no ROM */
    guint8 *missing_cells;   /* a flag for each: it cannot show a ROM glyph */
    gboolean cd_stuck_low;
    SimStuckBits stuck_in_data_path;
};

extern const SimChipOps sim_st7066_ops;
extern const SimChipOps sim_t6963_ops;
extern const SimChipOps sim_uc1604_ops;

/* Unpowered. `config` must pass module_config_check(), and `log` must outlive the chip. */
SimChip *sim_chip_new(const ModuleConfig *config, SimLog *log);
void sim_chip_free(SimChip *chip);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SimChip, sim_chip_free)

/* It comes up with its control lines idle and /RST low. Times never go back. */
void sim_chip_set_power(SimChip *chip, guint64 now_ns, gboolean on);

/* The levels of all control lines, as PIN_ bits. */
static inline void sim_chip_set_control(SimChip *chip, guint64 now_ns, guint levels)
{
    guint moved = levels ^ chip->lines;
    chip->lines = levels;
    if (chip->powered)
        chip->ops->follow(chip, now_ns, moved);
}

static inline void sim_chip_drive_data(SimChip *chip, guint64 now_ns, guint8 levels)
{
    sim_port_set_input(&chip->port, now_ns, TRUE, levels);
}

static inline void sim_chip_release_data(SimChip *chip, guint64 now_ns)
{
    sim_port_set_input(&chip->port, now_ns, FALSE, 0);
}

static inline guint8 sim_chip_sample_data(const SimChip *chip, guint64 now_ns)
{
    return chip->powered ? sim_port_sample(&chip->port, now_ns) : chip->port.input;
}

/* The dots that the chip selects in one row. `dots` holds SIM_CHIP_MAX_ROW. */
void sim_chip_draw_row(const SimChip *chip, guint y, guint8 *dots);

/* The place in `chip->ram` of an address as RamRegion counts them. One without a cell is refused,
 * naming those that have one. */
gboolean sim_chip_find_cell(const SimChip *chip, guint address, guint *cell, GError **error);

/* A stuck data line garbles the commands and status of a host that does everything right. Rules
 * about their order then say nothing about the host, and are not applied. */
gboolean sim_chip_is_garbled(const SimChip *chip);

/* For the models. */

void sim_chip_breach_protocol(const SimChip *chip, guint64 now_ns, const char *rule);
/* Call it when /RST has moved, and when it rises check that it was low for `min_low_ns`. */
void sim_chip_time_reset(SimChip *chip, guint64 now_ns, guint64 min_low_ns);
void sim_chip_make_character_cells(SimChip *chip, guint n);
