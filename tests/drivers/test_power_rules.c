/* Each rule of power order and each rating, broken once. */
#include "tests/drivers/rig.h"

static void connect_unpowered(const Rig *rig)
{
    CHECK(bus_connect(rig->fixture->bus, TRUE, NULL));
}

static void drive_unpowered(const Rig *rig)
{
    rig_switch_on(rig->fixture->vo, 5, 0.005);
}

static void drive_uninitialised(const Rig *rig)
{
    rig_power_up(rig);
    rig_wait_ms(rig, 1);
    CHECK(bus_set_line(rig->fixture->bus, BUS_LINE_RESET, TRUE, NULL));
    rig_set_vop(rig, 4);
}

static void reset_under_drive(const Rig *rig)
{
    rig_start_driven(rig);
    CHECK(bus_set_line(rig->fixture->bus, BUS_LINE_RESET, FALSE, NULL));
}

static void disconnect_under_drive(const Rig *rig)
{
    rig_start_driven(rig);
    CHECK(bus_connect(rig->fixture->bus, FALSE, NULL));
}

static void cut_vdd_first(const Rig *rig)
{
    rig_start_driven(rig);
    rig_light_up(rig);
    rig_switch_off(rig->fixture->vdd);
}

static void cut_vdd_under_an_indicator(const Rig *rig)
{
    rig_switch_on(rig->fixture->vdd, 5, 0.1);
    rig_switch_on(rig->fixture->indicators[0], 3, 0.02);
    rig_switch_off(rig->fixture->vdd);
}

static void skip_the_release(const Rig *rig)
{
    rig_start(rig);
    CHECK(bus_connect(rig->fixture->bus, FALSE, NULL));
    rig_switch_off(rig->fixture->vdd);
}

static void set_vdd_too_high(const Rig *rig)
{
    CHECK(source_set(rig->fixture->vdd, (SourceLevel){5.01, 0.1}, NULL));
}

static void set_vop_too_high(const Rig *rig)
{
    rig_start(rig);
    rig_set_vop(rig, 20.1);
}

static void raise_vo_above_vdd(const Rig *rig)
{
    rig_start(rig);
    rig_set_vop(rig, -0.4);
}

static void force_too_much_current(const Rig *rig)
{
    rig_switch_on(rig->fixture->backlight, 4, 0.081);
}

static void reverse_too_far(const Rig *rig)
{
    rig_switch_on(rig->fixture->backlight, -5.1, 0.001);
}

static void light_with_the_lid_open(const Rig *rig)
{
    sim_fixture_set_lid(rig->sim, FALSE);
    rig_light_up(rig);
}

static void open_the_lid_on_a_lit_lamp(const Rig *rig)
{
    rig_light_up(rig);
    rig_wait_ms(rig, 1000);
    sim_fixture_set_lid(rig->sim, FALSE);
    CHECK_NEAR(rig_light(rig).luminance_cd_m2, 0, 0);
    CHECK_INT(sim_fixture_violations(rig->sim)->len, 0);
    rig_wait_ms(rig, 100);
}

static void each_rule_fires(void)
{
    static const struct {
        ModuleId id;
        void (*misdeed)(const Rig *rig);
        const char *rule;
    } cases[] = {
        {GFC2002B, connect_unpowered, "signals on an unpowered module"},
        {GFG192065A, connect_unpowered, "signals on an unpowered module"},
        {PG24064, drive_unpowered, "VO driven on an unpowered module"},
        {GFC2002B, drive_uninitialised, "drive voltage before initialisation"},
        {PG24064, drive_uninitialised, "drive voltage before initialisation"},
        {PG24064, reset_under_drive, "drive voltage during reset"},
        {GFE128128A, disconnect_under_drive, "drive voltage during reset"},
        {PG24064, cut_vdd_first, "VDD removed while VO is on"},
        {GFC2002B, cut_vdd_first, "VDD removed while the bus"},
        {GFC2002B, cut_vdd_first, "VDD removed while the backlight"},
        {GFC2002P, cut_vdd_under_an_indicator, "or an indicator is on"},
        {GFG192065A, skip_the_release, "not reset before power-off"},
        {GFC2002B, set_vdd_too_high, "VDD over its maximum"},
        {PG24064, set_vop_too_high, "Vop over its maximum"},
        {GFC2002B, raise_vo_above_vdd, "VO above VDD"},
        {GFC2002P, force_too_much_current, "LED current over its maximum"},
        {GFC2002P, reverse_too_far, "LED reverse voltage over its maximum"},
        {PG24064, light_with_the_lid_open, "inverter on with the lid open"},
        {PG24064, open_the_lid_on_a_lit_lamp, "inverter on with the lid open"},
    };
    g_autoptr(GError) error = NULL;
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Rig) rig = rig_new(cases[i].id, "");
        cases[i].misdeed(rig);
        CHECK_VIOLATION(sim_fixture_violations(rig->sim), cases[i].rule);
        CHECK(!fixture_audit(rig->fixture, &error));
        CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_FAILED, "broke the module's limits");
    }
}

static void a_rating_itself_may_be_reached(void)
{
    g_autoptr(Rig) rig = rig_new(GFC2002P, "");
    rig_switch_on(rig->fixture->backlight, -5, 0.001);
    rig_switch_on(rig->fixture->backlight, 4, 0.080);
    rig_finish(rig);

    g_autoptr(Rig) graphic = rig_new(PG24064, "");
    rig_start(graphic);
    rig_set_vop(graphic, 20);
    rig_finish(graphic);
}

static void a_modules_own_limit_on_vlcd_is_checked(void)
{
    g_autoptr(GError) error = NULL;
    SimModule module = modules_get(GFG192065A);
    module.vop_max_volts = 10.5;
    g_autoptr(Rig) rig = rig_new_for(&module, "");
    rig_start(rig);
    REQUIRE_OK(controller_set_vop(rig->controller, 11, 11, &error));
    bitmap_free(rig_show(rig, PICTURE_ALL_ON));
    CHECK_VIOLATION(sim_fixture_violations(rig->sim), "VLCD over its maximum");
}

/* 60 mA at 3.4 V is 204 mW, over the 198 mW of the GFC2002P. */
static void too_much_led_power_is_allowed_only_as_a_pulse(void)
{
    static const struct {
        const char *fault;
        guint ms;
        gboolean then_off;
        const char *rule;
    } cases[] = {
        {"vf:3.4", 100, TRUE, NULL},
        {"vf:3.4", 101, TRUE, "LED power over its maximum"},
        {"vf:3.4", 101, FALSE, "LED power over its maximum"},
        {"vf:3.3", 5000, FALSE, NULL},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Rig) rig = rig_new(GFC2002P, cases[i].fault);
        rig_light_up(rig);
        rig_wait_ms(rig, cases[i].ms);
        if (cases[i].then_off)
            rig_switch_off(rig->fixture->backlight);
        CHECK_VIOLATION(sim_fixture_violations(rig->sim), cases[i].rule);
    }
}

SUITE_MAIN(TEST(each_rule_fires), TEST(a_rating_itself_may_be_reached),
           TEST(a_modules_own_limit_on_vlcd_is_checked),
           TEST(too_much_led_power_is_allowed_only_as_a_pulse))
