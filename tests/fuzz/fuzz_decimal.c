/* Numbers as people type them, against the C library's reading of the same text. */
#include "inspection/decimal.h"
#include "tests/fuzz/frame/fuzz.h"

#include <math.h>
#include <stdlib.h>

const FuzzTarget FUZZ_TARGET = {"decimal", NULL, 10000};

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autofree char *text = fuzz_text(data, size);
    g_autoptr(GError) error = NULL;
    Decimal value = DECIMAL_NONE;
    gboolean parsed = decimal_parse(text, &value, &error);
    if (!fuzz_accepted(parsed, error, "\""))
        return 0;
    Decimal again = DECIMAL_NONE;
    HOLDS(value != DECIMAL_NONE, text);
    HOLDS(decimal_parse(decimal_text(value).text, &again, NULL) && again == value, text);
    HOLDS(decimal_parse(decimal_text_padded(value, 3).text, &again, NULL) && again == value, text);

    char *end;
    long double expected = strtold(text, &end);
    HOLDS(*end != '\0' ||
              fabsl(expected * DECIMAL_ONE - (long double)value) <= fabsl(expected) * 1e-6L,
          text);
    /* Fifteen digits survive a double. */
    HOLDS(ABS(value) >= 1000000 * DECIMAL_ONE ||
              decimal_round(decimal_to_double(value), DECIMAL_PLACES) == value,
          text);
    return 0;
}
