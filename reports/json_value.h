/* The project's values as JSON. Each function returns a new reference. */
#pragma once

#include "inspection/limit.h"
#include "inspection/signature.h"

#include <jansson.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(json_t, json_decref)

/* null for NULL. Bytes that are not UTF-8 are replaced, so that the output stays valid. */
json_t *json_value_text(const char *text);
/* null for DECIMAL_NONE. */
json_t *json_value_decimal(Decimal value);
json_t *json_value_texts(const GPtrArray *texts);

/* An array of what `convert` makes of each element. */
typedef json_t *(*JsonConverter)(gconstpointer element);
json_t *json_value_map(const GPtrArray *elements, JsonConverter convert);

/* Adds `min`, `typ` and `max` to an object, and returns it. */
json_t *json_value_with_limit(json_t *object, Limit limit);

/* Adds `at`, `login`, `signed_by` and `reason` to an object, and returns it. */
json_t *json_value_with_signature(json_t *object, const Signature *signature);

/* Indented, and ending in a line break. */
char *json_value_dump(const json_t *value);
/* The same on one line. */
char *json_value_dump_line(const json_t *value);
/* The same for an object that is not empty, with one more member, whose value has been dumped to
 * `line` already. NULL stands for null. `key` must need no escaping. */
char *json_value_dump_line_with(const json_t *object, const char *key, const char *line);
