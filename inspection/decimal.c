#include "inspection/decimal.h"

#include "inspection/input_error.h"
#include "inspection/text/typed_text.h"

#include <math.h>
#include <string.h>

/* Far beyond any value that fits, and far from overflowing. */
#define EXPONENT_CAP 1000000000

/* digits × 10^exponent. As scanned, `digits` has no trailing zeros. */
typedef struct {
    gboolean negative;
    guint64 digits;
    gint64 exponent;
    gboolean overflowed;
} Number;

static gboolean skip(const char **at, const char *prefix)
{
    if (!g_str_has_prefix(*at, prefix))
        return FALSE;
    *at += strlen(prefix);
    return TRUE;
}

static gboolean scan_is_negative(const char **at)
{
    return !skip(at, "+") && (skip(at, "-") || skip(at, "−"));
}

/* A Chinese input method types "。" for the point. */
static gboolean skip_point(const char **at)
{
    return skip(at, ".") || skip(at, ",") || skip(at, "。");
}

static gboolean multiply_by_power_of_ten(guint64 *value, gint64 power)
{
    for (; power > 0 && *value != 0; power--) {
        if (!g_uint64_checked_mul(value, *value, 10))
            return FALSE;
    }
    return TRUE;
}

/* Appends a run of digits and returns its length. Zeros wait in the exponent until another digit
 * follows, so that no number of trailing zeros can overflow. */
static gint64 scan_digits(const char **at, Number *number)
{
    const char *start = *at;
    for (; g_ascii_isdigit(**at); (*at)++) {
        number->exponent++;
        if (**at == '0')
            continue;
        if (!multiply_by_power_of_ten(&number->digits, number->exponent) ||
            !g_uint64_checked_add(&number->digits, number->digits, (guint64)(**at - '0')))
            number->overflowed = TRUE;
        number->exponent = 0;
    }
    return *at - start;
}

static gboolean scan_exponent(const char **at, Number *number)
{
    if (!skip(at, "e") && !skip(at, "E"))
        return TRUE;
    gboolean negative = scan_is_negative(at);
    const char *start = *at;
    gint64 power = 0;
    for (; g_ascii_isdigit(**at); (*at)++)
        power = MIN(power * 10 + (**at - '0'), EXPONENT_CAP);
    number->exponent += negative ? -power : power;
    return *at > start;
}

static gboolean scan(const char *at, Number *number)
{
    *number = (Number){.negative = scan_is_negative(&at)};
    gint64 n_whole = scan_digits(&at, number);
    gint64 n_places = skip_point(&at) ? scan_digits(&at, number) : 0;
    number->exponent -= n_places;
    return n_whole + n_places > 0 && scan_exponent(&at, number) && *at == '\0';
}

/* DECIMAL_NONE when out of range. The number has at most DECIMAL_PLACES places, or is zero. */
static Decimal to_decimal(Number number)
{
    if (!multiply_by_power_of_ten(&number.digits, number.exponent + DECIMAL_PLACES) ||
        number.digits > G_MAXINT64)
        return DECIMAL_NONE;
    return number.negative ? -(Decimal)number.digits : (Decimal)number.digits;
}

/* NULL on success, or else what is wrong with the text. */
static const char *convert(const char *text, Decimal *value)
{
    Number number;
    if (!scan(text, &number))
        return "is not a number";
    if (number.overflowed)
        return "has too many digits";
    if (number.digits != 0 && number.exponent < -DECIMAL_PLACES)
        return "has more than " G_STRINGIFY(DECIMAL_PLACES) " decimal places";
    Decimal converted = to_decimal(number);
    if (converted == DECIMAL_NONE)
        return "is too large";
    *value = converted;
    return NULL;
}

gboolean decimal_parse(const char *text, Decimal *value, GError **error)
{
    g_autofree char *folded = typed_text_fold(text);
    const char *fault = convert(folded, value);
    if (fault == NULL || error == NULL)
        return fault == NULL;
    g_autofree char *quoted = typed_text_quote(text);
    return input_refuse(error, "%s %s", quoted, fault);
}

Decimal decimal_round(double value, guint places)
{
    /* Fifteen digits are what a double keeps of any decimal. Rounding those, and not the binary
     * value, takes 1.005 to 1.01 although the nearest double lies just below it. */
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    Number number;
    if (!isfinite(value) || !scan(g_ascii_formatd(text, sizeof text, "%.14e", value), &number))
        return DECIMAL_NONE;

    gint64 last_kept = -(gint64)MIN(places, DECIMAL_PLACES);
    for (; number.exponent < last_kept; number.exponent++) {
        guint64 half = number.exponent == last_kept - 1 ? 5 : 0;
        number.digits = (number.digits + half) / 10;
    }
    return to_decimal(number);
}

double decimal_to_double(Decimal value)
{
    return value == DECIMAL_NONE ? NAN : (double)value / (double)DECIMAL_ONE;
}

DecimalText decimal_text(Decimal value)
{
    return decimal_text_padded(value, 0);
}

DecimalText decimal_text_padded(Decimal value, guint places)
{
    DecimalText result = {""};
    if (value == DECIMAL_NONE)
        return result;

    int length = g_snprintf(result.text, sizeof result.text,
                            "%s%" G_GINT64_FORMAT ".%0*" G_GINT64_FORMAT, value < 0 ? "-" : "",
                            ABS(value) / DECIMAL_ONE, DECIMAL_PLACES, ABS(value) % DECIMAL_ONE);
    guint shown = DECIMAL_PLACES;
    for (; shown > places && result.text[length - 1] == '0'; shown--)
        length--;
    result.text[shown > 0 ? length : length - 1] = '\0';
    return result;
}
