/* Dates and times: the ends of a span, and a sample's expiry. */
#include "inspection/samples/sample.h"
#include "inspection/timestamp.h"
#include "tests/fuzz/frame/fuzz.h"

const FuzzTarget FUZZ_TARGET = {"date", NULL, 3000};

/* The store compares them as text, so every one must have this shape. */
static void check_timestamp(const char *timestamp)
{
    HOLDS(g_regex_match_simple("^\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\dZ\\z", timestamp, 0, 0),
          timestamp);
    g_auto(Span) again = {0};
    HOLDS(timestamp_parse_span(timestamp, NULL, &again, NULL) && g_str_equal(again.from, timestamp),
          timestamp);
}

static void parse_span(const char *from, const char *to)
{
    g_autoptr(GError) error = NULL;
    g_auto(Span) span = {0};
    gboolean parsed = timestamp_parse_span(from, to, &span, &error);
    if (fuzz_accepted(parsed, error, "\""))
        check_timestamp(from != NULL ? span.from : span.until);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    g_autofree char *text = fuzz_text(data, size);
    parse_span(text, NULL);
    parse_span(NULL, text);

    g_autoptr(GError) error = NULL;
    g_autofree char *day = sample_parse_expiry(text, &error);
    if (fuzz_accepted(day != NULL, error, "expiry")) {
        g_autofree char *start = g_strconcat(day, "T00:00:00Z", NULL);
        check_timestamp(start);
    }
    return 0;
}
