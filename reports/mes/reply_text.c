#include "reports/mes/reply_text.h"

#define UTF8_MARK "\xEF\xBB\xBF"

static char *find_group(const char *pattern, const char *text)
{
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_CASELESS | G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    return g_regex_match(regex, text, 0, &match) ? g_match_info_fetch(match, 1) : NULL;
}

/* UTF-16 shows by its mark, or by the zero beside its first character. */
static char *find_charset(const GString *body, const char *media_type)
{
    const guchar *bytes = (const guchar *)body->str;
    if (body->len >= 2 && (bytes[1] == 0 || (bytes[0] == 0xFF && bytes[1] == 0xFE)))
        return g_strdup("UTF-16LE");
    if (body->len >= 2 && (bytes[0] == 0 || (bytes[0] == 0xFE && bytes[1] == 0xFF)))
        return g_strdup("UTF-16BE");
    char *named = find_group("charset=\"?([\\w-]+)", media_type != NULL ? media_type : "");
    return named != NULL ? named : find_group("^<\\?xml[^>]*encoding=.([\\w-]+)", body->str);
}

char *reply_text_decode(const GString *body, const char *media_type)
{
    g_autofree char *converted = NULL;
    gsize length = 0;
    if (!g_utf8_validate_len(body->str, body->len, NULL)) {
        g_autofree char *charset = find_charset(body, media_type);
        if (charset != NULL)
            converted =
                g_convert(body->str, (gssize)body->len, "UTF-8", charset, NULL, &length, NULL);
    }
    const char *text = converted != NULL ? converted : body->str;
    gsize start = g_str_has_prefix(text, UTF8_MARK) ? strlen(UTF8_MARK) : 0;
    return g_utf8_make_valid(text + start,
                             (gssize)((converted != NULL ? length : body->len) - start));
}
