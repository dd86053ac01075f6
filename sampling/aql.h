/* The 26 preferred acceptance quality limits of Z1.4 and MIL-STD-105E. */
#pragma once

#include <glib.h>

#define SAMPLING_ERROR sampling_error_quark()
GQuark sampling_error_quark(void);

typedef enum {
    SAMPLING_ERROR_REFUSED, /* the standard has no such thing */
} SamplingError;

#define AQL_COUNT 26

/* A column of the master tables: 0 is 0.010, and 25 is 1000. */
typedef guint Aql;

/* Takes any spelling of a listed value ("0.4", "0.40", "0,4", "0.4%"). For any other value the
 * error names its neighbours. */
gboolean aql_parse(const char *text, Aql *aql, GError **error);

/* As the tables print it, such as "0.40". */
const char *aql_name(Aql aql);
double aql_percent(Aql aql);

/* Above 10 an AQL counts nonconformities per hundred units, not nonconforming units. */
gboolean aql_counts_nonconformities(Aql aql);
/* What follows a figure of quality: "%", or above AQL 10 "per hundred units". */
const char *aql_quality_unit(Aql aql);
