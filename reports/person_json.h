#pragma once

#include "reports/json_value.h"

/* A Person, without anything of their secret. */
json_t *person_json(gconstpointer element);
