#include "inspection/text/yaml_tree.h"

#include "inspection/input_error.h"

#include <string.h>
#include <yaml.h>

#define MAX_DEPTH 16
/* Loaders compare a list's entries with each other, and each node holds a copy of its path. */
#define MAX_ENTRIES 1000
#define MAX_PATH_BYTES 512

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(yaml_parser_t, yaml_parser_delete)
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(yaml_event_t, yaml_event_delete)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(YamlNode, yaml_tree_free)

/* A list or mapping whose end has not come yet. */
typedef struct {
    YamlNode *node;
    YamlNode *last;
    guint length;
    gboolean awaits_value; /* `last` has its key, and nothing else */
} OpenNode;

typedef struct {
    YamlNode *root;
    OpenNode open[MAX_DEPTH];
    guint depth;
    guint documents;
    GHashTable *paths;      /* of every key so far, to its node */
    const YamlNode *number; /* the last event's value, if that was a bare number */
    yaml_mark_t number_end;
} Builder;

// NOLINTNEXTLINE(misc-no-recursion): MAX_DEPTH bounds it
void yaml_tree_free(YamlNode *root)
{
    for (YamlNode *child = root->first, *next; child != NULL; child = next) {
        next = child->next;
        yaml_tree_free(child);
    }
    g_free(root->key);
    g_free(root->path);
    g_free(root->text);
    g_clear_pointer(&root->known_keys, g_ptr_array_unref);
    g_free(root->refusal);
    g_free(root);
}

char *yaml_tree_locate(const YamlNode *node, const char *cause)
{
    return g_strdup_printf("%u: %s%s%s", node->line, node->path, *node->path != '\0' ? ": " : "",
                           cause);
}

guint yaml_tree_line_at(const char *text, gsize offset)
{
    guint line = 1;
    for (gsize i = 0; i < offset; i++)
        line += text[i] == '\n';
    return line;
}

G_GNUC_PRINTF(3, 4)
static gboolean refuse(GError **error, const YamlNode *node, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *located = yaml_tree_locate(node, cause);
    return input_refuse(error, "%s", located);
}

static guint line_of(yaml_mark_t mark)
{
    return (guint)mark.line + 1;
}

static YamlNode *append_child(OpenNode *open, const yaml_event_t *event)
{
    YamlNode *child = g_new0(YamlNode, 1);
    child->root = open->node->root;
    child->line = line_of(event->start_mark);
    *(open->last != NULL ? &open->last->next : &open->node->first) = child;
    open->last = child;
    open->length++;
    return child;
}

static gboolean add_key(Builder *builder, OpenNode *open, const yaml_event_t *event, GError **error)
{
    if (event->type != YAML_SCALAR_EVENT)
        return input_refuse(error, "%u: a key must be plain text", line_of(event->start_mark));
    YamlNode *node = append_child(open, event);
    const char *above = open->node->path;
    node->key = g_strdup((const char *)event->data.scalar.value);
    node->path = g_strconcat(above, *above != '\0' ? "." : "", node->key, NULL);
    open->awaits_value = TRUE;
    if (builder->root->bounded && strlen(node->path) > MAX_PATH_BYTES)
        return input_refuse(error, "%u: with the keys above it, the key is longer than %d bytes",
                            node->line, MAX_PATH_BYTES);

    const YamlNode *twin = g_hash_table_lookup(builder->paths, node->path);
    if (twin != NULL)
        return refuse(error, node, "the key is already on line %u", twin->line);
    g_hash_table_insert(builder->paths, node->path, node);
    return TRUE;
}

static YamlNode *place_value(Builder *builder, const yaml_event_t *event)
{
    if (builder->depth == 0)
        return builder->root;
    OpenNode *open = &builder->open[builder->depth - 1];
    if (open->awaits_value) {
        open->awaits_value = FALSE;
        return open->last;
    }
    YamlNode *element = append_child(open, event);
    element->path = g_strdup_printf("%s[%u]", open->node->path, open->length);
    element->taken = TRUE;
    return element;
}

static gboolean is_decorated(const yaml_event_t *event)
{
    switch (event->type) {
    case YAML_SCALAR_EVENT:
        return event->data.scalar.anchor != NULL || event->data.scalar.tag != NULL;
    case YAML_SEQUENCE_START_EVENT:
        return event->data.sequence_start.anchor != NULL || event->data.sequence_start.tag != NULL;
    case YAML_MAPPING_START_EVENT:
        return event->data.mapping_start.anchor != NULL || event->data.mapping_start.tag != NULL;
    default:
        return TRUE; /* an alias */
    }
}

static void fill_scalar(Builder *builder, YamlNode *node, const yaml_event_t *event)
{
    gboolean bare = event->data.scalar.style == YAML_PLAIN_SCALAR_STYLE;
    node->text = g_strdup((const char *)event->data.scalar.value);
    node->kind = bare && *node->text == '\0' ? YAML_KIND_EMPTY : YAML_KIND_SCALAR;
    Decimal value;
    if (bare && decimal_parse(node->text, &value, NULL)) {
        builder->number = node;
        builder->number_end = event->end_mark;
    }
}

/* Inside braces or brackets a comma separates, so YAML would read {min: 3,9} as a minimum of 3. */
static gboolean check_scalar(const YamlNode *number, yaml_mark_t number_end,
                             const yaml_event_t *event, GError **error)
{
    const char *text = (const char *)event->data.scalar.value;
    if (strlen(text) != event->data.scalar.length)
        return input_refuse(error, "%u: text holds a NUL character", line_of(event->start_mark));
    if (number != NULL && g_ascii_isdigit(*text) && event->start_mark.line == number_end.line &&
        event->start_mark.column == number_end.column + 1)
        return refuse(error, number,
                      "\"%s,%s\" would be read as two values; write a decimal point, or put a "
                      "space after the comma",
                      number->text, text);
    return TRUE;
}

static gboolean add_node(Builder *builder, const yaml_event_t *event, GError **error)
{
    const YamlNode *number = g_steal_pointer(&builder->number);
    if (is_decorated(event))
        return input_refuse(error,
                            "%u: anchors, aliases and tags (&, * and !) are not allowed; write the "
                            "value out, in quotes if it begins with one of these",
                            line_of(event->start_mark));
    if (event->type == YAML_SCALAR_EVENT &&
        !check_scalar(number, builder->number_end, event, error))
        return FALSE;

    if (builder->depth > 0) {
        OpenNode *open = &builder->open[builder->depth - 1];
        if (builder->root->bounded && open->length == MAX_ENTRIES && !open->awaits_value)
            return refuse(error, open->node, "has more than %d entries", MAX_ENTRIES);
        if (open->node->kind == YAML_KIND_MAPPING && !open->awaits_value)
            return add_key(builder, open, event, error);
    }
    YamlNode *node = place_value(builder, event);
    if (event->type == YAML_SCALAR_EVENT) {
        fill_scalar(builder, node, event);
        return TRUE;
    }
    if (builder->depth == MAX_DEPTH)
        return refuse(error, node, "nested more than %d deep", MAX_DEPTH);
    node->kind = event->type == YAML_MAPPING_START_EVENT ? YAML_KIND_MAPPING : YAML_KIND_LIST;
    builder->open[builder->depth++] = (OpenNode){.node = node};
    return TRUE;
}

static gboolean add_event(Builder *builder, const yaml_event_t *event, GError **error)
{
    switch (event->type) {
    case YAML_DOCUMENT_START_EVENT:
        if (builder->documents++ > 0)
            return input_refuse(error, "%u: a second document begins; a file holds one",
                                line_of(event->start_mark));
        return TRUE;
    case YAML_SEQUENCE_END_EVENT:
    case YAML_MAPPING_END_EVENT:
        g_assert(builder->depth > 0);
        builder->depth--;
        return TRUE;
    case YAML_ALIAS_EVENT:
    case YAML_SCALAR_EVENT:
    case YAML_SEQUENCE_START_EVENT:
    case YAML_MAPPING_START_EVENT:
        return add_node(builder, event, error);
    default:
        return TRUE;
    }
}

/* What looks right in an editor, and which libyaml's own words do not point to. */
static const char *find_slip(const char *line)
{
    static const char *const SLIPS[][2] = {
        {"^ *\t", "the line is indented with a tab; use spaces"},
        {"^```", "``` belongs to the page that this was copied from; delete the line"},
        {"^[ -]*([\\w.-]+:)?[\\x{A0}\\x{202F}\\x{3000}]",
         "a no-break or full-width space stands for a plain one; type it again"},
        {"^[ -]*[\\w.-]+：",
         "the colon after the key is full-width; type a plain one, and a space"},
        {"^[ -]*[a-z_]+:[^\\s/]", "the colon after the key needs a space after it"},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(SLIPS); i++) {
        if (g_regex_match_simple(SLIPS[i][0], line, 0, 0))
            return SLIPS[i][1];
    }
    return NULL;
}

/* A key without its ": " reads as text, and libyaml may stumble only at the next key. */
static gboolean check_slips(const char *text, guint last_line, GError **error)
{
    g_auto(GStrv) lines = g_strsplit_set(text, "\n", -1);
    guint n_keys = 0;
    for (guint line = MIN(last_line, g_strv_length(lines)); line > 0 && n_keys < 2; line--) {
        const char *slip = find_slip(lines[line - 1]);
        if (slip != NULL)
            return input_refuse(error, "%u: not valid YAML: %s", line, slip);
        n_keys += g_regex_match_simple("^\\s*[^#\\s]", lines[line - 1], 0, 0) ? 1 : 0;
    }
    return TRUE;
}

static gboolean refuse_syntax(const yaml_parser_t *parser, const char *text, GError **error)
{
    if (parser->error == YAML_READER_ERROR)
        return input_refuse(error, "%u: %s", yaml_tree_line_at(text, parser->problem_offset),
                            parser->problem);
    guint line = line_of(parser->problem_mark);
    guint suspect = parser->context != NULL && strstr(parser->context, "simple key") != NULL
                        ? line_of(parser->context_mark)
                        : line;
    if (!check_slips(text, suspect, error))
        return FALSE;
    gboolean by_indent = strstr(parser->problem, "mapping values") != NULL ||
                         (parser->context != NULL && strstr(parser->context, "a block ") != NULL);
    const char *advice = by_indent ? "; check the indent of this line and the one above" : "";
    if (parser->context == NULL)
        return input_refuse(error, "%u: not valid YAML: %s%s", line, parser->problem, advice);
    return input_refuse(error, "%u: not valid YAML: %s %s that begins on line %u%s", line,
                        parser->problem, parser->context, line_of(parser->context_mark), advice);
}

YamlNode *yaml_tree_parse(const char *text, gboolean bounded, GError **error)
{
    g_auto(yaml_parser_t) parser;
    if (!yaml_parser_initialize(&parser))
        g_error("out of memory");
    yaml_parser_set_input_string(&parser, (const guchar *)text, strlen(text));

    g_autoptr(YamlNode) root = g_new0(YamlNode, 1);
    *root = (YamlNode){
        .line = 1, .path = g_strdup(""), .root = root, .taken = TRUE, .bounded = bounded};
    g_autoptr(GHashTable) paths = g_hash_table_new(g_str_hash, g_str_equal);
    Builder builder = {.root = root, .paths = paths};
    for (;;) {
        g_auto(yaml_event_t) event = {0};
        if (!yaml_parser_parse(&parser, &event)) {
            refuse_syntax(&parser, text, error);
            return NULL;
        }
        if (event.type == YAML_STREAM_END_EVENT)
            return g_steal_pointer(&root);
        if (!add_event(&builder, &event, error))
            return NULL;
    }
}
