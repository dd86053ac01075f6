#include "sampling/code_letter.h"

#include <string.h>

static const char *const LETTERS[CODE_LETTER_COUNT] = {"A", "B", "C", "D", "E", "F", "G", "H", "J",
                                                       "K", "L", "M", "N", "P", "Q", "R", "S"};

/* The largest lot of each row of Table I, but for the last row, which has no end. */
static const guint LOT_SIZE_BOUNDS[] = {8,   15,   25,   50,    90,    150,    280,
                                        500, 1200, 3200, 10000, 35000, 150000, 500000};

static const struct {
    const char *name;
    const char *letters; /* down its column of Table I */
} LEVELS[LEVEL_COUNT] = {
    [LEVEL_S1] = {"S-1", "AAAABBBBCCCCDDD"},  [LEVEL_S2] = {"S-2", "AAABBBCCCDDDEEE"},
    [LEVEL_S3] = {"S-3", "AABBCCDDEEFFGGH"},  [LEVEL_S4] = {"S-4", "AABCCDEEFGGHJJK"},
    [LEVEL_I] = {"I", "AABCCDEFGHJKLMN"},     [LEVEL_II] = {"II", "ABCDEFGHJKLMNPQ"},
    [LEVEL_III] = {"III", "BCDEFGHJKLMNPQR"},
};

const char *level_name(Level level)
{
    return LEVELS[level].name;
}

gboolean level_parse(const char *text, Level *level, GError **error)
{
    gboolean lacks_hyphen = strlen(text) == 2 && g_ascii_isdigit(text[1]);
    g_autofree char *name =
        lacks_hyphen ? g_strdup_printf("%c-%c", text[0], text[1]) : g_strdup(text);
    for (Level candidate = 0; candidate < LEVEL_COUNT; candidate++) {
        if (g_ascii_strcasecmp(name, LEVELS[candidate].name) == 0) {
            *level = candidate;
            return TRUE;
        }
    }
    g_set_error(error, SAMPLING_ERROR, SAMPLING_ERROR_REFUSED,
                "there is no inspection level \"%s\": use S-1 to S-4, I, II or III", text);
    return FALSE;
}

const char *code_letter_name(CodeLetter letter)
{
    return LETTERS[letter];
}

gboolean lot_size_check(guint lot_size, GError **error)
{
    if (lot_size >= LOT_SIZE_MIN && lot_size <= LOT_SIZE_MAX)
        return TRUE;
    g_set_error(error, SAMPLING_ERROR, SAMPLING_ERROR_REFUSED,
                "a lot has at least %d units and at most %d, not %u", LOT_SIZE_MIN, LOT_SIZE_MAX,
                lot_size);
    return FALSE;
}

gboolean code_letter_find(guint lot_size, Level level, CodeLetter *letter, GError **error)
{
    if (!lot_size_check(lot_size, error))
        return FALSE;
    gsize row = 0;
    while (row < G_N_ELEMENTS(LOT_SIZE_BOUNDS) && lot_size > LOT_SIZE_BOUNDS[row])
        row++;
    *letter = 0;
    while (LETTERS[*letter][0] != LEVELS[level].letters[row])
        (*letter)++;
    return TRUE;
}
