/* The files of SCPI models. Those in the data folder's `instruments/` add to the shipped ones,
 * which are compiled in, and replace those of the same name. */
#pragma once

#include "drivers/instruments/scpi_model.h"
#include "inspection/text/yaml_node.h"

/* Loads the model that `name` names, or refuses that node and returns NULL. The model is made of
 * blocks that are added to `blocks`, which frees them with g_free(). */
const ScpiModel *instrument_model_load(const char *data_dir, YamlNode *name, GPtrArray *blocks);

/* The same for the root of a model's file, whose reader takes the refusals. */
const ScpiModel *instrument_model_read(YamlNode *root, GPtrArray *blocks);
