/* The format of a table file. */
#pragma once

#include "inspection/product/defect_table.h"
#include "inspection/text/yaml_reader.h"

/* Reads the whole file, and finishes the reader. */
DefectTable *defect_table_read(YamlReader *reader, GError **error);
