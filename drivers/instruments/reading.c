#include "drivers/instruments/reading.h"

#include <math.h>
#include <string.h>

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

static gboolean read_number(const char *text, double *value)
{
    /* strtod() alone would also take "nan", "inf" and hexadecimal. */
    static const char NUMBER[] =
        "^" READING_BLANKS "[-+]?([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][-+]?[0-9]+)?\\s*$";
    if (text == NULL || !g_regex_match_simple(NUMBER, text, G_REGEX_RAW, 0))
        return FALSE;
    *value = g_ascii_strtod(text, NULL);
    return TRUE;
}

gboolean reading_parse(const char *identity, const char *raw, const char *field, double *value,
                       GError **error)
{
    gboolean is_number = read_number(field, value);
    if (is_number && fabs(*value) < OVERLOAD)
        return TRUE;
    g_set_error(error, FIXTURE_ERROR, FIXTURE_ERROR_BAD_READING, "%s read %s, which is %s",
                identity, reading_quote(raw).text,
                is_number ? "an overload; check its range and its leads" : "not a reading");
    return FALSE;
}

ReadingText reading_quote(const char *raw)
{
    static const char CUT[] = "...";
    ReadingText quoted;
    int room = (int)(sizeof quoted.text - sizeof CUT - 2);
    g_autofree char *escaped = g_strescape(raw, "\"");
    g_snprintf(quoted.text, sizeof quoted.text, "\"%.*s\"%s", room, escaped,
               strlen(escaped) > (gsize)room ? CUT : "");
    return quoted;
}

ReadingText reading_format(double value)
{
    ReadingText formatted;
    /* Adding zero turns -0 into 0. */
    g_ascii_formatd(formatted.text, sizeof formatted.text, "%.7g", value + 0.0);
    return formatted;
}
