#include "reports/mes/b2mml_reply.h"

/* Found in the text, so that a reply which is not well-formed cannot pass for an acceptance. */
#define REJECTION "actionCode\\s*=\\s*[\"']Rejected[\"']|<(\\w+:)?BODFailureMessage\\b"

/* Whatever its namespace's prefix. */
static gboolean is_named(const char *element, const char *name)
{
    const char *colon = strchr(element, ':');
    return g_str_equal(colon != NULL ? colon + 1 : element, name);
}

static void note_reason(GMarkupParseContext *context, const char *text, gsize length,
                        gpointer reason, G_GNUC_UNUSED GError **error)
{
    const char *element = g_markup_parse_context_get_element(context);
    if (element != NULL && (is_named(element, "ResponseExpression") ||
                            is_named(element, "Reason") || is_named(element, "Description")))
        g_string_append_printf(reason, "%.*s ", (int)length, text);
}

char *b2mml_reply_find_rejection(const char *reply)
{
    static const GMarkupParser PARSER = {.text = note_reason};
    if (*reply == '\0' || !g_regex_match_simple(REJECTION, reply, 0, 0))
        return NULL;
    GString *reason = g_string_new(NULL);
    g_autoptr(GMarkupParseContext) context =
        g_markup_parse_context_new(&PARSER, G_MARKUP_TREAT_CDATA_AS_TEXT, reason, NULL);
    g_markup_parse_context_parse(context, reply + strcspn(reply, "<"), -1, NULL);
    return g_string_free(reason, FALSE);
}
