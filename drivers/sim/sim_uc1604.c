/* The model of a UC1604C on 4-wire SPI. A cell's place in RAM is page × 256 + column. */
#include "drivers/sim/sim_chip.h"

#define COLUMNS 192U
#define PAGES 9U
#define ICON_PAGE 8U /* row 65, which has only bit 0 */

/* GFG192065A, sections 2.4 and 4.3, for a VDD of 2.5 V and more. */
#define VLCD_MAX_VOLTS 11.5
#define RESET_LOW_NS (3 * NS_PER_US)
#define RESET_RECOVERY_NS (6 * NS_PER_MS)
#define SELECT_SETUP_NS 5U
#define SELECT_HOLD_NS 5U
static const SimTiming timing = {
    .write = {.cycle_ns = 70, .pulse_ns = 20, .rest_ns = 20},
    .read = {.cycle_ns = 190, .pulse_ns = 80, .rest_ns = 80},
    .setup_ns = 5,
    .hold_ns = 10,
    .data_setup_ns = 20,
    .data_hold_ns = 10,
    .access_ns = 80,
    .float_ns = 30,
};

/* This chip's factory trim, in steps of the potentiometer. The status shows it as PMO. */
#define TRIM_STEPS_DOWN 2

typedef enum {
    LISTENING,
    GIVING_STATUS,
    GIVING_RAM,
} Direction;

typedef struct {
    guint page;
    guint column;
    guint scroll;
    guint potentiometer;
    guint bias;
    guint power;
    gboolean wrap_around;
    gboolean mirror_x;
    gboolean mirror_y;
    gboolean all_on;
    gboolean inverse;
    guint8 pending; /* an opcode that waits for its operand, or 0 */
    guint8 fetched; /* reads lag one byte behind the address */
} Registers;

typedef struct {
    Direction direction;
    guint bits; /* clocked so far in this byte */
    guint status_bytes;
    guint8 shifter;
} Frame;

typedef struct {
    SimChip chip;
    Registers reg;
    Frame frame;
    guint64 selected_ns;
    gboolean used; /* it has taken a byte since the last reset */
} Uc1604;

static void restore_defaults(Uc1604 *self)
{
    self->reg = (Registers){.potentiometer = 0x49, .bias = 3, .power = 6, .wrap_around = TRUE};
    self->chip.display_on = FALSE;
    self->chip.vlcd_volts = 0;
}

static void run_pump(Uc1604 *self, guint64 now_ns)
{
    static const double cv0_volts[] = {4.821, 5.619, 6.420, 7.217};
    static const double cpm_mv[] = {12.266, 14.298, 16.343, 18.378};
    SimChip *chip = &self->chip;
    const Registers *reg = &self->reg;
    double steps = MAX((int)reg->potentiometer - TRIM_STEPS_DOWN, 0);
    gboolean running = chip->display_on && (reg->power & 0x06) == 0x06;
    chip->vlcd_volts = running ? cv0_volts[reg->bias] + cpm_mv[reg->bias] / 1000 * steps : 0;
    if (chip->vlcd_volts > chip->vlcd_max_volts)
        sim_log_breach_with(chip->port.log, now_ns, "VLCD over its maximum", "%.2f V, over %.2f V",
                            chip->vlcd_volts, chip->vlcd_max_volts);
}

static gboolean is_forbidden(guint8 code)
{
    gboolean vendor = (code & 0xFC) == 0x30;
    gboolean test = (code & 0xFC) == 0xE4;
    gboolean mtp = (code & 0xFC) == 0xF4 || (code & 0xFE) == 0xF8;
    return vendor || test || mtp;
}

/* Any code that is not here does nothing. */
static void execute(Uc1604 *self, guint64 now_ns, guint8 code)
{
    Registers *reg = &self->reg;
    if (is_forbidden(code)) {
        sim_log_breach_with(self->chip.port.log, now_ns, "forbidden opcode", "%02X", code);
        reg->pending = code;
    } else if (code == 0x81 || (code >= 0xF1 && code <= 0xF3)) {
        reg->pending = code;
    } else if (code < 0x10) {
        reg->column = (reg->column & 0xF0) | code;
    } else if (code < 0x20) {
        reg->column = (code & 0x0FU) << 4 | (reg->column & 0x0F);
    } else if ((code & 0xF8) == 0x28) {
        reg->power = code & 0x07;
    } else if ((code & 0xC0) == 0x40) {
        reg->scroll = code & 0x3F;
    } else if ((code & 0xF8) == 0x88) {
        reg->wrap_around = code & 0x01;
    } else if ((code & 0xFE) == 0xA4) {
        reg->all_on = code & 0x01;
    } else if ((code & 0xFE) == 0xA6) {
        reg->inverse = code & 0x01;
    } else if ((code & 0xFE) == 0xAE) {
        self->chip.display_on = code & 0x01;
    } else if ((code & 0xF0) == 0xB0) {
        reg->page = code & 0x0F;
    } else if ((code & 0xF9) == 0xC0) {
        reg->mirror_x = (code & 0x02) != 0;
        reg->mirror_y = (code & 0x04) != 0;
    } else if (code == 0xE2) {
        restore_defaults(self);
    } else if ((code & 0xFC) == 0xE8) {
        reg->bias = code & 0x03;
    } else if (code >= 0xFE) {
        self->frame = (Frame){.direction = code == 0xFE ? GIVING_STATUS : GIVING_RAM};
    }
}

static void take_control(Uc1604 *self, guint64 now_ns, guint8 byte)
{
    guint8 opcode = self->reg.pending;
    self->reg.pending = 0;
    if (opcode == 0)
        execute(self, now_ns, byte);
    else if (opcode == 0x81)
        self->reg.potentiometer = byte;
    run_pump(self, now_ns);
}

/* Gives the cell at the address, if there is one, and moves the address on. */
static gboolean next_cell(Registers *reg, guint *cell)
{
    if (reg->column >= COLUMNS || reg->page >= PAGES)
        return FALSE;
    *cell = reg->page << 8 | (reg->mirror_x ? COLUMNS - 1 - reg->column : reg->column);
    if (reg->column + 1 < COLUMNS) {
        reg->column++;
    } else if (reg->wrap_around) {
        reg->column = 0;
        reg->page = (reg->page + 1) % PAGES;
    }
    return TRUE;
}

static guint8 through_data_path(const Uc1604 *self, guint cell, guint8 byte)
{
    byte = sim_stuck_bits_apply(self->chip.stuck_in_data_path, byte);
    return cell >> 8 == ICON_PAGE ? byte & 0x01 : byte;
}

static gboolean cd_is_high(const SimChip *chip)
{
    return chip->lines & PIN_REGISTER && !chip->cd_stuck_low;
}

static void take_byte(Uc1604 *self, guint64 now_ns, guint8 byte)
{
    SimChip *chip = &self->chip;
    if (!(chip->lines & PIN_RESET)) {
        sim_chip_breach_protocol(chip, now_ns, "accessed during reset");
        return;
    }
    if (!sim_port_require(&chip->port, now_ns, chip->reset_moved_ns, RESET_RECOVERY_NS,
                          "wait after reset"))
        return;
    guint cell;
    if (!cd_is_high(chip))
        take_control(self, now_ns, byte);
    else if (next_cell(&self->reg, &cell))
        sim_ram_write(&chip->ram, cell, through_data_path(self, cell, byte));
    self->used = TRUE;
    chip->changed_ns = now_ns;
}

static void finish_giving_byte(Uc1604 *self)
{
    guint cell;
    if (self->frame.direction == GIVING_STATUS) {
        if (++self->frame.status_bytes == 2)
            self->frame.direction = LISTENING;
    } else if (cd_is_high(&self->chip) && next_cell(&self->reg, &cell)) {
        self->reg.fetched = through_data_path(self, cell, sim_ram_read(&self->chip.ram, cell));
    }
}

static guint byte_to_give(const Uc1604 *self)
{
    const Registers *reg = &self->reg;
    if (self->frame.direction == GIVING_RAM)
        return reg->fetched;
    if (self->frame.status_bytes == 1)
        return 0x20 | TRIM_STEPS_DOWN;
    return (guint)(reg->mirror_x << 6 | reg->mirror_y << 5 | reg->wrap_around << 4 |
                   self->chip.display_on << 3);
}

static void clock_rises(Uc1604 *self, guint64 now_ns)
{
    SimPort *port = &self->chip.port;
    Frame *frame = &self->frame;
    gboolean listening = frame->direction == LISTENING;
    sim_port_require(port, now_ns, self->selected_ns, SELECT_SETUP_NS, "chip select set-up time");
    sim_port_begin_strobe(port, now_ns, listening ? SIM_STROBE_WRITE : SIM_STROBE_READ);
    port->address_taken_ns = now_ns;
    if (listening)
        frame->shifter =
            (guint8)((guint)frame->shifter << 1 | (sim_port_take_input(port, now_ns) & PIN_SDA));
    if (++frame->bits < 8)
        return;
    frame->bits = 0;
    if (listening)
        take_byte(self, now_ns, frame->shifter);
    else
        finish_giving_byte(self);
}

static void clock_falls(Uc1604 *self, guint64 now_ns)
{
    SimPort *port = &self->chip.port;
    sim_port_end_strobe(port, now_ns);
    if (self->frame.direction == LISTENING)
        sim_port_float(port, now_ns);
    else
        sim_port_set_output(port, now_ns, byte_to_give(self) >> (7 - self->frame.bits) & PIN_SDA);
}

static void follow_select(Uc1604 *self, guint64 now_ns)
{
    SimPort *port = &self->chip.port;
    if (self->chip.lines & PIN_SELECT)
        sim_port_require(port, now_ns, port->address_taken_ns, SELECT_HOLD_NS,
                         "chip select hold time");
    self->selected_ns = now_ns;
    self->frame = (Frame){0};
    sim_port_float(port, now_ns);
}

static void follow_reset(Uc1604 *self, guint64 now_ns)
{
    sim_chip_time_reset(&self->chip, now_ns, RESET_LOW_NS);
    restore_defaults(self);
    self->frame = (Frame){0};
    if (self->chip.lines & PIN_RESET)
        self->used = FALSE;
    self->chip.changed_ns = now_ns;
}

static void uc1604_follow(SimChip *chip, guint64 now_ns, guint moved)
{
    Uc1604 *self = (Uc1604 *)chip;
    if (moved & PIN_RESET)
        follow_reset(self, now_ns);
    if (moved & PIN_REGISTER)
        sim_port_move_address(&chip->port, now_ns);
    if (moved & PIN_SELECT)
        follow_select(self, now_ns);
    if (!(moved & PIN_SCK) || chip->lines & PIN_SELECT)
        return;
    if (chip->lines & PIN_SCK)
        clock_rises(self, now_ns);
    else
        clock_falls(self, now_ns);
}

static void uc1604_draw_row(const SimChip *chip, guint y, guint8 *dots)
{
    const Registers *reg = &((const Uc1604 *)chip)->reg;
    /* The glass is upright with MY set. Neither that nor scrolling moves the 65th row. */
    guint line = y == 64 ? y : ((reg->mirror_y ? y : 63 - y) + reg->scroll) % 64;
    for (guint x = 0; x < chip->config.width; x++) {
        int bit = sim_ram_read(&chip->ram, line / 8 << 8 | x) >> line % 8 & 1;
        dots[x] = (guint8)(reg->all_on | (bit ^ reg->inverse));
    }
}

static gboolean uc1604_find_cell(G_GNUC_UNUSED const SimChip *chip, guint address, guint *cell,
                                 GError **error)
{
    *cell = address / COLUMNS << 8 | address % COLUMNS;
    return address < PAGES * COLUMNS ||
           fixture_error_refuse(error, "RAM has cells at 0-%u (page x 192 + column)",
                                PAGES * COLUMNS - 1);
}

static void uc1604_power(SimChip *chip, guint64 now_ns, gboolean on)
{
    Uc1604 *self = (Uc1604 *)chip;
    gboolean in_reset = !(chip->lines & PIN_RESET) && now_ns - chip->reset_moved_ns >= RESET_LOW_NS;
    if (!on && self->used && !in_reset)
        sim_log_breach(chip->port.log, now_ns, "not reset before power-off");
    restore_defaults(self);
    self->frame = (Frame){0};
    self->selected_ns = SIM_LONG_AGO;
    self->used = FALSE;
}

static void uc1604_build(SimChip *chip)
{
    chip->port.limits = timing;
    chip->vlcd_max_volts = VLCD_MAX_VOLTS;
    sim_ram_init(&chip->ram, 12);
}

const SimChipOps sim_uc1604_ops = {
    .size = sizeof(Uc1604),
    .idle_lines = PIN_SELECT,
    .build = uc1604_build,
    .power = uc1604_power,
    .follow = uc1604_follow,
    .draw_row = uc1604_draw_row,
    .find_cell = uc1604_find_cell,
};
