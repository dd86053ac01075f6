/* Strict reading of the YAML files that people edit.
 *
 *     g_autoptr(YamlReader) reader = yaml_reader_open(path, error);
 *     if (reader == NULL)
 *         return FALSE;
 *     YamlNode *root = yaml_reader_root(reader);
 *     slots = yaml_node_count(yaml_node_need(root, "slots"), 1, 8);
 *     lux = yaml_node_limit(yaml_node_find(root, "lux"));
 *     return yaml_reader_finish(reader, error);
 *
 * Every refusal is an INPUT_ERROR of the form "FILE:LINE: key.path: cause". */
#pragma once

#include "inspection/text/yaml_node.h"

#define YAML_READER_MAX_BYTES 262144

typedef struct YamlReader YamlReader;

/* Takes UTF-8, or UTF-16 with a byte-order mark, and any line ending. */
YamlReader *yaml_reader_open(const char *path, GError **error);
/* The same for text that is shipped or stored, of any size. `origin` names it in errors. */
YamlReader *yaml_reader_parse(const char *text, const char *origin, GError **error);
void yaml_reader_free(YamlReader *reader);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(YamlReader, yaml_reader_free)

/* A file of only comments reads as an empty mapping. The reader owns its nodes. */
YamlNode *yaml_reader_root(const YamlReader *reader);

/* The text as UTF-8 with LF endings and no byte-order mark, however it was saved. */
const char *yaml_reader_source(const YamlReader *reader);

/* Whether that is what the file would give. It is not parsed. */
gboolean yaml_reader_file_has_source(const char *path, const char *source);

/* Reports the first refusal, or a key that nobody asked for. Until this has returned TRUE,
 * nothing that was read may be used. */
gboolean yaml_reader_finish(const YamlReader *reader, GError **error);
