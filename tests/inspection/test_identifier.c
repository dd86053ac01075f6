#include "inspection/identifier.h"
#include "inspection/input_error.h"
#include "tests/support/suite.h"

static void check_parsed(const char *text, const char *want)
{
    g_autofree char *serial = identifier_parse("serial", text, NULL);
    CHECK_STR(serial, want);
}

static void keeps_text_as_typed(void)
{
    const char *serials[] = {"007", "LCM/2407/0001", "LCM_2407_0001", "../x", "面板01", "a B",
                             "①²"};
    for (gsize i = 0; i < G_N_ELEMENTS(serials); i++)
        check_parsed(serials[i], serials[i]);
}

static void typed_and_scanned_forms_agree(void)
{
    check_parsed(" B01\r\n", "B01");
    check_parsed("\uFEFF\u3000B\u200B01\u00A0", "B01");
    check_parsed("Ｌｃｍ／２４\u00A0０７", "Lcm/24 07");
}

static void check_refusal(const char *text, const char *cause)
{
    GError *error = NULL;
    g_autofree char *lot = identifier_parse("lot number", text, &error);
    CHECK(lot == NULL);
    CHECK_ERROR(error, INPUT_ERROR, INPUT_ERROR_REFUSED, cause);
}

static void the_limit_counts_characters(void)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (guint i = 0; i < 64; i++)
        g_string_append(text, "面");
    check_parsed(text->str, text->str);
    check_refusal(g_string_append_c(text, '1')->str, "has 65 characters: the limit is 64");
}

static void refuses_what_is_no_identifier(void)
{
    check_refusal("", "the lot number is empty: it needs 1 to 64 characters");
    check_refusal(" \u200B ", "is empty");
    check_refusal("B01\nB02", "control character U+000A");
    check_refusal("\x1B[0mB01", "control character U+001B");
    check_refusal("\xAD\xB1", "not UTF-8");
}

SUITE_MAIN(TEST(keeps_text_as_typed), TEST(typed_and_scanned_forms_agree),
           TEST(the_limit_counts_characters), TEST(refuses_what_is_no_identifier))
