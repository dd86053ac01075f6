#include "inspection/text/typed_text.h"

#include <string.h>

#define FULL_WIDTH_FIRST 0xFF01
#define FULL_WIDTH_LAST 0xFF5E
#define QUOTE_MAX_CHARS 40

static gboolean is_zero_width(gunichar c)
{
    return g_unichar_type(c) == G_UNICODE_FORMAT;
}

static gboolean is_blank(gunichar c)
{
    return g_unichar_isspace(c) || is_zero_width(c);
}

char *typed_text_trim(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    const char *start = valid;
    while (is_blank(g_utf8_get_char(start)))
        start = g_utf8_next_char(start);
    const char *end = start + strlen(start);
    while (end > start && is_blank(g_utf8_get_char(g_utf8_prev_char(end))))
        end = g_utf8_prev_char(end);
    return g_strndup(start, (gsize)(end - start));
}

/* NFKC would do this too, but it also turns "0.2²" into "0.22". */
char *typed_text_fold(const char *text)
{
    const char *end = text;
    while (g_ascii_isgraph(*end))
        end++;
    if (*end == '\0')
        return g_strdup(text);

    g_autofree char *trimmed = typed_text_trim(text);
    GString *folded = g_string_new(NULL);
    for (const char *at = trimmed; *at != '\0'; at = g_utf8_next_char(at)) {
        gunichar c = g_utf8_get_char(at);
        if (c >= FULL_WIDTH_FIRST && c <= FULL_WIDTH_LAST)
            g_string_append_unichar(folded, c - FULL_WIDTH_FIRST + '!');
        else if (g_unichar_type(c) == G_UNICODE_SPACE_SEPARATOR)
            g_string_append_c(folded, ' ');
        else if (!is_zero_width(c))
            g_string_append_unichar(folded, c);
    }
    return g_string_free(folded, FALSE);
}

char *typed_text_key(const char *text)
{
    g_autofree char *folded = typed_text_fold(text);
    GString *key = g_string_new(NULL);
    for (const char *at = folded; *at != '\0'; at = g_utf8_next_char(at)) {
        gunichar c = g_utf8_get_char(at);
        if (!is_blank(c) && c != '_' && g_unichar_type(c) != G_UNICODE_DASH_PUNCTUATION)
            g_string_append_unichar(key, g_unichar_tolower(c));
    }
    return g_string_free(key, FALSE);
}

char *typed_text_quote(const char *text)
{
    g_autofree char *trimmed = typed_text_trim(text);
    GString *quoted = g_string_new("\"");
    const char *at = trimmed;
    for (guint n = 0; *at != '\0' && n < QUOTE_MAX_CHARS; n++, at = g_utf8_next_char(at)) {
        gunichar c = g_utf8_get_char(at);
        g_string_append_unichar(quoted, g_unichar_iscntrl(c) ? ' ' : c);
    }
    g_string_append(quoted, *at != '\0' ? "…\"" : "\"");
    return g_string_free(quoted, FALSE);
}
