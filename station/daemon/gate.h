/* Checks secrets, and slows whoever keeps getting one wrong. Any thread may call it. */
#pragma once

#include "db/store.h"
#include "inspection/person.h"

typedef struct Gate Gate;

Gate *gate_new(void);
void gate_free(Gate *gate);

/* The person whose name or badge and secret these are. Otherwise REFUSAL_BAD_SECRET, which does not
 * tell whether there is such a person, or REFUSAL_SLOWED with the seconds to wait. */
Person *gate_check(Gate *gate, Store *store, const char *who, const char *secret, guint *wait_s,
                   GError **error);

guint gate_count_failures(Gate *gate);
