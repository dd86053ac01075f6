/* The T6963C and RA6963 graphic controllers. Graphics start at address 0, and text follows. */
#include "drivers/controllers/controller_private.h"

enum {
    SET_ADDRESS = 0x24,
    SET_TEXT_HOME = 0x40,
    SET_TEXT_AREA = 0x41,
    SET_GRAPHIC_HOME = 0x42,
    SET_GRAPHIC_AREA = 0x43,
    MODE_OR_WITH_ROM = 0x80,
    DISPLAY_OFF = 0x90,
    DISPLAY_TEXT = 0x94,
    DISPLAY_GRAPHICS = 0x98,
    AUTO_WRITE = 0xB0,
    AUTO_READ = 0xB1,
    AUTO_END = 0xB2,
};

/* In auto mode the first pair is invalid, and only that mode's own bit counts. */
enum {
    READY = 0x03,
    READY_AUTO_READ = 0x04,
    READY_AUTO_WRITE = 0x08,
};

#define ADDRESS_LINES 16U

/* The chip needs six clocks of a frequency that no module sheet gives; these times suit any. */
#define RESET_LOW_NS NS_PER_MS
#define RESET_RECOVERY_NS (6 * NS_PER_MS)

/* The font's width is also the number of dots in a byte of graphics. */
static guint bytes_per_row(const ModuleConfig *config)
{
    return (config->width + config->font_width - 1) / config->font_width;
}

static RamRegion graphic_region(const ModuleConfig *config)
{
    return (RamRegion){"RAM", 0, bytes_per_row(config) * config->height, 0xFF};
}

static RamRegion text_region(const ModuleConfig *config)
{
    guint rows = (config->height + CHARACTER_HEIGHT - 1) / CHARACTER_HEIGHT;
    return (RamRegion){"RAM", graphic_region(config).size, bytes_per_row(config) * rows, 0xFF};
}

static gboolean read_status(Controller *self, guint8 *status, GError **error)
{
    return bus_read(self->bus, BUS_CONTROL, status, 1, error);
}

static gboolean await(Controller *self, guint8 ready, GError **error)
{
    return controller_await(self, read_status, ready, ready, error);
}

static gboolean put(Controller *self, guint8 ready, BusRegister target, guint8 byte, GError **error)
{
    return await(self, ready, error) && bus_write(self->bus, target, &byte, 1, error);
}

static gboolean command(Controller *self, guint8 opcode, GError **error)
{
    return put(self, READY, BUS_CONTROL, opcode, error);
}

/* Operands go ahead of their opcode, low byte first. */
static gboolean set_word(Controller *self, guint8 opcode, guint word, GError **error)
{
    return put(self, READY, BUS_DATA, (guint8)word, error) &&
           put(self, READY, BUS_DATA, (guint8)(word >> 8), error) && command(self, opcode, error);
}

static gboolean t6963_start(Controller *self, GError **error)
{
    const ModuleConfig *config = &self->config;
    /* An empty socket reads as "not ready", so the first status poll is the proof of presence. */
    return bus_set_line(self->bus, BUS_LINE_FONT, config->font_width == 6, error) &&
           controller_pulse_reset(self, RESET_LOW_NS, RESET_RECOVERY_NS, error) &&
           command(self, DISPLAY_OFF, error) &&
           set_word(self, SET_GRAPHIC_HOME, graphic_region(config).address, error) &&
           set_word(self, SET_GRAPHIC_AREA, bytes_per_row(config), error) &&
           set_word(self, SET_TEXT_HOME, text_region(config).address, error) &&
           set_word(self, SET_TEXT_AREA, bytes_per_row(config), error) &&
           command(self, MODE_OR_WITH_ROM, error);
}

static gboolean t6963_stop(Controller *self, GError **error)
{
    return command(self, DISPLAY_OFF, error);
}

static gboolean t6963_blank(Controller *self, gboolean blank, GError **error)
{
    return command(self, blank ? DISPLAY_OFF : DISPLAY_GRAPHICS, error);
}

static gboolean t6963_ram_write(Controller *self, const RamRegion *region, const guint8 *bytes,
                                GError **error)
{
    if (!set_word(self, SET_ADDRESS, region->address, error) || !command(self, AUTO_WRITE, error))
        return FALSE;
    for (guint i = 0; i < region->size; i++) {
        if (!put(self, READY_AUTO_WRITE, BUS_DATA, bytes[i], error))
            return FALSE;
    }
    return put(self, READY_AUTO_WRITE, BUS_CONTROL, AUTO_END, error);
}

static gboolean t6963_ram_read(Controller *self, const RamRegion *region, guint8 *bytes,
                               GError **error)
{
    if (!set_word(self, SET_ADDRESS, region->address, error) || !command(self, AUTO_READ, error))
        return FALSE;
    for (guint i = 0; i < region->size; i++) {
        if (!await(self, READY_AUTO_READ, error) ||
            !bus_read(self->bus, BUS_DATA, &bytes[i], 1, error))
            return FALSE;
    }
    return put(self, READY_AUTO_READ, BUS_CONTROL, AUTO_END, error);
}

static gboolean differ_by_one_bit_at_most(guint a, guint b)
{
    guint difference = a ^ b;
    return (difference & (difference - 1)) == 0;
}

/* Whether an address line leads to a cell other than cell 0. One bad bit is let through, for the
 * RAM test to name. */
static gboolean probe_line(Controller *self, guint line, gboolean *works, GError **error)
{
    static const guint8 marks[] = {0x55, 0xAA};
    const RamRegion cells[] = {{"RAM", 0, 1, 0xFF}, {"RAM", 1U << line, 1, 0xFF}};
    guint8 found[2];
    if (!t6963_ram_write(self, &cells[0], &marks[0], error) ||
        !t6963_ram_write(self, &cells[1], &marks[1], error) ||
        !t6963_ram_read(self, &cells[0], &found[0], error) ||
        !t6963_ram_read(self, &cells[1], &found[1], error))
        return FALSE;
    *works = differ_by_one_bit_at_most(found[0], marks[0]) &&
             differ_by_one_bit_at_most(found[1], marks[1]);
    return TRUE;
}

static gboolean t6963_ram_map(Controller *self, GArray *regions, GError **error)
{
    guint working_lines = 0;
    for (guint line = 0; line < ADDRESS_LINES; line++) {
        gboolean works;
        if (!probe_line(self, line, &works, error))
            return FALSE;
        if (works && working_lines < line)
            return controller_fail(self, error, "RAM address line A%u has no effect",
                                   working_lines);
        if (works)
            working_lines++;
    }

    RamRegion ram = {"RAM", 0, 1U << working_lines, 0xFF};
    RamRegion text = text_region(&self->config);
    guint due = MAX(text.address + text.size, self->config.ram_bytes);
    if (ram.size < due)
        return controller_fail(self, error, "found %u bytes of RAM, where at least %u are due",
                               ram.size, due);
    g_array_append_val(regions, ram);
    return TRUE;
}

static gboolean t6963_show(Controller *self, const Bitmap *picture, GError **error)
{
    guint dots_per_byte = self->config.font_width;
    RamRegion region = graphic_region(&self->config);
    g_autofree guint8 *bytes = g_malloc0(region.size);
    guint8 *next = bytes;
    for (guint y = 0; y < picture->height; y++) {
        for (guint x = 0; x < picture->width; x += dots_per_byte)
            *next++ = bitmap_pack_row(picture, x, y, dots_per_byte);
    }
    return t6963_ram_write(self, &region, bytes, error) && command(self, DISPLAY_GRAPHICS, error);
}

static guint t6963_character_width(const ModuleConfig *config)
{
    return config->font_width;
}

static gboolean t6963_show_characters(Controller *self, CharacterPage *page, GError **error)
{
    /* A cell that the edge of the glass cuts keeps code 0, the ROM's space. */
    RamRegion region = text_region(&self->config);
    g_autofree guint8 *codes = g_malloc0(region.size);
    for (gsize row = 0; row < page->rows; row++)
        memcpy(&codes[row * bytes_per_row(&self->config)], &page->codes[row * page->columns],
               page->columns);
    return t6963_ram_write(self, &region, codes, error) && command(self, DISPLAY_TEXT, error);
}

const ControllerOps t6963_ops = {
    .size = sizeof(Controller),
    .n_codes = 128,
    .start = t6963_start,
    .stop = t6963_stop,
    .ram_map = t6963_ram_map,
    .ram_write = t6963_ram_write,
    .ram_read = t6963_ram_read,
    .show = t6963_show,
    .blank = t6963_blank,
    .character_width = t6963_character_width,
    .show_characters = t6963_show_characters,
};
