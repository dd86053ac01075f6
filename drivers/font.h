/* A 5 × 7 font of printable ASCII. */
#pragma once

#include <glib.h>

#define FONT_FIRST_CODE 0x20U
#define FONT_CODES 95U
#define FONT_WIDTH 5U
#define FONT_HEIGHT 7U

/* One row of a glyph, with the leftmost dot in bit 4. Blank for any other code or row. */
guint8 font_row(guint code, guint row);
