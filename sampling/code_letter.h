/* Table I: from lot size and inspection level to the sample size code letter. */
#pragma once

#include "sampling/aql.h"

#define LOT_SIZE_MIN 2
#define LOT_SIZE_MAX 1000000000

typedef enum {
    LEVEL_S1,
    LEVEL_S2,
    LEVEL_S3,
    LEVEL_S4,
    LEVEL_I,
    LEVEL_II,
    LEVEL_III,
    LEVEL_COUNT,
} Level;

/* A row of the master tables: 0 is A. The letters I and O are not used. */
typedef guint CodeLetter;
#define CODE_LETTER_COUNT 17

gboolean level_parse(const char *text, Level *level, GError **error);
const char *level_name(Level level);

gboolean lot_size_check(guint lot_size, GError **error);

gboolean code_letter_find(guint lot_size, Level level, CodeLetter *letter, GError **error);
const char *code_letter_name(CodeLetter letter);
