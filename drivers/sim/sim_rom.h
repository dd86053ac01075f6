/* Stand-ins for the character ROMs, whose real glyphs the datasheets do not give legibly. ASCII
 * comes from the built-in font; any other glyph is a bracket around the bits of its code. */
#pragma once

#include "drivers/controllers/controller.h"

/* One row of a character cell, with the rightmost dot in bit 0. */
guint8 sim_rom_7066_row(guint code, guint row);
guint8 sim_rom_6963_row(guint code, guint row);

/* Whether a real controller's ROM may show something else for this code. */
gboolean sim_rom_is_stand_in(const ModuleConfig *config, guint code);

/* What a faultless module shows for `page`. */
Bitmap *sim_rom_draw_page(const ModuleConfig *config, const CharacterPage *page);

/* Spreads the low `n` bits over `n` dots, the highest first. */
static inline void sim_rom_spread(guint bits, guint n, guint8 *dots)
{
    for (guint i = 0; i < n; i++)
        dots[i] = (guint8)(bits >> (n - 1 - i) & 1);
}
