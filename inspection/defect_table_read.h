/* The format of a table file. */
#pragma once

#include "inspection/defect_table.h"
#include "inspection/yaml_reader.h"

/* Reads the whole file, and finishes the reader. */
DefectTable *defect_table_read(YamlReader *reader, GError **error);
