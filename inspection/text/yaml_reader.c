#include "inspection/text/yaml_reader.h"

#include "inspection/input_error.h"
#include "inspection/text/input_file.h"
#include "inspection/text/yaml_tree.h"

#include <string.h>

struct YamlReader {
    char *origin;
    char *source;
    YamlNode *root;
};

void yaml_reader_free(YamlReader *reader)
{
    if (reader == NULL)
        return;
    g_free(reader->origin);
    g_free(reader->source);
    g_clear_pointer(&reader->root, yaml_tree_free);
    g_free(reader);
}

static char *with_lf_endings(const char *text, gsize length)
{
    GString *plain = g_string_sized_new(length);
    for (gsize i = 0; i < length; i++) {
        if (text[i] != '\r')
            g_string_append_c(plain, text[i]);
        else if (text[i + 1] != '\n')
            g_string_append_c(plain, '\n');
    }
    return g_string_free(plain, FALSE);
}

static char *decode(const char *bytes, gsize length, GError **error)
{
    g_autofree char *converted = NULL;
    if (g_str_has_prefix(bytes, "\xFF\xFE") || g_str_has_prefix(bytes, "\xFE\xFF")) {
        converted = g_convert(bytes, (gssize)length, "UTF-8", "UTF-16", NULL, &length, NULL);
        if (converted == NULL) {
            input_refuse(error, "1: the file begins as UTF-16, but is damaged");
            return NULL;
        }
        bytes = converted;
    }
    const char *end;
    if (!g_utf8_validate_len(bytes, length, &end)) {
        input_refuse(error, "%u: the text is not UTF-8; save the file as UTF-8",
                     yaml_tree_line_at(bytes, (gsize)(end - bytes)));
        return NULL;
    }
    static const char BOM[] = "\xEF\xBB\xBF";
    gsize skipped = g_str_has_prefix(bytes, BOM) ? strlen(BOM) : 0;
    return with_lf_endings(bytes + skipped, length - skipped);
}

/* A NUL follows the `length` bytes. */
static YamlReader *reader_new(const char *bytes, gsize length, const char *origin, gboolean bounded,
                              GError **error)
{
    g_autoptr(YamlReader) reader = g_new0(YamlReader, 1);
    reader->origin = g_utf8_make_valid(origin, -1);
    reader->source = decode(bytes, length, error);
    if (reader->source != NULL)
        reader->root = yaml_tree_parse(reader->source, bounded, error);
    if (reader->root == NULL) {
        g_prefix_error(error, "%s:", reader->origin);
        return NULL;
    }
    return g_steal_pointer(&reader);
}

YamlReader *yaml_reader_parse(const char *text, const char *origin, GError **error)
{
    return reader_new(text, strlen(text), origin, FALSE, error);
}

YamlReader *yaml_reader_open(const char *path, GError **error)
{
    g_autoptr(GString) bytes = input_file_read(path, YAML_READER_MAX_BYTES / 1024, error);
    return bytes != NULL ? reader_new(bytes->str, bytes->len, path, TRUE, error) : NULL;
}

gboolean yaml_reader_file_has_source(const char *path, const char *source)
{
    g_autoptr(GString) bytes = input_file_read(path, YAML_READER_MAX_BYTES / 1024, NULL);
    g_autofree char *text = bytes != NULL ? decode(bytes->str, bytes->len, NULL) : NULL;
    return g_strcmp0(text, source) == 0;
}

YamlNode *yaml_reader_root(const YamlReader *reader)
{
    return reader->root;
}

const char *yaml_reader_source(const YamlReader *reader)
{
    return reader->source;
}

/* Levenshtein's distance, blind to case. */
static gsize edit_distance(const char *from, const char *to)
{
    gsize n = strlen(to);
    g_autofree gsize *row = g_new(gsize, n + 1);
    for (gsize j = 0; j <= n; j++)
        row[j] = j;
    for (; *from != '\0'; from++) {
        gsize diagonal = row[0]++;
        for (gsize j = 1; j <= n; j++) {
            gsize replaced = diagonal + (g_ascii_tolower(*from) != g_ascii_tolower(to[j - 1]));
            diagonal = row[j];
            row[j] = MIN(replaced, MIN(row[j], row[j - 1]) + 1);
        }
    }
    return row[n];
}

typedef struct {
    const YamlNode *node;
    const char *nearest; /* NULL when its mapping takes no keys */
    gsize distance;
} UnknownKey;

static UnknownKey compare_with_known(const YamlNode *mapping, const YamlNode *node)
{
    UnknownKey unknown = {node, NULL, G_MAXSIZE};
    for (guint i = 0; mapping->known_keys != NULL && i < mapping->known_keys->len; i++) {
        const char *known = mapping->known_keys->pdata[i];
        gsize distance = edit_distance(node->key, known);
        if (distance < unknown.distance)
            unknown = (UnknownKey){node, known, distance};
    }
    return unknown;
}

/* Two slips of the finger, or one in three letters of a long key; but "B" is no misspelt "A". */
static gboolean is_misspelt(UnknownKey unknown)
{
    gsize length = unknown.nearest != NULL ? strlen(unknown.nearest) : 0;
    return unknown.distance < length && unknown.distance <= MAX(2, length / 3);
}

/* Finds the unknown key that comes nearest to a known one. */
// NOLINTNEXTLINE(misc-no-recursion): the tree's depth is bounded
static void find_unknown_key(const YamlNode *parent, UnknownKey *best)
{
    for (const YamlNode *node = parent->first; node != NULL; node = node->next) {
        if (node->taken) {
            find_unknown_key(node, best);
            continue;
        }
        UnknownKey unknown = compare_with_known(parent, node);
        if (best->node == NULL || unknown.distance < best->distance)
            *best = unknown;
    }
}

static char *explain_unknown(UnknownKey unknown)
{
    if (unknown.nearest == NULL)
        return g_strdup("unknown key");
    /* If it is no misspelling, it may be a key of another level. */
    return g_strdup_printf("unknown key; the nearest known one is \"%s\"%s", unknown.nearest,
                           is_misspelt(unknown) ? "" : ", or else check its indent");
}

gboolean yaml_reader_finish(const YamlReader *reader, GError **error)
{
    UnknownKey unknown = {.distance = G_MAXSIZE};
    find_unknown_key(reader->root, &unknown);

    /* A misspelt key goes first, as it is likely to be the cause of the other refusal. */
    if (reader->root->refusal != NULL && !is_misspelt(unknown))
        return input_refuse(error, "%s:%s", reader->origin, reader->root->refusal);
    if (unknown.node == NULL)
        return TRUE;
    g_autofree char *cause = explain_unknown(unknown);
    g_autofree char *located = yaml_tree_locate(unknown.node, cause);
    return input_refuse(error, "%s:%s", reader->origin, located);
}
