#include "drivers/sim/sim_chip.h"

static const SimChipOps *const models[] = {
    [CHIP_ST7066U] = &sim_st7066_ops, [CHIP_NT7066U] = &sim_st7066_ops,
    [CHIP_T6963C] = &sim_t6963_ops,   [CHIP_RA6963] = &sim_t6963_ops,
    [CHIP_UC1604C] = &sim_uc1604_ops,
};

SimChip *sim_chip_new(const ModuleConfig *config, SimLog *log)
{
    const SimChipOps *ops = models[config->chip];
    SimChip *chip = g_malloc0(ops->size);
    *chip = (SimChip){.ops = ops, .config = *config, .port.log = log};
    ops->build(chip);
    sim_port_reset(&chip->port);
    return chip;
}

void sim_chip_free(SimChip *chip)
{
    if (chip == NULL)
        return;
    sim_ram_clear(&chip->ram);
    g_free(chip->missing_cells);
    g_free(chip);
}

void sim_chip_set_power(SimChip *chip, guint64 now_ns, gboolean on)
{
    if (on == chip->powered)
        return;
    if (on) {
        chip->lines = chip->ops->idle_lines;
        chip->powered_ns = now_ns;
        chip->reset_moved_ns = now_ns;
        sim_ram_scramble(&chip->ram);
    }
    chip->ops->power(chip, now_ns, on);
    chip->powered = on;
    chip->initialised = FALSE;
    chip->display_on = FALSE;
    chip->vlcd_volts = 0;
    chip->changed_ns = now_ns;
    sim_port_reset(&chip->port);
}

void sim_chip_draw_row(const SimChip *chip, guint y, guint8 *dots)
{
    if (chip->display_on)
        chip->ops->draw_row(chip, y, dots);
    else
        memset(dots, 0, chip->config.width);
}

gboolean sim_chip_find_cell(const SimChip *chip, guint address, guint *cell, GError **error)
{
    return chip->ops->find_cell(chip, address, cell, error);
}

gboolean sim_chip_is_garbled(const SimChip *chip)
{
    return chip->port.stuck.low != 0 || chip->port.stuck.high != 0;
}

void sim_chip_breach_protocol(const SimChip *chip, guint64 now_ns, const char *rule)
{
    if (!sim_chip_is_garbled(chip))
        sim_log_breach(chip->port.log, now_ns, rule);
}

void sim_chip_time_reset(SimChip *chip, guint64 now_ns, guint64 min_low_ns)
{
    if (chip->lines & PIN_RESET)
        sim_port_require(&chip->port, now_ns, chip->reset_moved_ns, min_low_ns,
                         "reset pulse width");
    chip->reset_moved_ns = now_ns;
}

void sim_chip_make_character_cells(SimChip *chip, guint n)
{
    chip->n_character_cells = n;
    chip->missing_cells = g_malloc0(n);
}
