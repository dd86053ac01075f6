#include "drivers/instruments/reading.h"

#include <math.h>

/* SCPI reports an overload as ±9.9E37, and "not a number" as 9.91E37. */
#define OVERLOAD 9e37

gboolean reading_check(const char *identity, double value, GError **error)
{
    if (fabs(value) < OVERLOAD)
        return TRUE;
    char raw[G_ASCII_DTOSTR_BUF_SIZE];
    g_set_error(error, FIXTURE_ERROR, FIXTURE_ERROR_BAD_READING, "%s read %s, which is %s",
                identity, g_ascii_formatd(raw, sizeof raw, "%G", value),
                isnan(value) ? "not a number" : "an overload");
    return FALSE;
}
