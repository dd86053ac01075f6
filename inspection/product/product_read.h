/* The format of a product file, and what it may not say. Private to product.h and catalog.h. */
#pragma once

#include "inspection/product/product.h"
#include "inspection/text/yaml_reader.h"

/* Reads the whole file, and finishes the reader. Takes the table, even when it refuses. */
Product *product_read(YamlReader *reader, DefectTable *table, GError **error);

/* Each reads its own keys of the file's root. The tests depend on the parts, and come last. */
void product_read_display(Product *product, YamlNode *root); /* controller, glass */
void product_read_drive(Product *product, YamlNode *root);   /* supply, optics */
void product_read_parts(Product *product, YamlNode *root);   /* backlight, keys, indicators */
void product_read_tests(Product *product, YamlNode *root);   /* sequences, patterns, failures */

ProductChip product_read_chip(YamlNode *node);
StepKind product_read_step(YamlNode *node);
PatternKind product_read_pattern(YamlNode *node);

/* Refuses a set-point that is above the absolute maximum under the key `maximum_key`. */
void product_read_check_maximum(YamlNode *node, Decimal set_point, const char *maximum_key,
                                Decimal maximum);
/* Refuses a protective limit that a good unit would reach. */
void product_read_check_headroom(YamlNode *node, Decimal protective, const char *limit_key,
                                 Limit limit);
/* A limit whose `typ` is a set-point: present, and above zero. */
Limit product_read_set_point(YamlNode *node);
