#include "inspection/decimal.h"
#include "inspection/input_error.h"
#include "tests/support/suite.h"

#include <math.h>

static void parses_numbers_as_typed(void)
{
    static const struct {
        const char *text;
        Decimal value;
    } cases[] = {
        {"0", 0},
        {"-0.0", 0},
        {"0e999999999999999999999", 0},
        {"1.15", 1150000000},
        {"1,15", 1150000000},
        {"1,150", 1150000000},
        {"１．１５", 1150000000},
        {"１，１５", 1150000000},
        {"1。15", 1150000000},
        {"\u00A0 1.15\u200B\t", 1150000000},
        {"+.5", 500000000},
        {"5.", 5000000000},
        {"-20", -20000000000},
        {"−20", -20000000000},
        {"100.01", 100010000000},
        {"007", 7000000000},
        {"4.00E-01", 400000000},
        {"1e+3", 1000000000000},
        {"0.000000001", 1},
        {"0.300000000000000000000000000000", 300000000},
        {"9223372036.854775807", G_MAXINT64},
        {"-9223372036.854775807", -G_MAXINT64},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        Decimal value = DECIMAL_NONE;
        CHECK(decimal_parse(cases[i].text, &value, NULL));
        CHECK_INT(value, cases[i].value);
    }
}

static void check_refused(const char *text, const char *cause)
{
    GError *error = NULL;
    Decimal value = 42;
    CHECK(!decimal_parse(text, &value, &error));
    CHECK_ERROR(error, INPUT_ERROR, INPUT_ERROR_REFUSED, cause);
    CHECK_INT(value, 42);
}

static void refuses_what_is_not_a_number(void)
{
    g_auto(GStrv) texts = g_strsplit(
        "|.|-|1.15abc|1,234.5|1.2.3|1 5|1e|e5|--1|+-1|0x10|nan|inf|0.2²|½|<0.1|1\xFF", "|", -1);
    for (GStrv text = texts; *text != NULL; text++)
        check_refused(*text, "is not a number");
}

static void refuses_what_it_cannot_hold_exactly(void)
{
    check_refused("0.0000000001", "\"0.0000000001\" has more than 9 decimal places");
    check_refused("0.30000000000000004", "more than 9 decimal places");
    check_refused("1e-99999999999999999999", "more than 9 decimal places");
    check_refused("9223372036.854775808", "too large");
    check_refused("-9223372036.854775808", "too large");
    check_refused("9.9E37", "too large");
    check_refused("18446744073709551617", "too many digits");
}

static void rounds_decimal_halves_away_from_zero(void)
{
    CHECK_INT(decimal_round(1.1 * 3, 3), 3300000000);
    CHECK_INT(decimal_round(3.301, 3), 3301000000);
    CHECK_INT(decimal_round(1.005, 2), 1010000000);
    CHECK_INT(decimal_round(-2.675, 2), -2680000000);
    CHECK_INT(decimal_round(2.5, 0), 3000000000);
    CHECK_INT(decimal_round(0.4449, 2), 440000000);
    CHECK_INT(decimal_round(9.9996, 3), 10000000000);
    CHECK_INT(decimal_round(0.1 + 0.2, 20), 300000000);
    CHECK_INT(decimal_round(1e-300, 9), 0);
    CHECK_INT(decimal_round(0, 3), 0);
}

static void no_value_stays_no_value(void)
{
    CHECK_INT(decimal_round(NAN, 3), DECIMAL_NONE);
    CHECK_INT(decimal_round(-INFINITY, 3), DECIMAL_NONE);
    CHECK_INT(decimal_round(9.9e37, 3), DECIMAL_NONE);
    CHECK(isnan(decimal_to_double(DECIMAL_NONE)));
    CHECK_STR(decimal_text_padded(DECIMAL_NONE, 2).text, "");
}

static void writes_exact_text(void)
{
    CHECK_STR(decimal_text(0).text, "0");
    CHECK_STR(decimal_text(-250000000).text, "-0.25");
    CHECK_STR(decimal_text(300000000000).text, "300");
    CHECK_STR(decimal_text(-G_MAXINT64).text, "-9223372036.854775807");
    CHECK_STR(decimal_text_padded(3300000000, 3).text, "3.300");
    CHECK_STR(decimal_text_padded(3301500000, 3).text, "3.3015");
}

static void any_value_survives_a_round_trip(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2407);
    for (guint i = 0; i < 20000; i++) {
        Decimal value = (gint32)g_rand_int(random);
        value *= g_rand_int(random) >> g_rand_int_range(random, 0, 32);
        Decimal back = DECIMAL_NONE;
        decimal_parse(decimal_text_padded(value, i % 10).text, &back, NULL);
        CHECK_INT(back, value);

        Decimal fifteen_digits = value % (1000000 * DECIMAL_ONE);
        CHECK_INT(decimal_round(decimal_to_double(fifteen_digits), 9), fifteen_digits);
    }
}

SUITE_MAIN(TEST(parses_numbers_as_typed), TEST(refuses_what_is_not_a_number),
           TEST(refuses_what_it_cannot_hold_exactly), TEST(rounds_decimal_halves_away_from_zero),
           TEST(no_value_stays_no_value), TEST(writes_exact_text),
           TEST(any_value_survives_a_round_trip))
