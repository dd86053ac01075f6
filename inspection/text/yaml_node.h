/* Typed access to the nodes of a YamlReader.
 *
 * A refusal is kept for yaml_reader_finish(), so a loader reads straight through without checking
 * each call. Every function takes NULL, which stands for an absent key; for that, and for a value
 * that it refuses, a getter returns NULL, 0, FALSE, DECIMAL_NONE or LIMIT_NONE. */
#pragma once

#include "inspection/limit.h"

typedef struct YamlNode YamlNode;

/* The value under a key of a mapping. Asking is what makes a key known. */
YamlNode *yaml_node_find(YamlNode *mapping, const char *key);
/* The same, but refuses the mapping when it lacks the key. */
YamlNode *yaml_node_need(YamlNode *mapping, const char *key);

/* For a value that may be written short, or as keys with values. */
gboolean yaml_node_is_mapping(const YamlNode *node);

/* The first element of a list. */
YamlNode *yaml_node_first(YamlNode *list);
/* The first value of a mapping whose keys are the file's own names. */
YamlNode *yaml_node_first_entry(YamlNode *mapping);
YamlNode *yaml_node_next(const YamlNode *node);
/* The key that a value stands under; NULL in a list. */
const char *yaml_node_key(const YamlNode *node);

/* Never empty. The reader owns it. */
const char *yaml_node_text(YamlNode *node);
char *yaml_node_dup_text(YamlNode *node);
/* Text for which yaml_node_is_safe_name() holds. */
const char *yaml_node_name(YamlNode *node);
/* A list of different texts. Never NULL. */
GStrv yaml_node_dup_texts(YamlNode *list);
/* The index of the text among `names`, in any case. */
guint yaml_node_choice(YamlNode *node, const char *const *names, guint n_names);
gboolean yaml_node_flag(YamlNode *node);

guint yaml_node_count(YamlNode *node, guint min, guint max);
/* Within a million of zero, so that sums and small multiples cannot overflow. */
Decimal yaml_node_decimal(YamlNode *node);
Decimal yaml_node_positive(YamlNode *node);
/* At least one of the mapping's keys `min`, `typ` and `max`, in that order of size. */
Limit yaml_node_limit(YamlNode *mapping);

/* Refuses a value for a reason of the loader's own. NULL is ignored, so pass a node that is
 * present or whose absence yaml_node_need() has refused. */
void yaml_node_refuse(YamlNode *node, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* Whether the node is present and nothing in its file has been refused so far: the condition for
 * computing with what was read. */
gboolean yaml_node_is_sound(const YamlNode *node);

/* Up to 64 ASCII letters, digits, dots, hyphens and underscores, led by a letter or a digit: fit
 * for a file name, a URL or a command line. */
gboolean yaml_node_is_safe_name(const char *text);

/* Whether limits of size apply. They do to a file, and not to text that a record has stored, which
 * must open whatever the limits were then. */
gboolean yaml_node_is_bounded(const YamlNode *node);
