#include "inspection/limit.h"
#include "tests/support/suite.h"

static const Limit WINDOW = {3900000000, 4200000000, 4500000000};
static const Limit FLOOR = {2 * DECIMAL_ONE, DECIMAL_NONE, DECIMAL_NONE};
static const Limit CEILING = {DECIMAL_NONE, DECIMAL_NONE, DECIMAL_ONE};
static const Limit TYPICAL = {DECIMAL_NONE, 13 * DECIMAL_ONE, DECIMAL_NONE};

static void bounds_are_inclusive(void)
{
    CHECK(!limit_admits(WINDOW, 3899999999));
    CHECK(limit_admits(WINDOW, 3900000000));
    CHECK(limit_admits(WINDOW, 4500000000));
    CHECK(!limit_admits(WINDOW, 4500000001));
    CHECK(limit_admits(FLOOR, G_MAXINT64));
    CHECK(limit_admits(CEILING, -G_MAXINT64));
}

static void a_missing_value_never_passes(void)
{
    CHECK(!limit_admits(CEILING, DECIMAL_NONE));
    CHECK(!limit_admits(LIMIT_NONE, DECIMAL_NONE));
}

static void a_typical_value_is_no_bound(void)
{
    CHECK(limit_is_bounded(FLOOR));
    CHECK(limit_is_bounded(CEILING));
    CHECK(!limit_is_bounded(TYPICAL));
}

static void check_described(Limit limit, const char *unit, const char *want)
{
    g_autofree char *text = limit_describe(limit, unit);
    CHECK_STR(text, want);
}

static void describes_each_kind(void)
{
    check_described(WINDOW, "V", "3.9 to 4.5 V");
    check_described(FLOOR, "", "at least 2");
    check_described(FLOOR, NULL, "at least 2");
    check_described(CEILING, "mA", "at most 1 mA");
    check_described(TYPICAL, "V", "no limit (typical 13 V)");
    check_described(LIMIT_NONE, "V", "no limit");
}

SUITE_MAIN(TEST(bounds_are_inclusive), TEST(a_missing_value_never_passes),
           TEST(a_typical_value_is_no_bound), TEST(describes_each_kind))
