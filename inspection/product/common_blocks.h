/* The blocks that table files and product files have in common. */
#pragma once

#include "inspection/product/defect_table.h"
#include "inspection/text/yaml_node.h"

Wording common_blocks_wording(YamlNode *node);
void common_blocks_clear_wording(Wording *wording);

/* An array of OpenQuestion; empty for NULL. */
GPtrArray *common_blocks_open_questions(YamlNode *list);

/* Reads `level` and `aql`, and leaves alone what `find` does not find: pass yaml_node_need() to
 * demand them all, or yaml_node_find() to let the file override some. */
void common_blocks_sampling(YamlNode *node, YamlNode *(*find)(YamlNode *, const char *),
                            Level *level, Aql aql[DEFECT_CLASS_COUNT]);
