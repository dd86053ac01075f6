#include "inspection/identifier.h"

#include "inspection/input_error.h"
#include "inspection/text/typed_text.h"

static gboolean check(const char *what, const char *identifier, GError **error)
{
    glong length = g_utf8_strlen(identifier, -1);
    if (length == 0)
        return input_refuse(error, "the %s is empty: it needs 1 to %d characters", what,
                            IDENTIFIER_MAX_CHARS);
    if (length > IDENTIFIER_MAX_CHARS)
        return input_refuse(error, "the %s has %ld characters: the limit is %d", what, length,
                            IDENTIFIER_MAX_CHARS);
    for (const char *at = identifier; *at != '\0'; at = g_utf8_next_char(at)) {
        gunichar c = g_utf8_get_char(at);
        if (g_unichar_iscntrl(c))
            return input_refuse(error, "the %s holds the control character U+%04X", what, c);
    }
    return TRUE;
}

char *identifier_parse(const char *what, const char *text, GError **error)
{
    if (!g_utf8_validate(text, -1, NULL)) {
        input_refuse(error, "the %s is not UTF-8 text", what);
        return NULL;
    }
    g_autofree char *identifier = typed_text_fold(text);
    return check(what, identifier, error) ? g_steal_pointer(&identifier) : NULL;
}
