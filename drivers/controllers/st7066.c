/* The ST7066U and NT7066U character controllers, on an 8- or 4-bit bus. */
#include "drivers/controllers/controller_private.h"
#include "drivers/font.h"

enum {
    CLEAR = 0x01,
    ENTRY_INCREMENT = 0x06,
    DISPLAY_OFF = 0x08,
    DISPLAY_ON = 0x0C,
    FUNCTION_SET = 0x20,
    FUNCTION_TWO_LINES = 0x08,
    FUNCTION_EIGHT_BITS = 0x10,
    SET_CGRAM_ADDRESS = 0x40,
    SET_DDRAM_ADDRESS = 0x80,
};

#define STATUS_BUSY 0x80
#define SPACE 0x20
#define CHARACTER_WIDTH 5U
#define USER_GLYPHS 8U
#define LINE_CELLS 40U
#define SECOND_LINE 0x40U

#define POWER_ON_NS (40 * NS_PER_MS)
#define WAKE_UP_NS (10 * NS_PER_MS)
#define CLEAR_NS (1520 * NS_PER_US)
/* Sitronix asks for 80 µs before the busy flag is read. That also covers every instruction but
 * clear (43 µs at most), so a module whose DB7 is stuck low is not overrun. */
#define EXECUTION_NS (80 * NS_PER_US)

static const RamRegion cgram = {"CGRAM", 0, 64, 0x1F};

typedef struct {
    guint8 rows[USER_GLYPHS][CHARACTER_HEIGHT];
    guint n;
} GlyphSet;

static gsize cycles_per_byte(const Controller *self)
{
    return self->config.bus_bits == 4 ? 2 : 1;
}

static gboolean write_byte(Controller *self, BusRegister target, guint8 byte, GError **error)
{
    const guint8 cycles[] = {byte, (guint8)(byte << 4)};
    return bus_write(self->bus, target, cycles, cycles_per_byte(self), error);
}

static gboolean read_byte(Controller *self, BusRegister target, guint8 *byte, GError **error)
{
    guint8 cycles[2] = {0};
    if (!bus_read(self->bus, target, cycles, cycles_per_byte(self), error))
        return FALSE;
    *byte = cycles[0] | cycles[1] >> 4;
    return TRUE;
}

static gboolean read_status(Controller *self, guint8 *status, GError **error)
{
    return read_byte(self, BUS_CONTROL, status, error);
}

static gboolean finish(Controller *self, guint64 execution_ns, GError **error)
{
    clock_delay_ns(self->clock, execution_ns);
    return controller_await(self, read_status, STATUS_BUSY, 0, error);
}

static gboolean command(Controller *self, guint opcode, GError **error)
{
    return write_byte(self, BUS_CONTROL, (guint8)opcode, error) &&
           finish(self, opcode == CLEAR ? CLEAR_NS : EXECUTION_NS, error);
}

static gboolean write_data(Controller *self, guint8 byte, GError **error)
{
    return write_byte(self, BUS_DATA, byte, error) && finish(self, EXECUTION_NS, error);
}

/* One bus cycle, at a stage when the busy flag cannot be read yet. */
static gboolean wake_up(Controller *self, guint8 opcode, guint64 wait_ns, GError **error)
{
    if (!bus_write(self->bus, BUS_CONTROL, &opcode, 1, error))
        return FALSE;
    clock_delay_ns(self->clock, wait_ns);
    return TRUE;
}

static gboolean set_interface(Controller *self, GError **error)
{
    /* Three times over reaches 8-bit mode from any state, even from between two nibbles. */
    for (guint i = 0; i < 3; i++) {
        if (!wake_up(self, FUNCTION_SET | FUNCTION_EIGHT_BITS, WAKE_UP_NS, error))
            return FALSE;
    }
    guint function = self->config.rows > 1 ? FUNCTION_SET | FUNCTION_TWO_LINES : FUNCTION_SET;
    if (self->config.bus_bits == 8)
        return command(self, function | FUNCTION_EIGHT_BITS, error);
    return wake_up(self, FUNCTION_SET, EXECUTION_NS, error) && command(self, function, error);
}

/* An empty socket reads as "not busy", so presence is proven by watching the address counter
 * count, which no RAM cell has a part in. It goes on past a wrong count: a stuck data line can
 * garble the set-up and hide some counts, but not all of them, and so is told from a dead chip. */
static gboolean prove_counting(Controller *self, GError **error)
{
    guint wrong_at = 0;
    guint8 wrong = 0;
    for (guint address = 1; address < LINE_CELLS; address++) {
        guint8 status;
        if (!write_data(self, SPACE, error) || !read_status(self, &status, error))
            return FALSE;
        self->answered |= status != 0;
        if (status != address && wrong_at == 0) {
            wrong_at = address;
            wrong = status;
        }
    }
    return wrong_at == 0 ||
           controller_fail(self, error, "the address counter reads %02X where %02X is due", wrong,
                           wrong_at);
}

static gboolean st7066_start(Controller *self, GError **error)
{
    clock_delay_ns(self->clock, POWER_ON_NS);
    return set_interface(self, error) && command(self, DISPLAY_OFF, error) &&
           command(self, CLEAR, error) && command(self, ENTRY_INCREMENT, error) &&
           prove_counting(self, error);
}

static gboolean st7066_blank(Controller *self, gboolean blank, GError **error)
{
    return command(self, blank ? DISPLAY_OFF : DISPLAY_ON, error);
}

static gboolean st7066_stop(Controller *self, GError **error)
{
    return command(self, DISPLAY_OFF, error);
}

static gboolean st7066_ram_map(Controller *self, GArray *regions, G_GNUC_UNUSED GError **error)
{
    static const RamRegion one_line = {"DDRAM", 0, 2 * LINE_CELLS, 0xFF};
    static const RamRegion two_lines[] = {
        {"DDRAM", 0, LINE_CELLS, 0xFF},
        {"DDRAM", SECOND_LINE, LINE_CELLS, 0xFF},
    };
    if (self->config.rows == 1)
        g_array_append_val(regions, one_line);
    else
        g_array_append_vals(regions, two_lines, G_N_ELEMENTS(two_lines));
    g_array_append_val(regions, cgram);
    return TRUE;
}

static gboolean seek(Controller *self, const RamRegion *region, GError **error)
{
    guint opcode = strcmp(region->name, cgram.name) == 0 ? SET_CGRAM_ADDRESS : SET_DDRAM_ADDRESS;
    return command(self, opcode | region->address, error);
}

static gboolean st7066_ram_write(Controller *self, const RamRegion *region, const guint8 *bytes,
                                 GError **error)
{
    if (!seek(self, region, error))
        return FALSE;
    for (guint i = 0; i < region->size; i++) {
        if (!write_data(self, bytes[i], error))
            return FALSE;
    }
    return TRUE;
}

static gboolean st7066_ram_read(Controller *self, const RamRegion *region, guint8 *bytes,
                                GError **error)
{
    if (!seek(self, region, error))
        return FALSE;
    for (guint i = 0; i < region->size; i++) {
        if (!read_byte(self, BUS_DATA, &bytes[i], error) || !finish(self, EXECUTION_NS, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean show_codes(Controller *self, const GlyphSet *glyphs, const guint8 *codes,
                           GError **error)
{
    RamRegion used = cgram;
    used.size = glyphs->n * CHARACTER_HEIGHT;
    if (!st7066_ram_write(self, &used, (const guint8 *)glyphs->rows, error))
        return FALSE;

    guint columns = self->config.columns;
    for (guint row = 0; row < self->config.rows; row++, codes += columns) {
        /* The third and fourth rows carry on from the first and second. */
        RamRegion cells = {"DDRAM", row % 2 * SECOND_LINE + row / 2 * columns, columns, 0xFF};
        if (!st7066_ram_write(self, &cells, codes, error))
            return FALSE;
    }
    return command(self, DISPLAY_ON, error);
}

static void cut_glyph(const Bitmap *picture, guint column, guint row, guint8 *glyph)
{
    for (guint y = 0; y < CHARACTER_HEIGHT; y++)
        glyph[y] = bitmap_pack_row(picture, column * CHARACTER_WIDTH, row * CHARACTER_HEIGHT + y,
                                   CHARACTER_WIDTH);
}

/* Finds the code that shows `glyph`, adding it to the set if need be. FALSE when that is full. */
static gboolean find_code(GlyphSet *glyphs, const guint8 *glyph, guint8 *code)
{
    static const guint8 blank[CHARACTER_HEIGHT];
    *code = SPACE;
    if (memcmp(glyph, blank, CHARACTER_HEIGHT) == 0)
        return TRUE;
    for (*code = 0; *code < glyphs->n; ++*code) {
        if (memcmp(glyph, glyphs->rows[*code], CHARACTER_HEIGHT) == 0)
            return TRUE;
    }
    if (glyphs->n == USER_GLYPHS)
        return FALSE;
    memcpy(glyphs->rows[glyphs->n++], glyph, CHARACTER_HEIGHT);
    return TRUE;
}

static gboolean st7066_show(Controller *self, const Bitmap *picture, GError **error)
{
    GlyphSet glyphs = {0};
    guint8 codes[2 * LINE_CELLS] = {0};
    guint columns = self->config.columns;
    for (guint cell = 0; cell < columns * self->config.rows; cell++) {
        guint8 glyph[CHARACTER_HEIGHT];
        cut_glyph(picture, cell % columns, cell / columns, glyph);
        if (!find_code(&glyphs, glyph, &codes[cell]))
            return fixture_error_refuse(error, "the picture needs more than CGRAM's %u glyphs",
                                        USER_GLYPHS);
    }
    return show_codes(self, &glyphs, codes, error);
}

static guint st7066_character_width(G_GNUC_UNUSED const ModuleConfig *config)
{
    return CHARACTER_WIDTH;
}

/* Each CGRAM code shows its own number in reverse, which no ROM glyph looks like. */
static gboolean st7066_show_characters(Controller *self, CharacterPage *page, GError **error)
{
    GlyphSet glyphs = {.n = USER_GLYPHS};
    for (guint code = 0; code < USER_GLYPHS; code++) {
        for (guint y = 0; y < CHARACTER_HEIGHT; y++)
            glyphs.rows[code][y] = font_row('0' + code, y) ^ cgram.mask;
    }
    memcpy(page->user_glyphs, glyphs.rows, sizeof page->user_glyphs);
    return show_codes(self, &glyphs, page->codes, error);
}

const ControllerOps st7066_ops = {
    .size = sizeof(Controller),
    .n_codes = 256,
    .start = st7066_start,
    .stop = st7066_stop,
    .ram_map = st7066_ram_map,
    .ram_write = st7066_ram_write,
    .ram_read = st7066_ram_read,
    .show = st7066_show,
    .blank = st7066_blank,
    .character_width = st7066_character_width,
    .show_characters = st7066_show_characters,
};
