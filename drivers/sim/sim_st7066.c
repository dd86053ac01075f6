/* The model of an ST7066U or NT7066U. */
#include "drivers/sim/sim_chip.h"
#include "drivers/sim/sim_rom.h"

#define POWER_ON_NS (40 * NS_PER_MS)
#define HOME_NS (1520 * NS_PER_US)
#define INSTRUCTION_NS (37 * NS_PER_US)
#define NT7066U_RAM_NS (43 * NS_PER_US)

#define CGRAM_SIZE 64U
#define SECOND_LINE 0x40U

/* GFC2002P, section 5.3. */
static const SimTiming st7066u_timing = {
    .write = {.cycle_ns = 1200, .pulse_ns = 140},
    .read = {.cycle_ns = 1200, .pulse_ns = 140},
    .hold_ns = 10,
    .data_setup_ns = 40,
    .data_hold_ns = 10,
    .access_ns = 100,
    .float_ns = 10,
};

/* GFC2002B, section 4.3. */
static const SimTiming nt7066u_timing = {
    .write = {.cycle_ns = 500, .pulse_ns = 230, .rest_ns = 230},
    .read = {.cycle_ns = 500, .pulse_ns = 230, .rest_ns = 230},
    .setup_ns = 40,
    .hold_ns = 10,
    .data_setup_ns = 60,
    .access_ns = 120,
    .float_ns = 5,
};

/* All zero is the state after power-on. */
typedef struct {
    gboolean four_bits;
    gboolean two_lines;
    gboolean decrement;
    gboolean shift_on_write;
    gboolean cursor_on;
    gboolean in_cgram;
    gboolean second_nibble;
    guint8 first_nibble;
    guint8 fetched; /* what a data read returns. A write does not refresh it */
    guint counter;
    guint shift;
    guint64 busy_until_ns;
} Registers;

typedef struct {
    SimChip chip;
    Registers reg;
    guint8 cgram[CGRAM_SIZE];
} St7066;

static guint line_length(const Registers *reg)
{
    return reg->two_lines ? 40 : 80;
}

static guint step_round(guint position, guint length, gboolean backwards)
{
    return (position + (backwards ? length - 1 : 1)) % length;
}

static void step_counter(Registers *reg, gboolean backwards)
{
    if (reg->in_cgram || !reg->two_lines) {
        reg->counter = step_round(reg->counter, reg->in_cgram ? CGRAM_SIZE : 80, backwards);
        return;
    }
    /* The sheets define no address past a line's end. Here such text stays out of sight. */
    if (reg->counter % SECOND_LINE >= 40) {
        reg->counter = step_round(reg->counter, 2 * SECOND_LINE, backwards);
        return;
    }
    /* The end of each line leads to the start of the other. */
    guint line = reg->counter / SECOND_LINE;
    guint position = step_round(line * 40 + reg->counter % SECOND_LINE, 80, backwards);
    reg->counter = position / 40 * SECOND_LINE + position % 40;
}

static void fetch(St7066 *self)
{
    Registers *reg = &self->reg;
    reg->fetched =
        reg->in_cgram ? self->cgram[reg->counter] : sim_ram_read(&self->chip.ram, reg->counter);
}

static void seek(St7066 *self, gboolean in_cgram, guint address)
{
    self->reg.in_cgram = in_cgram;
    self->reg.counter = address;
    fetch(self);
}

static void clear(St7066 *self)
{
    for (guint address = 0; address < 0x80; address++)
        sim_ram_write(&self->chip.ram, address, 0x20);
    self->reg.decrement = FALSE;
}

static void shift(St7066 *self, gboolean display, gboolean right)
{
    Registers *reg = &self->reg;
    if (display) {
        reg->shift = step_round(reg->shift, line_length(reg), right);
        return;
    }
    step_counter(reg, !right);
    fetch(self);
}

/* The highest set bit selects the instruction. Returns how long it takes. */
static guint64 execute(St7066 *self, guint8 code)
{
    Registers *reg = &self->reg;
    if (code & 0x80) {
        seek(self, FALSE, code & 0x7F);
    } else if (code & 0x40) {
        seek(self, TRUE, code & 0x3F);
    } else if (code & 0x20) {
        reg->four_bits = !(code & 0x10);
        reg->two_lines = (code & 0x08) != 0;
        self->chip.initialised = TRUE;
    } else if (code & 0x10) {
        shift(self, code & 0x08, code & 0x04);
    } else if (code & 0x08) {
        self->chip.display_on = (code & 0x04) != 0;
        reg->cursor_on = (code & 0x02) != 0;
    } else if (code & 0x04) {
        reg->decrement = !(code & 0x02);
        reg->shift_on_write = code & 0x01;
    } else if (code != 0) {
        if (code == 0x01)
            clear(self);
        reg->shift = 0;
        seek(self, FALSE, 0);
        return HOME_NS;
    }
    return INSTRUCTION_NS;
}

static guint64 ram_access_ns(const St7066 *self)
{
    return self->chip.config.chip == CHIP_NT7066U ? NT7066U_RAM_NS : INSTRUCTION_NS;
}

static guint64 store(St7066 *self, guint8 byte)
{
    Registers *reg = &self->reg;
    if (reg->in_cgram)
        self->cgram[reg->counter] = byte & 0x1F;
    else
        sim_ram_write(&self->chip.ram, reg->counter, byte);
    step_counter(reg, reg->decrement);
    if (reg->shift_on_write && !reg->in_cgram)
        shift(self, TRUE, reg->decrement);
    return ram_access_ns(self);
}

/* Counts one bus cycle, and tells whether it completes a byte. */
static gboolean completes_byte(Registers *reg)
{
    reg->second_nibble = reg->four_bits && !reg->second_nibble;
    return !reg->second_nibble;
}

static gboolean is_busy(const St7066 *self, guint64 now_ns)
{
    return now_ns + self->chip.port.slack_ns < self->reg.busy_until_ns;
}

static void take_write(St7066 *self, guint64 now_ns, gboolean is_data)
{
    SimChip *chip = &self->chip;
    Registers *reg = &self->reg;
    guint8 byte = sim_port_take_input(&chip->port, now_ns);
    if (!sim_port_require(&chip->port, now_ns, chip->powered_ns, POWER_ON_NS, "power-on wait"))
        return;
    if (is_busy(self, now_ns)) {
        sim_chip_breach_protocol(chip, now_ns, "written to while busy");
        return;
    }
    if (!completes_byte(reg)) {
        reg->first_nibble = byte & 0xF0;
        return;
    }
    if (reg->four_bits)
        byte = reg->first_nibble | byte >> 4;
    reg->busy_until_ns = now_ns + (is_data ? store(self, byte) : execute(self, byte));
    chip->changed_ns = now_ns;
}

static void begin_read(St7066 *self, guint64 now_ns, gboolean is_data)
{
    const Registers *reg = &self->reg;
    gboolean busy = is_busy(self, now_ns);
    if (is_data && busy)
        sim_chip_breach_protocol(&self->chip, now_ns, "data read while busy");
    guint byte = is_data ? reg->fetched : (busy ? 0x80 : 0) | reg->counter;
    if (reg->four_bits)
        byte = (reg->second_nibble ? byte << 4 : byte) & 0xF0;
    sim_port_set_output(&self->chip.port, now_ns, (guint8)byte);
}

static void end_read(St7066 *self, guint64 now_ns, gboolean is_data)
{
    if (!completes_byte(&self->reg) || !is_data)
        return;
    step_counter(&self->reg, self->reg.decrement);
    fetch(self);
    self->reg.busy_until_ns = now_ns + ram_access_ns(self);
}

static void st7066_follow(SimChip *chip, guint64 now_ns, guint moved)
{
    St7066 *self = (St7066 *)chip;
    SimStrobe direction = chip->lines & PIN_RW ? SIM_STROBE_READ : SIM_STROBE_WRITE;
    SimStrobe strobe = chip->lines & PIN_E ? direction : SIM_STROBE_NONE;
    gboolean address_moved = (moved & (PIN_REGISTER | PIN_RW)) != 0;
    gboolean was_data = ((chip->lines ^ moved) & PIN_REGISTER) != 0;

    switch (sim_port_follow_cycle(&chip->port, now_ns, strobe, address_moved)) {
    case SIM_CYCLE_WRITE_ENDED:
        take_write(self, now_ns, was_data);
        break;
    case SIM_CYCLE_READ_BEGAN:
        begin_read(self, now_ns, (chip->lines & PIN_REGISTER) != 0);
        break;
    case SIM_CYCLE_READ_ENDED:
        end_read(self, now_ns, was_data);
        break;
    case SIM_CYCLE_NOTHING:
        break;
    }
}

static void st7066_see_answer(SimChip *chip, guint8 levels)
{
    Registers *reg = &((St7066 *)chip)->reg;
    if (!(chip->lines & PIN_REGISTER) && !reg->second_nibble && !(levels & 0x80))
        reg->busy_until_ns = 0;
}

static guint8 cell_row(const St7066 *self, guint row, guint column, guint y)
{
    const Registers *reg = &self->reg;
    guint columns = self->chip.config.columns;
    if (row % 2 == 1 && !reg->two_lines)
        return 0;
    /* A four-row glass is two lines, each cut in half. */
    guint position = (row / 2 * columns + column + reg->shift) % line_length(reg);
    guint address = row % 2 * SECOND_LINE + position;
    if (y == 7 && reg->cursor_on && !reg->in_cgram && address == reg->counter)
        return 0x1F;
    guint code = sim_ram_read(&self->chip.ram, address);
    if (code < 0x10)
        return self->cgram[code % 8 * 8 + y];
    return self->chip.missing_cells[row * columns + column] ? 0 : sim_rom_7066_row(code, y);
}

static void st7066_draw_row(const SimChip *chip, guint y, guint8 *dots)
{
    for (guint column = 0; column < chip->config.columns; column++, dots += 5)
        sim_rom_spread(cell_row((const St7066 *)chip, y / 8, column, y % 8), 5, dots);
}

static gboolean st7066_find_cell(const SimChip *chip, guint address, guint *cell, GError **error)
{
    *cell = address;
    if (chip->config.rows == 1)
        return address < 0x50 || fixture_error_refuse(error, "DDRAM has cells at 0x00-0x4F");
    return (address < 0x68 && address % SECOND_LINE < 0x28) ||
           fixture_error_refuse(error, "DDRAM has cells at 0x00-0x27 and 0x40-0x67");
}

static void st7066_power(SimChip *chip, guint64 now_ns, G_GNUC_UNUSED gboolean on)
{
    St7066 *self = (St7066 *)chip;
    self->reg = (Registers){.busy_until_ns = now_ns + POWER_ON_NS};
    /* The chip's own reset clears DDRAM, but leaves CGRAM undefined. */
    for (guint i = 0; i < CGRAM_SIZE; i++)
        self->cgram[i] = i * 11 & 0x1F;
    clear(self);
}

static void st7066_build(SimChip *chip)
{
    chip->port.limits = chip->config.chip == CHIP_NT7066U ? nt7066u_timing : st7066u_timing;
    sim_ram_init(&chip->ram, 7);
    sim_chip_make_character_cells(chip, chip->config.columns * chip->config.rows);
}

const SimChipOps sim_st7066_ops = {
    .size = sizeof(St7066),
    .build = st7066_build,
    .power = st7066_power,
    .follow = st7066_follow,
    .see_answer = st7066_see_answer,
    .draw_row = st7066_draw_row,
    .find_cell = st7066_find_cell,
};
