/* The one test that every instrument's reading passes, whichever driver took it. */
#pragma once

#include "drivers/errors.h"

/* What may stand before a number in a pattern. \s also takes the bytes 0x85 and 0xA0, at which
 * strtod() stops and gives 0. */
#define READING_BLANKS "[ \\t\\r\\n]*"

/* An overload, an infinity or NaN is a FIXTURE_ERROR_BAD_READING. */
gboolean reading_check(const char *identity, double value, GError **error);

/* `field` (optional), a part of the reply `raw`, must be one decimal number with a point and only
 * spaces around it, and pass reading_check(). A FIXTURE_ERROR_BAD_READING quotes the reply. */
gboolean reading_parse(const char *identity, const char *raw, const char *field, double *value,
                       GError **error);

/* Returned by value, so that `reading_quote(raw).text` can stand in a printf call. */
typedef struct {
    char text[256];
} ReadingText;

/* A reply in quotes, as printable ASCII, and cut short if it is long. */
ReadingText reading_quote(const char *raw);
/* A setting as instruments take it, whatever the locale. */
ReadingText reading_format(double value);
