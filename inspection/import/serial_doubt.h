/* Text that stands in a column of serials, and is no unit's. Safe on any thread. */
#pragma once

#include <glib.h>

typedef enum {
    SERIAL_DOUBT_ROUNDED_NUMBER, /* such as 2.4E+11 */
    SERIAL_DOUBT_TOTAL,
    SERIAL_DOUBT_LABEL, /* a total, or another title, footer or placeholder */
    SERIAL_DOUBT_PROSE,
    SERIAL_DOUBT_COUNT,
} SerialDoubt;

gboolean serial_doubt_applies(SerialDoubt doubt, const char *text);

/* The cause and the cure, to follow the quoted text in a refusal. */
const char *serial_doubt_explain(SerialDoubt doubt);
