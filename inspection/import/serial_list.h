/* A list of the serials in a lot, for drawing by serial. */
#pragma once

#include "inspection/product/product.h"

/* Reads one serial a line, or the column headed "serial" of a spreadsheet saved as text. Returns
 * strings in the file's order. An empty list, a serial given twice, and one that the product's
 * pattern does not match are refused with their line. `encoding` is an iconv name, or NULL;
 * one that was assumed adds a string to `notices`. */
GPtrArray *serial_list_read(const char *path, const char *encoding, const Product *product,
                            GPtrArray *notices, GError **error);
