/* The tree behind yaml_reader.h and yaml_node.h. Private to them. */
#pragma once

#include "inspection/text/yaml_node.h"

typedef enum {
    YAML_KIND_EMPTY, /* nothing after the colon: an empty list or mapping, but no value */
    YAML_KIND_SCALAR,
    YAML_KIND_LIST,
    YAML_KIND_MAPPING,
} YamlKind;

struct YamlNode {
    YamlKind kind;
    guint line; /* from 1; the key's line, where there is a key */
    char *key;
    char *path; /* "optics.vop_v[2].min"; empty at the root */
    char *text;
    YamlNode *root;
    YamlNode *first;
    YamlNode *next;
    gboolean taken;        /* the loader knows this key */
    GPtrArray *known_keys; /* those that the loader asked this mapping for */
    char *refusal;         /* at the root: the file's first, from yaml_tree_locate() */
    gboolean bounded;      /* at the root */
};

/* `text` is UTF-8. A refusal begins with the line, as yaml_tree_locate() does. For `bounded`,
 * see yaml_node_is_bounded(). */
YamlNode *yaml_tree_parse(const char *text, gboolean bounded, GError **error);
void yaml_tree_free(YamlNode *root);

/* "LINE: key.path: cause" */
char *yaml_tree_locate(const YamlNode *node, const char *cause);

/* The line, from 1, that holds the byte at `offset`. */
guint yaml_tree_line_at(const char *text, gsize offset);
