#include "inspection/text/yaml_tree.h"

#include "inspection/text/typed_text.h"

#define MAX_MAGNITUDE (1000000 * DECIMAL_ONE)
#define MAX_NAME_LENGTH 64

static const char *const KIND_WORDS[] = {
    [YAML_KIND_EMPTY] = "nothing",
    [YAML_KIND_SCALAR] = "a single value",
    [YAML_KIND_LIST] = "a list",
    [YAML_KIND_MAPPING] = "keys with values",
};

void yaml_node_refuse(YamlNode *node, const char *format, ...)
{
    if (!yaml_node_is_sound(node))
        return;
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *cause = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    node->root->refusal = yaml_tree_locate(node, cause);
}

gboolean yaml_node_is_sound(const YamlNode *node)
{
    return node != NULL && node->root->refusal == NULL;
}

static gboolean expect(YamlNode *node, YamlKind kind)
{
    if (node == NULL)
        return FALSE;
    if (node->kind == kind || (node->kind == YAML_KIND_EMPTY && kind != YAML_KIND_SCALAR))
        return TRUE;
    yaml_node_refuse(node, "expected %s, found %s", KIND_WORDS[kind], KIND_WORDS[node->kind]);
    return FALSE;
}

static void refuse_text(YamlNode *node, const char *fault)
{
    g_autofree char *quoted = typed_text_quote(node->text);
    yaml_node_refuse(node, "%s %s", quoted, fault);
}

YamlNode *yaml_node_find(YamlNode *mapping, const char *key)
{
    if (!expect(mapping, YAML_KIND_MAPPING))
        return NULL;
    if (mapping->known_keys == NULL)
        mapping->known_keys = g_ptr_array_new_with_free_func(g_free);
    if (!g_ptr_array_find_with_equal_func(mapping->known_keys, key, g_str_equal, NULL))
        g_ptr_array_add(mapping->known_keys, g_strdup(key));
    for (YamlNode *child = mapping->first; child != NULL; child = child->next) {
        if (g_str_equal(child->key, key)) {
            child->taken = TRUE;
            return child;
        }
    }
    return NULL;
}

YamlNode *yaml_node_need(YamlNode *mapping, const char *key)
{
    YamlNode *node = yaml_node_find(mapping, key);
    if (node == NULL)
        yaml_node_refuse(mapping, "the key \"%s\" is missing", key);
    return node;
}

gboolean yaml_node_is_mapping(const YamlNode *node)
{
    return node != NULL && node->kind == YAML_KIND_MAPPING;
}

YamlNode *yaml_node_first(YamlNode *list)
{
    return expect(list, YAML_KIND_LIST) ? list->first : NULL;
}

YamlNode *yaml_node_first_entry(YamlNode *mapping)
{
    if (!expect(mapping, YAML_KIND_MAPPING))
        return NULL;
    for (YamlNode *child = mapping->first; child != NULL; child = child->next)
        child->taken = TRUE;
    return mapping->first;
}

YamlNode *yaml_node_next(const YamlNode *node)
{
    return node != NULL ? node->next : NULL;
}

const char *yaml_node_key(const YamlNode *node)
{
    return node != NULL ? node->key : NULL;
}

const char *yaml_node_text(YamlNode *node)
{
    if (!expect(node, YAML_KIND_SCALAR))
        return NULL;
    if (*g_strstrip(node->text) != '\0')
        return node->text;
    yaml_node_refuse(node, "the text is empty");
    return NULL;
}

char *yaml_node_dup_text(YamlNode *node)
{
    return g_strdup(yaml_node_text(node));
}

gboolean yaml_node_is_safe_name(const char *text)
{
    gsize length = strspn(text, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "._-");
    return g_ascii_isalnum(text[0]) && text[length] == '\0' && length <= MAX_NAME_LENGTH;
}

gboolean yaml_node_is_bounded(const YamlNode *node)
{
    return node->root->bounded;
}

const char *yaml_node_name(YamlNode *node)
{
    const char *text = yaml_node_text(node);
    if (text == NULL || yaml_node_is_safe_name(text))
        return text;
    refuse_text(node, "is not a name: use up to 64 letters, digits, dots, hyphens and "
                      "underscores, beginning with a letter or a digit");
    return NULL;
}

GStrv yaml_node_dup_texts(YamlNode *list)
{
    GPtrArray *texts = g_ptr_array_new();
    for (YamlNode *node = yaml_node_first(list); node != NULL; node = node->next) {
        const char *text = yaml_node_text(node);
        if (text == NULL)
            continue;
        if (g_ptr_array_find_with_equal_func(texts, text, g_str_equal, NULL))
            refuse_text(node, "is listed twice");
        g_ptr_array_add(texts, g_strdup(text));
    }
    g_ptr_array_add(texts, NULL);
    return (GStrv)g_ptr_array_free(texts, FALSE);
}

guint yaml_node_choice(YamlNode *node, const char *const *names, guint n_names)
{
    const char *text = yaml_node_text(node);
    if (text == NULL)
        return 0;
    g_autoptr(GString) fault = g_string_new(n_names > 0 ? "is not one of" : "is not defined");
    g_autofree char *folded = typed_text_fold(text);
    for (guint i = 0; i < n_names; i++) {
        if (g_ascii_strcasecmp(text, names[i]) == 0 || g_ascii_strcasecmp(folded, names[i]) == 0)
            return i;
        g_string_append_printf(fault, "%s %s", i > 0 ? "," : "", names[i]);
    }
    refuse_text(node, fault->str);
    return 0;
}

gboolean yaml_node_flag(YamlNode *node)
{
    static const char *const WORDS[] = {"no", "yes", "false", "true"};
    return yaml_node_choice(node, WORDS, G_N_ELEMENTS(WORDS)) % 2 == 1;
}

static Decimal parse_number(YamlNode *node)
{
    const char *text = yaml_node_text(node);
    if (text == NULL)
        return DECIMAL_NONE;
    g_autofree char *folded = typed_text_fold(text);
    if (strchr(folded, ',') != NULL &&
        g_regex_match_simple("^[-+]?[1-9][0-9]{0,2},[0-9]{3}$", folded, 0, 0)) {
        refuse_text(node, "could be thousands or a fraction; drop the comma, or write a point");
        return DECIMAL_NONE;
    }
    g_autoptr(GError) error = NULL;
    Decimal value;
    if (decimal_parse(text, &value, &error))
        return value;
    yaml_node_refuse(node, "%s", error->message);
    return DECIMAL_NONE;
}

guint yaml_node_count(YamlNode *node, guint min, guint max)
{
    Decimal value = parse_number(node);
    if (value == DECIMAL_NONE)
        return 0;
    if (value % DECIMAL_ONE == 0 && value >= min * DECIMAL_ONE && value <= max * DECIMAL_ONE)
        return (guint)(value / DECIMAL_ONE);
    if (min == max)
        yaml_node_refuse(node, "must be %u, not %s", min, node->text);
    else
        yaml_node_refuse(node, "%s is not a whole number from %u to %u", node->text, min, max);
    return 0;
}

Decimal yaml_node_decimal(YamlNode *node)
{
    Decimal value = parse_number(node);
    if (value == DECIMAL_NONE || ABS(value) <= MAX_MAGNITUDE)
        return value;
    yaml_node_refuse(node, "%s is beyond a million", node->text);
    return DECIMAL_NONE;
}

Decimal yaml_node_positive(YamlNode *node)
{
    Decimal value = yaml_node_decimal(node);
    if (value == DECIMAL_NONE || value > 0)
        return value;
    yaml_node_refuse(node, "%s is not above zero", node->text);
    return DECIMAL_NONE;
}

static void check_order(YamlNode *mapping, const char *low_key, Decimal low, const char *high_key,
                        Decimal high)
{
    if (low != DECIMAL_NONE && high != DECIMAL_NONE && low > high)
        yaml_node_refuse(yaml_node_find(mapping, low_key), "%s %s is above %s %s", low_key,
                         decimal_text(low).text, high_key, decimal_text(high).text);
}

Limit yaml_node_limit(YamlNode *mapping)
{
    Limit limit;
    limit.min = yaml_node_decimal(yaml_node_find(mapping, "min"));
    limit.typ = yaml_node_decimal(yaml_node_find(mapping, "typ"));
    limit.max = yaml_node_decimal(yaml_node_find(mapping, "max"));
    if (!limit_is_bounded(limit) && limit.typ == DECIMAL_NONE)
        yaml_node_refuse(mapping, "gives none of min, typ and max");
    check_order(mapping, "min", limit.min, "max", limit.max);
    check_order(mapping, "min", limit.min, "typ", limit.typ);
    check_order(mapping, "typ", limit.typ, "max", limit.max);
    return limit;
}
