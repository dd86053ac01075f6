/* The instrument wrappers, and the simulated sources, meters and contacts behind them. */
#include "tests/drivers/rig.h"

#include <math.h>

/* What each of the fake instruments replies. */
static double reply;

static gboolean fake_read(G_GNUC_UNUSED Meter *meter, double *value, G_GNUC_UNUSED GError **error)
{
    *value = reply;
    return TRUE;
}

static gboolean fake_measure(G_GNUC_UNUSED Source *source, SourceLevel *level,
                             G_GNUC_UNUSED GError **error)
{
    *level = (SourceLevel){5, reply};
    return TRUE;
}

static gboolean fake_look(G_GNUC_UNUSED Photometer *photometer, Light *light,
                          G_GNUC_UNUSED GError **error)
{
    *light = (Light){reply, NAN, NAN, NAN};
    return TRUE;
}

static void a_bad_reading_never_gets_past_a_wrapper(void)
{
    static const struct {
        double value;
        const char *message;
    } cases[] = {
        {9.9e37, "fake read 9.9E+37"},
        {-9e37, "-9E+37"},
        {INFINITY, "INF"},
        {NAN, "not a number"},
    };
    g_autoptr(GError) error = NULL;
    Meter meter = {.ops = &(MeterOps){fake_read}, .identity = "fake"};
    Source source = {.ops = &(SourceOps){.measure = fake_measure}, .identity = "fake"};
    Photometer photometer = {.ops = &(PhotometerOps){fake_look}, .identity = "fake"};
    double value;
    SourceLevel level;
    Light light;
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        reply = cases[i].value;
        CHECK(!meter_read(&meter, &value, &error));
        CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_BAD_READING, cases[i].message);
        CHECK(!source_measure(&source, &level, &error));
        CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_BAD_READING, cases[i].message);
        CHECK(!photometer_read(&photometer, &light, &error));
        CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_BAD_READING, cases[i].message);
    }
    reply = -8.6;
    CHECK_NEAR(rig_read(&meter), -8.6, 0);
    CHECK(photometer_read(&photometer, &light, NULL));
}

static void what_a_fixture_cannot_do_is_refused(void)
{
    static const SourceLevel levels[] = {{NAN, 1}, {5, INFINITY}, {5, -1}, {-5, 1}};
    g_autoptr(GError) error = NULL;
    g_autoptr(Rig) rig = rig_new(GFC2002P, "");
    for (gsize i = 0; i < G_N_ELEMENTS(levels); i++) {
        CHECK(!source_set(rig->fixture->vdd, levels[i], &error));
        CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_REFUSED, "VDD supply cannot");
    }
    guint joined;
    CHECK(!contacts_scan(rig->fixture->contacts, 4, &joined, &error));
    CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_REFUSED, "no scan line 4");
    gboolean shut;
    CHECK(!contacts_lid_shut(rig->fixture->contacts, &shut, &error));
    CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_REFUSED, "no lid");
}

static void a_wait_takes_its_time_unless_cancelled(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(Rig) rig = rig_new(GFC2002B, "");
    g_autoptr(GCancellable) cancellable = g_cancellable_new();
    Clock *clock = rig->fixture->clock;
    REQUIRE_OK(clock_wait_ms(clock, 45, cancellable, &error));
    g_cancellable_cancel(cancellable);
    CHECK(!clock_wait_ms(clock, 1000, cancellable, &error));
    CHECK_ERROR(error, G_IO_ERROR, G_IO_ERROR_CANCELLED, "");
    CHECK_INT(clock_now_ns(clock), 45000000);
}

static void roles_that_a_module_does_not_use_are_null(void)
{
    g_autoptr(Rig) serial = rig_new(GFG192065A, "");
    CHECK(serial->fixture->simulated);
    CHECK(serial->fixture->vo == NULL && serial->fixture->inverter == NULL);
    g_autoptr(Rig) lamp = rig_new(PG24064, "");
    CHECK(lamp->fixture->backlight == NULL && lamp->fixture->indicators[0] == NULL);
    g_autoptr(Rig) keys = rig_new(GFC2002P, "");
    CHECK(keys->fixture->indicators[0] != NULL && keys->fixture->indicators[1] == NULL);
}

static void the_meters_read_what_is_there(void)
{
    g_autoptr(Rig) rig = rig_new(PG24064, "idd:1");
    CHECK_NEAR(rig_read(rig->fixture->ammeter), 0, 0);
    rig_start(rig);
    CHECK_NEAR(rig_read(rig->fixture->ammeter), 0.001, 0);
    CHECK_NEAR(rig_measure(rig->fixture->vo).volts, 5, 0);
    rig_set_vop(rig, 13.6);
    CHECK_NEAR(rig_measure(rig->fixture->vo).volts, -8.6, 1e-12);
    CHECK_NEAR(rig_read(rig->fixture->voltmeter), 13.6, 1e-12);
    CHECK_NEAR(rig_read(rig->fixture->thermometer), 25, 0);

    g_autoptr(Rig) hungry = rig_new(PG24064, "idd:200");
    rig_power_up(hungry);
    CHECK_NEAR(rig_measure(hungry->fixture->vdd).amps, 0.1, 0);
    CHECK(rig_measure(hungry->fixture->vdd).volts < 4.5);
}

static void an_led_holds_whichever_setting_it_reaches_first(void)
{
    static const struct {
        const char *fault;
        SourceLevel setting;
        SourceLevel reading;
        double tolerance;
    } cases[] = {
        {"", {4, 0.06}, {3.1, 0.06}, 0},
        {"", {2, 0.06}, {2, 0}, 1e-4},
        {"", {-5, 0.001}, {-5, -10e-6}, 0},
        {"vf:4.5", {6, 0.06}, {4.5, 0.06}, 0},
        {"leakage:140", {-5, 0.001}, {-5, -140e-6}, 0},
        {"leakage:2000", {-5, 0.001}, {-2.5, -0.001}, 1e-12},
        {"backlight-open", {4, 0.06}, {4, 0}, 0},
        {"backlight-short", {4, 0.06}, {0, 0.06}, 0.01},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Rig) rig = rig_new(GFC2002P, cases[i].fault);
        rig_switch_on(rig->fixture->backlight, cases[i].setting.volts, cases[i].setting.amps);
        SourceLevel reading = rig_measure(rig->fixture->backlight);
        CHECK_NEAR(reading.volts, cases[i].reading.volts, cases[i].tolerance);
        CHECK_NEAR(reading.amps, cases[i].reading.amps, cases[i].tolerance);
        rig_finish(rig);
    }
}

static double lamp_watts_after(const char *fault, guint ms)
{
    g_autoptr(Rig) rig = rig_new(PG24064, fault);
    const Fixture *fixture = rig->fixture;
    rig_light_up(rig);
    rig_wait_ms(rig, ms);
    SourceLevel input = rig_measure(fixture->inverter);
    rig_finish(rig);
    return (input.amps - fixture->inverter_idle_amps) * input.volts * fixture->inverter_efficiency;
}

static void the_inverter_idles_until_the_lamp_strikes(void)
{
    CHECK_NEAR(lamp_watts_after("", 100), 0, 0);
    CHECK_NEAR(lamp_watts_after("", 1000), 1.25, 1e-12);
    CHECK_NEAR(lamp_watts_after("lamp-power:1.6", 1000), 1.6, 1e-12);
    CHECK_NEAR(lamp_watts_after("backlight-open", 5000), 0, 0);

    g_autoptr(Rig) rig = rig_new(PG24064, "backlight-short");
    rig_light_up(rig);
    CHECK_NEAR(rig_measure(rig->fixture->inverter).amps, rig->fixture->inverter_supply.amps, 0);
}

static void indicators_light_unless_open(void)
{
    for (guint open = 0; open < 2; open++) {
        g_autoptr(Rig) rig = rig_new(GFC2002P, open ? "indicator:D1 indicator:D3" : "");
        CHECK(!sim_fixture_look_at_indicator(rig->sim, 1));
        rig_power_up(rig);
        CHECK(!sim_fixture_look_at_indicator(rig->sim, 0));
        CHECK_INT(sim_fixture_look_at_indicator(rig->sim, 1), !open);
        rig_switch_on(rig->fixture->indicators[0], 3, 0.02);
        CHECK_INT(sim_fixture_look_at_indicator(rig->sim, 0), !open);
        CHECK_NEAR(rig_measure(rig->fixture->indicators[0]).volts, open ? 3 : 2.1, 0);
        rig_finish(rig);
    }
}

static void keys_join_their_scan_lines(void)
{
    static const struct {
        const char *fault;
        guint keys; /* S1 in bit 0 */
        guint joined_to_kap1;
    } cases[] = {
        {"", 0x0, 0x0},       {"", 0x1, 0x8},       {"", 0x2, 0x2},
        {"", 0x4, 0x0},       {"", 0xE, 0xE},       {"", 0xF, 0xE},
        {"key:S1", 0x1, 0x0}, {"key:S1", 0x2, 0x2}, {"key-stuck:S2", 0x0, 0x2},
    };
    g_autoptr(GError) error = NULL;
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Rig) rig = rig_new(GFC2002P, cases[i].fault);
        for (guint key = 0; key < 4; key++) {
            sim_fixture_press_key(rig->sim, key, TRUE);
            sim_fixture_press_key(rig->sim, key, (cases[i].keys >> key & 1) != 0);
        }
        guint joined;
        REQUIRE_OK(contacts_scan(rig->fixture->contacts, 0, &joined, &error));
        CHECK_INT(joined, cases[i].joined_to_kap1);
    }
}

static void a_faulty_meter_is_the_stations_error(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(Rig) silent = rig_new(GFC2002B, "meter-timeout");
    g_autoptr(Rig) overloaded = rig_new(GFC2002B, "meter-overload");
    double value;
    for (guint i = 0; i < 2; i++) {
        Fixture *fixture = silent->fixture;
        CHECK(!meter_read(i ? fixture->ammeter : fixture->voltmeter, &value, &error));
        CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_TIMEOUT, "meter did not answer");
        fixture = overloaded->fixture;
        CHECK(!meter_read(i ? fixture->ammeter : fixture->voltmeter, &value, &error));
        CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_BAD_READING, "9.9E+37");
    }
}

static void a_stuck_supply_stays_on_once_it_has_been(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(Rig) rig = rig_new(PG24064, "supply-stuck");
    rig_finish(rig);
    rig_light_up(rig);
    CHECK(!source_enable(rig->fixture->inverter, FALSE, &error));
    CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_TIMEOUT, "inverter");
    CHECK(sim_fixture_is_live(rig->sim));
}

static void a_jammed_lid_cannot_be_shut(void)
{
    g_autoptr(GError) error = NULL;
    for (guint jammed = 0; jammed < 2; jammed++) {
        g_autoptr(Rig) rig = rig_new(PG24064, jammed ? "lid-open" : "");
        gboolean shut;
        sim_fixture_set_lid(rig->sim, TRUE);
        REQUIRE_OK(contacts_lid_shut(rig->fixture->contacts, &shut, &error));
        CHECK_INT(shut, !jammed);
    }
}

SUITE_MAIN(TEST(a_bad_reading_never_gets_past_a_wrapper), TEST(what_a_fixture_cannot_do_is_refused),
           TEST(a_wait_takes_its_time_unless_cancelled),
           TEST(roles_that_a_module_does_not_use_are_null), TEST(the_meters_read_what_is_there),
           TEST(an_led_holds_whichever_setting_it_reaches_first),
           TEST(the_inverter_idles_until_the_lamp_strikes), TEST(indicators_light_unless_open),
           TEST(keys_join_their_scan_lines), TEST(a_faulty_meter_is_the_stations_error),
           TEST(a_stuck_supply_stays_on_once_it_has_been), TEST(a_jammed_lid_cannot_be_shut))
