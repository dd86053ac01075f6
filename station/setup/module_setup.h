/* From a product to what the drivers need, since neither library knows the other. */
#pragma once

#include "drivers/module_config.h"
#include "inspection/product/product.h"

ModuleConfig module_setup_config(const Product *product);
