/* Where products come from. Files in the data folder's `products/` and `tables/` add to the
 * shipped ones, which are compiled in, and replace those of the same name. */
#pragma once

#include "inspection/product/product.h"

/* Sorted. `data_dir` may be NULL, and need not exist. */
GStrv catalog_names(const char *data_dir);
GStrv catalog_table_names(const char *data_dir);

/* Loads a product by name, in any case, or by the path of its file. A file's table is looked
 * for beside it and in `../tables/` first. A refusal is an INPUT_ERROR with file and line. */
Product *catalog_load(const char *data_dir, const char *name_or_path, GError **error);
/* The same by name alone, for a caller that must not be led to other files. */
Product *catalog_load_named(const char *data_dir, const char *name, GError **error);
/* The same, but a new reference to `last` (optional) if the files still say what it was read from.
 * That takes a small part of the time. */
Product *catalog_load_again(const char *data_dir, const char *name, Product *last, GError **error);
