/* Values that both fixture files and model files hold. An absent key leaves the default. */
#pragma once

#include "drivers/instruments/link.h"
#include "drivers/instruments/meter.h"
#include "inspection/text/yaml_node.h"

/* "volts", "amps", "celsius", "humidity" and "lux". */
extern const char *const INSTRUMENT_KEYS_MEASURANDS[N_MEASURANDS];

double instrument_keys_number(YamlNode *node, double fallback);
double instrument_keys_positive(YamlNode *node, double fallback);
guint instrument_keys_ms(YamlNode *node, guint fallback);
/* A regular expression that compiles. */
const char *instrument_keys_pattern(YamlNode *node);
/* A real date, as YYYY-MM-DD. */
char *instrument_keys_dup_date(YamlNode *node);
/* A list of texts, which may repeat. Never NULL. */
GStrv instrument_keys_dup_words(YamlNode *list);

/* The mapping's `baud`, `framing`, `rts_cts` and `terminator`. */
void instrument_keys_serial(YamlNode *mapping, LinkConfig *link);
/* An entry's `address` and the keys that go with it. Returns the string that `link` points into. */
char *instrument_keys_address(YamlNode *entry, LinkConfig *link);
