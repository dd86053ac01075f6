#include "drivers/sim/sim_rom.h"

#include "drivers/font.h"

#define CELL_HEIGHT 8U
#define SOLID_ROW 0x1FU

static guint8 synthetic_row(guint code, guint row)
{
    const guint bracket[CELL_HEIGHT] = {
        SOLID_ROW, 0x10, 0x10 | code >> 4, 0x10, 0x10 | (code & 0x0F), 0x10, SOLID_ROW, 0,
    };
    return (guint8)bracket[row];
}

gboolean sim_rom_is_stand_in(const ModuleConfig *config, guint code)
{
    if (config->chip == CHIP_T6963C || config->chip == CHIP_RA6963)
        return code >= 0x60;
    return code == 0x5C || (code >= 0x10 && code < 0x20) || code >= 0x7E;
}

guint8 sim_rom_7066_row(guint code, guint row)
{
    if (code <= 0x20 || (code >= 0x80 && code <= 0xA0) || code == 0xFE)
        return 0;
    if (code == 0xFF)
        return SOLID_ROW;
    /* 5C is a yen sign, and the arrows start at 7E. */
    return code == 0x5C || code >= 0x7E ? synthetic_row(code, row) : font_row(code, row);
}

guint8 sim_rom_6963_row(guint code, guint row)
{
    guint glyph = code >= 0x60 ? synthetic_row(code, row) : font_row(code + 0x20, row);
    return (guint8)(glyph << 1);
}

static guint8 page_row(const ModuleConfig *config, const CharacterPage *page, guint code, guint row)
{
    if (config->chip == CHIP_T6963C || config->chip == CHIP_RA6963)
        return sim_rom_6963_row(code, row);
    return code < 0x10 ? page->user_glyphs[code % 8][row] : sim_rom_7066_row(code, row);
}

Bitmap *sim_rom_draw_page(const ModuleConfig *config, const CharacterPage *page)
{
    Bitmap *card = bitmap_new(config->width, config->height);
    if (page->dots != NULL) {
        memcpy(card->dots, page->dots->dots, (gsize)card->width * card->height);
        return card;
    }
    guint cell_width = config->columns > 0 ? FONT_WIDTH : config->font_width;
    for (guint y = 0; y < page->rows * CELL_HEIGHT; y++) {
        for (guint column = 0; column < page->columns; column++) {
            guint code = page->codes[y / CELL_HEIGHT * page->columns + column];
            sim_rom_spread(page_row(config, page, code, y % CELL_HEIGHT), cell_width,
                           &card->dots[y * card->width + column * cell_width]);
        }
    }
    return card;
}
