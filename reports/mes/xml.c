#include "reports/mes/xml.h"

#define REPLACEMENT_CHARACTER 0xFFFD

struct Xml {
    GString *text;
    GPtrArray *open; /* names */
};

Xml *xml_new(void)
{
    Xml *xml = g_new(Xml, 1);
    *xml = (Xml){g_string_new("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"), g_ptr_array_new()};
    return xml;
}

GBytes *xml_finish(Xml *xml)
{
    while (xml->open->len > 0)
        xml_close(xml);
    GBytes *bytes = g_string_free_to_bytes(xml->text);
    g_ptr_array_unref(xml->open);
    g_free(xml);
    return bytes;
}

static void start_tag(Xml *xml, const char *opening, const char *name)
{
    for (guint i = 0; i < xml->open->len; i++)
        g_string_append_c(xml->text, ' ');
    g_string_append(g_string_append(xml->text, opening), name);
}

void xml_open(Xml *xml, const char *name, const char *attributes)
{
    start_tag(xml, "<", name);
    if (attributes != NULL)
        g_string_append(g_string_append_c(xml->text, ' '), attributes);
    g_string_append(xml->text, ">\n");
    g_ptr_array_add(xml->open, (gpointer)name);
}

void xml_close(Xml *xml)
{
    const char *name = g_ptr_array_steal_index(xml->open, xml->open->len - 1);
    start_tag(xml, "</", name);
    g_string_append(xml->text, ">\n");
}

/* XML 1.0 has no way to write the others, not even as references. */
static gboolean is_allowed(gunichar character)
{
    return character == '\t' || character == '\n' || character == '\r' ||
           (character >= ' ' && character != 0xFFFE && character != 0xFFFF);
}

static char *escape(const char *text)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autoptr(GString) allowed = g_string_new(NULL);
    for (const char *at = valid; *at != '\0'; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        g_string_append_unichar(allowed, is_allowed(character) ? character : REPLACEMENT_CHARACTER);
    }
    return g_markup_escape_text(allowed->str, -1);
}

void xml_add(Xml *xml, const char *name, const char *text)
{
    if (text == NULL)
        return;
    g_autofree char *escaped = escape(text);
    start_tag(xml, "<", name);
    g_string_append(g_string_append_c(xml->text, '>'), escaped);
    g_string_append(g_string_append(g_string_append(xml->text, "</"), name), ">\n");
}
