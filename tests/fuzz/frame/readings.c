#include "tests/fuzz/frame/readings.h"

#include "tests/fuzz/frame/fuzz.h"

#include <math.h>
#include <stdlib.h>

/* SCPI's value for infinity. */
#define OVERLOAD 9.9e37

const InstrumentConfig READINGS_CONFIG = {"fuzzed", "model", NULL, 30000};

gboolean readings_taken(gboolean taken, const GError *error)
{
    if (fuzz_outcome(taken, error, READINGS_CONFIG.name))
        return TRUE;
    HOLDS(error->domain == FIXTURE_ERROR, error->message);
    return FALSE;
}

static gboolean holds_number(const char *text, double value)
{
    /* PCRE takes Latin-1's no-break space and next-line for spaces. */
    g_auto(GStrv) words = g_strsplit_set(text, ", \t\r\n\f\v\x85\xA0", -1);
    for (GStrv word = words; *word != NULL; word++) {
        char *end;
        if (strtod(*word, &end) == value && end > *word && *end == '\0' &&
            strpbrk(*word, "xX") == NULL)
            return TRUE;
    }
    return FALSE;
}

void readings_check(double value, const void *reply, size_t size)
{
    g_autoptr(GString) text = g_string_new_len(reply, (gssize)size);
    for (gsize i = 0; i < text->len; i++) {
        if (text->str[i] == '\0')
            text->str[i] = '@';
    }
    HOLDS(fabs(value) < OVERLOAD, text->str);
    HOLDS(holds_number(text->str, value), text->str);
}
