#include "reports/document_pair.h"

/* A text up to this long shares its line with its translation. */
#define SHORT_CHARACTERS 14
#define ALWAYS G_MAXLONG
#define NEVER 0

static void pair_line(GString *both, const char *english, const char *chinese, glong shares_up_to)
{
    /* Side by side, two sets of figures would read as one. */
    gboolean shares = shares_up_to == ALWAYS || (g_utf8_strlen(english, -1) <= shares_up_to &&
                                                 strpbrk(english, "0123456789") == NULL);
    g_string_append(both, english);
    if (!g_str_equal(english, chinese))
        g_string_append_printf(both, "%c%s", shares ? ' ' : '\n', chinese);
}

/* Line by line, so that a person's note among the station's sentences stands only once. */
static void pair_text(char **english, const char *chinese, glong shares_up_to)
{
    if (*english == NULL || chinese == NULL || g_str_equal(*english, chinese))
        return;
    g_auto(GStrv) first = g_strsplit(*english, "\n", -1);
    g_auto(GStrv) second = g_strsplit(chinese, "\n", -1);
    GString *both = g_string_new(NULL);
    if (g_strv_length(first) != g_strv_length(second)) {
        pair_line(both, *english, chinese, NEVER);
    } else {
        for (guint i = 0; first[i] != NULL; i++) {
            g_string_append(both, i > 0 ? "\n" : "");
            pair_line(both, first[i], second[i], shares_up_to);
        }
    }
    g_free(*english);
    *english = g_string_free(both, FALSE);
}

static void pair_row(Row *english, const Row *chinese, glong shares_up_to)
{
    g_assert(english->cells->len == chinese->cells->len);
    for (guint i = 0; i < english->cells->len; i++)
        pair_text((char **)&english->cells->pdata[i], chinese->cells->pdata[i], shares_up_to);
}

static void pair_figure(Figure *english, const Figure *chinese)
{
    pair_text(&english->caption, chinese->caption, NEVER);
    for (guint i = 0; english->sketch != NULL && i < english->sketch->marks->len; i++)
        pair_text(&((Mark *)english->sketch->marks->pdata[i])->text,
                  ((const Mark *)chinese->sketch->marks->pdata[i])->text, ALWAYS);
}

static void pair_block(Block *english, const Block *chinese)
{
    g_assert(english->rows->len == chinese->rows->len);
    g_assert(english->figures->len == chinese->figures->len);
    gboolean has_header = english->kind == BLOCK_TABLE || english->kind == BLOCK_FORM;
    pair_text(&english->text, chinese->text,
              english->kind == BLOCK_HEADING ? ALWAYS : SHORT_CHARACTERS);
    pair_text(&english->detail, chinese->detail, NEVER);
    for (guint i = 0; i < english->rows->len; i++)
        pair_row(english->rows->pdata[i], chinese->rows->pdata[i],
                 has_header && i == 0 ? NEVER : SHORT_CHARACTERS);
    for (guint i = 0; i < english->figures->len; i++)
        pair_figure(english->figures->pdata[i], chinese->figures->pdata[i]);
}

void document_pair(Document *english, const Document *chinese)
{
    g_assert(english->blocks->len == chinese->blocks->len);
    english->language = EDITION_BOTH;
    pair_text(&english->title, chinese->title, ALWAYS);
    pair_text(&english->subtitle, chinese->subtitle, NEVER);
    pair_text(&english->footer, chinese->footer, NEVER);
    for (guint i = 0; i < english->blocks->len; i++)
        pair_block(english->blocks->pdata[i], chinese->blocks->pdata[i]);
}
