#include "station/sequence/patterns.h"

/* A block in the middle half of the glass: shadows show in the rows and columns beside it. */
static gboolean in_window(const ProductGlass *glass, guint x, guint y)
{
    /* On whole characters, which keeps the number of glyphs down. */
    guint cell = glass->columns > 0 ? glass->width / glass->columns : 1;
    guint left = glass->width / 4 / cell * cell;
    guint top = glass->height / 4;
    return x >= left && x < glass->width - left && y >= top && y < glass->height - top;
}

static gboolean is_selected(PatternKind kind, const ProductGlass *glass, guint x, guint y)
{
    switch (kind) {
    case PATTERN_ALL_ON:
        return TRUE;
    case PATTERN_CHECKERBOARD:
        return (x + y) % 2 == 0;
    case PATTERN_CHECKERBOARD_INVERSE:
        return (x + y) % 2 == 1;
    case PATTERN_ROWS:
        return y % 2 == 0;
    case PATTERN_COLUMNS:
        return x % 2 == 0;
    case PATTERN_BORDER:
        return x == 0 || y == 0 || x == glass->width - 1 || y == glass->height - 1;
    case PATTERN_CROSSTALK:
        return in_window(glass, x, y);
    case PATTERN_ALL_OFF:
    case PATTERN_KIND_COUNT:
        break;
    }
    return FALSE;
}

Bitmap *pattern_draw(PatternKind kind, const ProductGlass *glass)
{
    Bitmap *bitmap = bitmap_new(glass->width, glass->height);
    for (guint y = 0; y < glass->height; y++) {
        for (guint x = 0; x < glass->width; x++)
            bitmap_set(bitmap, x, y, is_selected(kind, glass, x, y));
    }
    return bitmap;
}

const char *pattern_describe(PatternKind kind)
{
    static const char *const DESCRIPTIONS[PATTERN_KIND_COUNT] = {
        [PATTERN_ALL_ON] = "every dot on",
        [PATTERN_ALL_OFF] = "every dot off",
        [PATTERN_CHECKERBOARD] = "a checkerboard",
        [PATTERN_CHECKERBOARD_INVERSE] = "the inverse checkerboard",
        [PATTERN_ROWS] = "every other row on",
        [PATTERN_COLUMNS] = "every other column on",
        [PATTERN_BORDER] = "a frame one dot wide",
        [PATTERN_CROSSTALK] = "a block in the middle, with no shadow beside it",
    };
    return DESCRIPTIONS[kind];
}
