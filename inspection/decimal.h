/* Exact decimal numbers. Every size, limit and judged reading is one, so that a value on its
 * limit is never pushed across it by binary rounding. */
#pragma once

#include <glib.h>

/* Billionths. Compare and add them as integers. */
typedef gint64 Decimal;

#define DECIMAL_PLACES 9
#define DECIMAL_ONE G_GINT64_CONSTANT(1000000000)
/* No value: a field left empty, or a limit that the datasheet does not give. */
#define DECIMAL_NONE G_MININT64

/* Returned by value, so that `decimal_text(x).text` can stand in a printf call. */
typedef struct {
    char text[32];
} DecimalText;

/* Takes a sign, a decimal point or comma, an exponent and full-width digits. Anything else,
 * and anything that a Decimal cannot hold exactly, is an INPUT_ERROR. */
gboolean decimal_parse(const char *text, Decimal *value, GError **error);

/* Rounds half away from zero. DECIMAL_NONE for NaN, infinity or a value out of range. */
Decimal decimal_round(double value, guint places);
/* NaN for DECIMAL_NONE. */
double decimal_to_double(Decimal value);

/* The shortest exact form, such as "0.25" or "3". Empty for DECIMAL_NONE. */
DecimalText decimal_text(Decimal value);
/* The same, padded with zeros to at least `places`. Never rounds. */
DecimalText decimal_text_padded(Decimal value, guint places);
