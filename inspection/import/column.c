#include "inspection/import/column.h"

#include "inspection/text/typed_text.h"

#include <string.h>

#define UNITS "(mm|um|µm|μm|cm|mils?|inch(es)?|px|deg|rad|°|㎜|㎛)"

static const struct {
    const char *key;
    Column column;
} OTHER_SPELLINGS[] = {
    {"serialno", COLUMN_SERIAL},   {"serialnumber", COLUMN_SERIAL},     {"notes", FINDING_NOTE},
    {"angle°", FINDING_ANGLE_DEG}, {"angledegrees", FINDING_ANGLE_DEG},
};

/* A field's name without its unit, and a pattern of other words for it. */
static const struct {
    const char *stem;
    const char *synonyms;
} LIKENESSES[FINDING_N_FIELDS] = {
    [FINDING_ZONE] = {"zone", "^(area|region)$|區域|区域"},
    [FINDING_LENGTH_MM] = {"length", "^(l|len|dia)$|diameter|長度|长度|直徑|直径"},
    [FINDING_WIDTH_MM] = {"width", "^w$|寬度|宽度"},
    [FINDING_COUNT] = {"count", "\\b(qty|q ty|quantity|cnt|pcs|(number|no) of)\\b|"
                                "^(n|num|number|amount)$|[數数]量|[個个點点][數数]"},
    [FINDING_GAP_MM] = {"gap", "distance|spacing|間距|间距|距離|距离"},
    [FINDING_SHAPE] = {"shape", "形[狀状]"},
    [FINDING_IN_VIEW] = {"inview", "\\b(in view|viewing area)\\b|可[視视]"},
    [FINDING_SIDE_MM] = {"side", "邊長|边长"},
    [FINDING_LEDGE_MM] = {"ledge", "^d$"},
    [FINDING_HEIGHT_MM] = {"height", "^h$|高度"},
    [FINDING_ANGLE_DEG] = {"angle", "角度"},
    [FINDING_WAIVER] = {"waiver", "nd filter|limit sample|豁免|限度樣"},
};

/* One slip away from a stem, but likely to be meant as they stand. */
static const char *const ORDINARY_WORDS[] = {"site", "size", "share", "edge", NULL};

const char *column_name(Column column)
{
    return column == COLUMN_SERIAL ? "serial" : finding_field_name(column);
}

/* Symbols count, since "°" and "㎛" are units. */
static gboolean is_in_word(gunichar c)
{
    return g_unichar_isalnum(c) || g_unichar_type(c) == G_UNICODE_OTHER_SYMBOL;
}

/* In lower case, with `joint` between the words of "Dot count", "dot_count" or "DotCount". */
static char *join_words(const char *heading, const char *joint)
{
    g_autofree char *folded = typed_text_fold(heading);
    GString *words = g_string_new(NULL);
    gunichar previous = ' ';
    for (const char *at = folded; *at != '\0'; at = g_utf8_next_char(at)) {
        gunichar c = g_utf8_get_char(at);
        gboolean starts_word =
            !is_in_word(previous) || (g_unichar_islower(previous) && g_unichar_isupper(c));
        previous = c;
        if (!is_in_word(c))
            continue;
        if (starts_word && words->len > 0)
            g_string_append(words, joint);
        g_string_append_unichar(words, g_unichar_tolower(c));
    }
    return g_string_free(words, FALSE);
}

static gboolean is_key_of(const char *key, const char *name)
{
    for (; *name != '\0'; name++) {
        if (*name != '_' && *name != *key++)
            return FALSE;
    }
    return *key == '\0';
}

Column column_from_heading(const char *heading)
{
    g_autofree char *key = join_words(heading, "");
    for (Column column = 0; column < COLUMN_COUNT; column++) {
        if (is_key_of(key, column_name(column)))
            return column;
    }
    for (gsize i = 0; i < G_N_ELEMENTS(OTHER_SPELLINGS); i++) {
        if (g_str_equal(key, OTHER_SPELLINGS[i].key))
            return OTHER_SPELLINGS[i].column;
    }
    return COLUMN_UNKNOWN;
}

Column column_from_numbered_heading(const char *heading)
{
    g_autofree char *key = join_words(heading, "");
    gsize length = strlen(key);
    while (length > 0 && g_ascii_isdigit(key[length - 1]))
        key[--length] = '\0';
    return column_from_heading(key);
}

/* Equal but for one letter added, dropped, changed, or swapped with the next. */
static gboolean is_within_one_slip(const char *a, const char *b)
{
    while (*a != '\0' && *a == *b) {
        a++;
        b++;
    }
    if (*a == '\0' || *b == '\0')
        return strlen(a) + strlen(b) <= 1;
    return g_str_equal(a + 1, b) || g_str_equal(a, b + 1) || g_str_equal(a + 1, b + 1) ||
           (a[0] == b[1] && a[1] == b[0] && g_str_equal(a + 2, b + 2));
}

/* Another first letter usually makes another word: "weight", "done", "map". */
static gboolean is_like_stem(const char *word, const char *stem)
{
    gboolean starts_alike = word[0] == stem[0] || (word[0] == stem[1] && word[1] == stem[0]) ||
                            g_str_equal(word, stem + 1);
    return starts_alike && is_within_one_slip(word, stem) && !g_strv_contains(ORDINARY_WORDS, word);
}

gboolean column_resembles(FindingField field, const char *heading)
{
    const char *stem = LIKENESSES[field].stem;
    if (stem == NULL)
        return FALSE;
    g_autofree char *with_unit = join_words(heading, " ");
    g_auto(GStrv) parts = g_regex_split_simple("(?<=.) ?" UNITS "$", with_unit, 0, 0);
    const char *phrase = parts[0] != NULL ? parts[0] : "";
    g_autofree char *joined = join_words(phrase, "");
    if (is_like_stem(joined, stem) ||
        g_regex_match_simple(LIKENESSES[field].synonyms, phrase, 0, 0))
        return TRUE;

    g_auto(GStrv) words = g_strsplit_set(phrase, " ", -1);
    for (GStrv word = words; *word != NULL; word++) {
        if (is_like_stem(*word, stem))
            return TRUE;
    }
    return FALSE;
}
