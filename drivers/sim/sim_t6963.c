/* The model of a T6963C or RA6963, with its external RAM. */
#include "drivers/sim/sim_chip.h"
#include "drivers/sim/sim_rom.h"

#define USUAL_RAM_BYTES 8192U
#define LARGEST_RAM_BYTES 65536U

/* The module sheets give neither the clock nor execution times. These stand in for them: six clocks
 * at 1 MHz, and busy spells long enough that a host which does not poll is caught. */
#define RESET_LOW_NS (6 * NS_PER_US)
#define RESET_BUSY_NS NS_PER_MS
#define COMMAND_BUSY_NS (2 * NS_PER_US)

/* PG24064, section 6, and GFE128128A, section 4.3. */
static const SimTiming timing = {
    .write = {.pulse_ns = 80},
    .read = {.pulse_ns = 80},
    .setup_ns = 100,
    .hold_ns = 10,
    .data_setup_ns = 80,
    .data_hold_ns = 40,
    .access_ns = 150,
    .float_ns = 50,
};

typedef enum {
    AUTO_OFF,
    AUTO_READ,
    AUTO_WRITE,
} AutoMode;

typedef struct {
    guint home;
    guint area;
} Plane;

typedef struct {
    AutoMode auto_mode;
    gboolean seen_ready; /* the host has read a ready status since its last byte */
    guint64 busy_until_ns;
    guint8 operands[2]; /* the later one last */
    guint n_operands;
    guint8 fetched;
    guint address;
    guint glyph_offset;
    guint mode;
    gboolean text_on;
    gboolean graphics_on;
} Registers;

typedef struct {
    SimChip chip;
    Registers reg;
    Plane text; /* these two survive a reset */
    Plane graphics;
} T6963;

static const guint8 ready_bits[] = {[AUTO_OFF] = 0x03, [AUTO_READ] = 0x04, [AUTO_WRITE] = 0x08};

static guint8 status(T6963 *self, guint64 now_ns)
{
    if (!(self->chip.lines & PIN_RESET))
        return 0;
    self->reg.seen_ready = now_ns >= self->reg.busy_until_ns;
    return self->reg.seen_ready ? 0x20 | ready_bits[self->reg.auto_mode] : 0x20;
}

/* Whether the chip takes a byte now, in either direction. */
static gboolean admit(T6963 *self, guint64 now_ns)
{
    Registers *reg = &self->reg;
    if (G_LIKELY(reg->seen_ready)) {
        reg->seen_ready = FALSE;
        return TRUE;
    }
    if (!(self->chip.lines & PIN_RESET))
        sim_chip_breach_protocol(&self->chip, now_ns, "accessed during reset");
    else if (now_ns < reg->busy_until_ns)
        sim_chip_breach_protocol(&self->chip, now_ns, "accessed while busy");
    else
        sim_chip_breach_protocol(&self->chip, now_ns, "accessed without a status check");
    return FALSE;
}

static gboolean has_operands(const T6963 *self, guint64 now_ns, guint n)
{
    if (self->reg.n_operands < n)
        sim_chip_breach_protocol(&self->chip, now_ns, "command without its operands");
    return self->reg.n_operands >= n;
}

static void set_register(T6963 *self, guint8 code)
{
    guint8 low = self->reg.operands[0];
    guint word = (guint)self->reg.operands[1] << 8 | low;
    Plane *plane = code & 0x02 ? &self->graphics : &self->text;
    if (code == 0x22)
        self->reg.glyph_offset = low & 0x1F;
    else if (code == 0x24)
        self->reg.address = word;
    else if (code == 0x40 || code == 0x42)
        plane->home = word;
    else if (code == 0x41 || code == 0x43)
        plane->area = low;
}

/* C0 to C5: bit 0 reads; the address then goes up, or down with bit 1, or stays with bit 2. */
static void transfer(T6963 *self, guint64 now_ns, guint8 code)
{
    Registers *reg = &self->reg;
    if (code & 0x01)
        reg->fetched = sim_ram_read(&self->chip.ram, reg->address);
    else if (has_operands(self, now_ns, 1))
        sim_ram_write(&self->chip.ram, reg->address, reg->operands[1]);
    if (!(code & 0x04))
        reg->address = code & 0x02 ? reg->address - 1 : reg->address + 1;
}

static void change_bit(T6963 *self, guint8 code)
{
    guint bit = 1U << (code & 0x07);
    guint byte = sim_ram_read(&self->chip.ram, self->reg.address);
    sim_ram_write(&self->chip.ram, self->reg.address,
                  (guint8)(code & 0x08 ? byte | bit : byte & ~bit));
}

static void execute(T6963 *self, guint64 now_ns, guint8 code)
{
    Registers *reg = &self->reg;
    guint group = code & 0xF0;
    if (code == 0xB2) {
        reg->auto_mode = AUTO_OFF;
    } else if (reg->auto_mode != AUTO_OFF) {
        sim_chip_breach_protocol(&self->chip, now_ns, "command in auto mode");
    } else if (code == 0xB0 || code == 0xB1) {
        reg->auto_mode = code == 0xB0 ? AUTO_WRITE : AUTO_READ;
    } else if (group == 0x20 || group == 0x40) {
        if (has_operands(self, now_ns, 2))
            set_register(self, code);
    } else if (group == 0x80) {
        reg->mode = code & 0x0F;
        self->chip.initialised = TRUE;
    } else if (group == 0x90) {
        reg->graphics_on = (code & 0x08) != 0;
        reg->text_on = (code & 0x04) != 0;
        self->chip.display_on = reg->graphics_on || reg->text_on;
    } else if (code >= 0xC0 && code <= 0xC5) {
        transfer(self, now_ns, code);
    } else if (group == 0xF0) {
        change_bit(self, code);
    }
    reg->n_operands = 0;
    reg->busy_until_ns = now_ns + COMMAND_BUSY_NS;
}

static void take_write(T6963 *self, guint64 now_ns, gboolean is_command)
{
    Registers *reg = &self->reg;
    guint8 byte = sim_port_take_input(&self->chip.port, now_ns);
    if (!admit(self, now_ns))
        return;
    if (is_command) {
        execute(self, now_ns, byte);
    } else if (reg->auto_mode == AUTO_WRITE) {
        sim_ram_write(&self->chip.ram, reg->address++, byte);
    } else {
        reg->operands[0] = reg->operands[1];
        reg->operands[1] = byte;
        reg->n_operands++;
    }
    self->chip.changed_ns = now_ns;
}

static guint8 give_data(T6963 *self, guint64 now_ns)
{
    Registers *reg = &self->reg;
    if (admit(self, now_ns) && reg->auto_mode == AUTO_READ)
        reg->fetched = sim_ram_read(&self->chip.ram, reg->address++);
    return reg->fetched;
}

static void follow_reset(T6963 *self, guint64 now_ns)
{
    sim_chip_time_reset(&self->chip, now_ns, RESET_LOW_NS);
    self->reg = (Registers){.busy_until_ns = now_ns + RESET_BUSY_NS};
    self->chip.initialised = FALSE;
    self->chip.display_on = FALSE;
    self->chip.changed_ns = now_ns;
}

static SimStrobe decode_strobe(const SimChip *chip, guint64 now_ns)
{
    switch (chip->lines & (PIN_SELECT | PIN_WR | PIN_RD)) {
    case PIN_RD:
        return SIM_STROBE_WRITE;
    case PIN_WR:
        return SIM_STROBE_READ;
    case 0:
        sim_log_breach(chip->port.log, now_ns, "/RD and /WR low together");
        return SIM_STROBE_NONE;
    default:
        return SIM_STROBE_NONE;
    }
}

static void t6963_follow(SimChip *chip, guint64 now_ns, guint moved)
{
    T6963 *self = (T6963 *)chip;
    if (G_UNLIKELY(moved & PIN_RESET))
        follow_reset(self, now_ns);

    SimCycleEvent event = sim_port_follow_cycle(&chip->port, now_ns, decode_strobe(chip, now_ns),
                                                (moved & PIN_REGISTER) != 0);
    if (event == SIM_CYCLE_WRITE_ENDED)
        take_write(self, now_ns, ((chip->lines ^ moved) & PIN_REGISTER) != 0);
    else if (event == SIM_CYCLE_READ_BEGAN)
        sim_port_set_output(&chip->port, now_ns,
                            chip->lines & PIN_REGISTER ? status(self, now_ns)
                                                       : give_data(self, now_ns));
}

static void t6963_see_answer(SimChip *chip, guint8 levels)
{
    Registers *reg = &((T6963 *)chip)->reg;
    guint8 ready = ready_bits[reg->auto_mode];
    if (!(chip->lines & PIN_REGISTER))
        return;
    reg->seen_ready = (levels & ready) == ready;
    if (reg->seen_ready)
        reg->busy_until_ns = 0;
}

static guint text_bits(const T6963 *self, guint column, guint y)
{
    const SimChip *chip = &self->chip;
    guint code = sim_ram_read(&chip->ram, self->text.home + y / 8 * self->text.area + column);
    if (code >= 0x80 || self->reg.mode & 0x08)
        return sim_ram_read(&chip->ram, self->reg.glyph_offset << 11 | code << 3 | y % 8);

    guint columns = chip->config.width / chip->config.font_width;
    guint cell = y / 8 * columns + column;
    if (column < columns && cell < chip->n_character_cells && chip->missing_cells[cell])
        return 0;
    return sim_rom_6963_row(code, y % 8);
}

static guint screen_bits(const T6963 *self, guint column, guint y)
{
    const Registers *reg = &self->reg;
    if (!reg->graphics_on)
        return text_bits(self, column, y);
    guint graphics =
        sim_ram_read(&self->chip.ram, self->graphics.home + y * self->graphics.area + column);
    if (!reg->text_on)
        return graphics;
    guint text = text_bits(self, column, y);
    switch (reg->mode & 0x07) {
    case 0:
        return text | graphics;
    case 1:
        return text ^ graphics;
    case 3:
        return text & graphics;
    default:
        return text;
    }
}

static void t6963_draw_row(const SimChip *chip, guint y, guint8 *dots)
{
    /* The pin decides, whatever the module is said to use. */
    guint font_width = chip->lines & PIN_FONT ? 6 : 8;
    for (guint column = 0, x = 0; x < chip->config.width; column++, x += font_width)
        sim_rom_spread(screen_bits((const T6963 *)chip, column, y), font_width, &dots[x]);
}

static gboolean t6963_find_cell(const SimChip *chip, guint address, guint *cell, GError **error)
{
    guint size = 1U << chip->ram.address_lines;
    *cell = address;
    return address < size || fixture_error_refuse(error, "RAM has cells at 0-%u", size - 1);
}

static void t6963_power(SimChip *chip, G_GNUC_UNUSED guint64 now_ns, G_GNUC_UNUSED gboolean on)
{
    T6963 *self = (T6963 *)chip;
    self->reg = (Registers){0};
    self->text = self->graphics = (Plane){0};
}

/* The usual RAM, or the smallest that holds a screen of graphics and one of text. */
static guint default_ram_bytes(const ModuleConfig *config)
{
    guint columns = (config->width + config->font_width - 1) / config->font_width;
    guint needed = columns * (config->height + (config->height + 7) / 8);
    return CLAMP(1U << g_bit_storage(needed - 1), USUAL_RAM_BYTES, LARGEST_RAM_BYTES);
}

static void t6963_build(SimChip *chip)
{
    const ModuleConfig *config = &chip->config;
    guint ram_bytes = config->ram_bytes > 0 ? config->ram_bytes : default_ram_bytes(config);
    chip->port.limits = timing;
    sim_ram_init(&chip->ram, g_bit_storage(ram_bytes) - 1);
    sim_chip_make_character_cells(chip, config->width / config->font_width * (config->height / 8));
}

const SimChipOps sim_t6963_ops = {
    .size = sizeof(T6963),
    .idle_lines = PIN_SELECT | PIN_WR | PIN_RD,
    .build = t6963_build,
    .power = t6963_power,
    .follow = t6963_follow,
    .see_answer = t6963_see_answer,
    .draw_row = t6963_draw_row,
    .find_cell = t6963_find_cell,
};
