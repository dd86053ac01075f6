/* The four things that the datasheets have checked after a reliability test, as one run shows
 * them. They set no limit on a change, so each is judged by the product's own limits and table. */
#pragma once

#include "inspection/record.h"

typedef enum {
    ASPECT_CURRENT,
    ASPECT_CONTRAST,
    ASPECT_FUNCTION,
    ASPECT_APPEARANCE,
    ASPECT_COUNT,
} Aspect;

typedef enum {
    ASPECT_UNCHECKED,
    ASPECT_NO_LIMIT, /* measured, with nothing to judge by */
    ASPECT_PASS,
    ASPECT_FAIL,
} AspectVerdict;

const char *aspect_name(Aspect aspect);
const char *aspect_verdict_name(AspectVerdict verdict);

/* These take NULL for a run that has not been made. */
AspectVerdict aspect_verdict(Aspect aspect, const Record *record);
/* NULL where there is no reading. */
const Measurement *aspect_reading(Aspect aspect, const Record *record);
gboolean aspects_are_checked(const Record *record);
