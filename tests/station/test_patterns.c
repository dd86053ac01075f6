#include "station/sequence/patterns.h"
#include "tests/support/suite.h"

static void check_picture(PatternKind kind, const char *expected)
{
    g_autoptr(Bitmap) picture = pattern_draw(kind, &(ProductGlass){.width = 8, .height = 4});
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint y = 0; y < picture->height; y++) {
        for (guint x = 0; x < picture->width; x++)
            g_string_append_c(text, bitmap_get(picture, x, y) ? '#' : '.');
        g_string_append_c(text, ' ');
    }
    CHECK_STR(g_strchomp(text->str), expected);
}

static void draws_each_pattern(void)
{
    check_picture(PATTERN_ALL_ON, "######## ######## ######## ########");
    check_picture(PATTERN_ALL_OFF, "........ ........ ........ ........");
    check_picture(PATTERN_CHECKERBOARD, "#.#.#.#. .#.#.#.# #.#.#.#. .#.#.#.#");
    check_picture(PATTERN_CHECKERBOARD_INVERSE, ".#.#.#.# #.#.#.#. .#.#.#.# #.#.#.#.");
    check_picture(PATTERN_ROWS, "######## ........ ######## ........");
    check_picture(PATTERN_COLUMNS, "#.#.#.#. #.#.#.#. #.#.#.#. #.#.#.#.");
    check_picture(PATTERN_BORDER, "######## #......# #......# ########");
    check_picture(PATTERN_CROSSTALK, "........ ..####.. ..####.. ........");
}

SUITE_MAIN(TEST(draws_each_pattern))
