/* The UC1604C, on 4-wire SPI. Every byte goes out through the gate, never straight to the bus. */
#include "drivers/controllers/controller_private.h"
#include "drivers/controllers/uc1604_gate.h"
#include "drivers/font.h"

#include <math.h>

#define COLUMNS 192U
#define FULL_PAGES 8U /* the 65th row is bit 0 of one more */
#define PROOF_CELLS 4U
#define CHARACTER_WIDTH (FONT_WIDTH + 1)

#define POWER_INTERNAL_PUMP 0x07
#define RAM_WRAP_AROUND 0x01
#define MAPPING_MIRROR_Y 0x04

/* MX, MY, WA and DE in the first status byte, and what the set-up makes them. */
#define STATUS_SETTINGS 0x78
#define STATUS_AS_SET_UP 0x30

#define RESET_LOW_NS (3 * NS_PER_US)
#define RESET_RECOVERY_NS (6 * NS_PER_MS)
/* No sheet gives a time for the capacitors to drain in reset. */
#define DRAIN_NS (5 * NS_PER_MS)

#define VLCD_CEILING_VOLTS 11.5
#define LOWEST_BIAS 6U

/* VLCD at 25 °C by bias, from the sheet of the sibling UC1609C. */
static const struct {
    double base_volts;
    double step_volts;
} vlcd[] = {{4.821, 0.012266}, {5.619, 0.014298}, {6.420, 0.016343}, {7.217, 0.018378}};

typedef struct {
    Controller base;
    Uc1604Gate gate;
} Uc1604;

static Uc1604Gate *gate_of(Controller *self)
{
    return &((Uc1604 *)self)->gate;
}

static gboolean command(Controller *self, guint8 opcode, GError **error)
{
    return uc1604_gate_command(gate_of(self), &opcode, 1, error);
}

static gboolean seek(Controller *self, guint address, GError **error)
{
    guint column = address % COLUMNS;
    const guint8 commands[] = {
        (guint8)(UC1604_SET_PAGE | (address / COLUMNS & 0x0F)),
        (guint8)(UC1604_SET_COLUMN_LOW | (column & 0x0F)),
        (guint8)(UC1604_SET_COLUMN_HIGH | column >> 4),
    };
    return uc1604_gate_command(gate_of(self), commands, sizeof commands, error);
}

/* How many cells lie between the one at `offset` and the end of its page or of the region. Each
 * page is addressed afresh, since the sheet does not say how the address wraps into the ninth. */
static guint run_length(const RamRegion *region, guint offset)
{
    return MIN(region->size - offset, COLUMNS - (region->address + offset) % COLUMNS);
}

static gboolean uc1604_ram_write(Controller *self, const RamRegion *region, const guint8 *bytes,
                                 GError **error)
{
    for (guint offset = 0; offset < region->size; offset += run_length(region, offset)) {
        if (!seek(self, region->address + offset, error) ||
            !uc1604_gate_data(gate_of(self), &bytes[offset], run_length(region, offset), error))
            return FALSE;
    }
    return TRUE;
}

static gboolean uc1604_ram_read(Controller *self, const RamRegion *region, guint8 *bytes,
                                GError **error)
{
    for (guint offset = 0; offset < region->size; offset += run_length(region, offset)) {
        guint8 stale; /* the first byte after a change of address */
        if (!seek(self, region->address + offset, error) ||
            !command(self, UC1604_READ_DATA, error) ||
            !bus_read(self->bus, BUS_DATA, &stale, 1, error) ||
            !bus_read(self->bus, BUS_DATA, &bytes[offset], run_length(region, offset), error))
            return FALSE;
    }
    return TRUE;
}

static gboolean set_up(Controller *self, GError **error)
{
    /* The potentiometer starts at its lowest, so the glass is safe until a voltage is chosen. */
    const guint8 commands[] = {
        UC1604_SET_POWER | POWER_INTERNAL_PUMP,
        UC1604_SET_POTENTIOMETER,
        0,
        (guint8)(UC1604_SET_BIAS | (self->config.bias - LOWEST_BIAS)),
        UC1604_SET_MAPPING | MAPPING_MIRROR_Y,
        UC1604_SET_RAM_CONTROL | RAM_WRAP_AROUND,
    };
    return uc1604_gate_command(gate_of(self), commands, sizeof commands, error);
}

static gboolean check_status(Controller *self, GError **error)
{
    guint8 status[2];
    if (!command(self, UC1604_GET_STATUS, error) ||
        !bus_read(self->bus, BUS_CONTROL, status, sizeof status, error))
        return FALSE;
    self->answered = status[0] != 0 || status[1] != 0;
    return (status[0] & STATUS_SETTINGS) == STATUS_AS_SET_UP ||
           controller_fail(self, error, "status %02X %02X does not show the settings just made",
                           status[0], status[1]);
}

/* Writes NOPs as data, and then their complement, which as an opcode only sets the column: RAM
 * that kept NOPs from an earlier run proves nothing. One cell that follows both is enough, so that
 * a bad cell is left for the RAM test to name. */
static gboolean prove_cd(Controller *self, GError **error)
{
    static const RamRegion region = {"RAM", 0, PROOF_CELLS, 0xFF};
    static const guint8 marks[] = {UC1604_NOP, UC1604_NOP ^ 0xFF};
    guint8 found[G_N_ELEMENTS(marks)][PROOF_CELLS];
    for (gsize i = 0; i < G_N_ELEMENTS(marks); i++) {
        memset(found[i], marks[i], PROOF_CELLS);
        if (!uc1604_ram_write(self, &region, found[i], error) ||
            !uc1604_ram_read(self, &region, found[i], error))
            return FALSE;
    }
    for (guint cell = 0; cell < PROOF_CELLS; cell++)
        gate_of(self)->cd_proven |= found[0][cell] == marks[0] && found[1][cell] == marks[1];
    return gate_of(self)->cd_proven ||
           controller_fail(self, error,
                           "data %02X and %02X reads back as %02X and %02X: CD or the data path "
                           "is faulty",
                           marks[0], marks[1], found[0][0], found[1][0]);
}

static gboolean uc1604_start(Controller *self, GError **error)
{
    *gate_of(self) = (Uc1604Gate){.bus = self->bus};
    return controller_pulse_reset(self, RESET_LOW_NS, RESET_RECOVERY_NS, error) &&
           set_up(self, error) && check_status(self, error) && prove_cd(self, error);
}

static gboolean uc1604_stop(Controller *self, GError **error)
{
    return command(self, UC1604_SET_DISPLAY, error);
}

static gboolean uc1604_release(Controller *self, GError **error)
{
    if (!bus_set_line(self->bus, BUS_LINE_RESET, FALSE, error))
        return FALSE;
    clock_delay_ns(self->clock, DRAIN_NS);
    return TRUE;
}

static gboolean uc1604_ram_map(G_GNUC_UNUSED Controller *self, GArray *regions,
                               G_GNUC_UNUSED GError **error)
{
    static const RamRegion map[] = {
        {"RAM", 0, (FULL_PAGES * COLUMNS), 0xFF},
        {"RAM", (FULL_PAGES * COLUMNS), COLUMNS, 0x01},
    };
    g_array_append_vals(regions, map, G_N_ELEMENTS(map));
    return TRUE;
}

/* Switching the display off would stop the charge pump, so the all-on picture is inverted. */
static gboolean uc1604_blank(Controller *self, gboolean blank, GError **error)
{
    return command(self, blank ? UC1604_SET_INVERSE | 1 : UC1604_SET_INVERSE, error);
}

static gboolean uc1604_show(Controller *self, const Bitmap *picture, GError **error)
{
    guint8 pages[FULL_PAGES + 1][COLUMNS] = {0};
    for (guint y = 0; y < picture->height; y++) {
        for (guint x = 0; x < picture->width; x++)
            pages[y / 8][x] |= (guint8)(bitmap_get(picture, x, y) << y % 8);
    }
    RamRegion region = {"RAM", 0, (picture->height + 7) / 8 * COLUMNS, 0xFF};
    return uc1604_ram_write(self, &region, (const guint8 *)pages, error) &&
           uc1604_blank(self, FALSE, error) && command(self, UC1604_SET_DISPLAY | 1, error);
}

static guint uc1604_character_width(G_GNUC_UNUSED const ModuleConfig *config)
{
    return CHARACTER_WIDTH;
}

static gboolean uc1604_show_characters(Controller *self, CharacterPage *page, GError **error)
{
    page->dots = bitmap_new(self->config.width, self->config.height);
    for (guint y = 0; y < page->rows * CHARACTER_HEIGHT; y++) {
        for (guint column = 0; column < page->columns; column++) {
            guint8 code = page->codes[y / CHARACTER_HEIGHT * page->columns + column];
            guint8 bits = font_row(code, y % CHARACTER_HEIGHT);
            for (guint x = 0; x < FONT_WIDTH; x++)
                bitmap_set(page->dots, column * CHARACTER_WIDTH + x, y, bits << x & 0x10);
        }
    }
    return uc1604_show(self, page->dots, error);
}

static gboolean uc1604_set_vop(Controller *self, double volts, double max_volts, GError **error)
{
    double base_volts = vlcd[self->config.bias - LOWEST_BIAS].base_volts;
    double step_volts = vlcd[self->config.bias - LOWEST_BIAS].step_volts;
    if (max_volts < base_volts)
        return fixture_error_refuse(error, "at 1/%u bias VLCD starts at %.2f V, above %.2f V",
                                    self->config.bias, base_volts, max_volts);

    double ceiling_volts = MIN(max_volts, VLCD_CEILING_VOLTS);
    double wanted_step = (MIN(volts, ceiling_volts) - base_volts) / step_volts;
    guint best = 0;
    for (guint step = 1; step <= G_MAXUINT8 && base_volts + step * step_volts <= ceiling_volts;
         step++) {
        if (!uc1604_gate_is_dangerous((guint8)step) &&
            fabs(step - wanted_step) < fabs(best - wanted_step))
            best = step;
    }
    const guint8 commands[] = {UC1604_SET_POTENTIOMETER, (guint8)best};
    return uc1604_gate_command(gate_of(self), commands, sizeof commands, error);
}

const ControllerOps uc1604_ops = {
    .size = sizeof(Uc1604),
    .first_code = FONT_FIRST_CODE,
    .n_codes = FONT_CODES,
    .start = uc1604_start,
    .stop = uc1604_stop,
    .release = uc1604_release,
    .ram_map = uc1604_ram_map,
    .ram_write = uc1604_ram_write,
    .ram_read = uc1604_ram_read,
    .show = uc1604_show,
    .blank = uc1604_blank,
    .character_width = uc1604_character_width,
    .show_characters = uc1604_show_characters,
    .set_vop = uc1604_set_vop,
};
