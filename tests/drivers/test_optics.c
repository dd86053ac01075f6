/* The simulated glass and backlight, as the photometer and the eye see them. */
#include "tests/drivers/rig.h"

#include <math.h>

static Rig *lit_rig(ModuleId id, const char *faults)
{
    Rig *rig = rig_new(id, faults);
    rig_start_driven(rig);
    rig_light_up(rig);
    return rig;
}

static Rig *bare_rig(ModuleId id, const char *faults)
{
    SimModule module = modules_get(id);
    module.bare_backlight = TRUE;
    Rig *rig = rig_new_for(&module, faults);
    rig_light_up(rig);
    rig_wait_ms(rig, 1000);
    return rig;
}

static double settled_luminance(const Rig *rig, Picture picture)
{
    bitmap_free(rig_show(rig, picture));
    rig_wait_ms(rig, 1000);
    return rig_light(rig).luminance_cd_m2;
}

static double contrast_at(const Rig *rig, double vop_volts)
{
    rig_set_vop(rig, vop_volts);
    double off = settled_luminance(rig, PICTURE_ALL_OFF);
    double on = settled_luminance(rig, PICTURE_ALL_ON);
    return rig->module.negative ? on / off : off / on;
}

static void contrast_peaks_at_vop_on_positive_and_negative_glass(void)
{
    for (guint i = 0; i < 2; i++) {
        g_autoptr(Rig) rig = lit_rig(i ? GFC2002B : GFE128128A, "");
        double best_volts = rig->module.vop_volts;
        CHECK_NEAR(contrast_at(rig, best_volts * 0.88), 3.5, 1e-9);
        CHECK_NEAR(contrast_at(rig, best_volts * 1.12), 3.5, 1e-9);
        CHECK_NEAR(sim_fixture_look_at_contrast(rig->sim), 3.5, 1e-9);
        CHECK_NEAR(contrast_at(rig, best_volts), 6, 1e-9);
        CHECK_NEAR(settled_luminance(rig, i ? PICTURE_ALL_OFF : PICTURE_ALL_ON), 400, 1e-9);
        CHECK_NEAR(settled_luminance(rig, PICTURE_CHECKERBOARD), (400 + 400 / 6.0) / 2, 1e-9);
        rig_finish(rig);
    }
}

static void faults_move_the_peak_and_flatten_the_curve(void)
{
    g_autoptr(Rig) moved = lit_rig(GFC2002B, "vop:3.9 contrast:1.8");
    CHECK_NEAR(contrast_at(moved, 3.9), 1.8, 1e-9);
    CHECK(contrast_at(moved, 4.4) < 1.5);

    g_autoptr(Rig) flat = lit_rig(PG24064, "contrast:1");
    CHECK_NEAR(contrast_at(flat, 13.6), 1, 1e-9);
    CHECK_NEAR(contrast_at(flat, 12), 1, 1e-9);
}

static void open_lines_do_not_reach_the_photometer(void)
{
    g_autoptr(Rig) rig = lit_rig(GFC2002B, "open-row:8 open-column:50");
    CHECK_NEAR(contrast_at(rig, 4.4), 6, 1e-9);
}

static void dots_show_under_any_drive_and_not_without(void)
{
    g_autoptr(Rig) rig = rig_new(PG24064, "");
    rig_start(rig);
    g_autoptr(Bitmap) shown = rig_show(rig, PICTURE_ALL_ON);
    g_autoptr(Bitmap) undriven = sim_fixture_look(rig->sim);
    CHECK(!bitmap_get(undriven, 0, 0));
    CHECK_NEAR(sim_fixture_look_at_contrast(rig->sim), 1, 0);
    rig_set_vop(rig, 1);
    g_autoptr(Bitmap) faint = sim_fixture_look(rig->sim);
    CHECK(bitmap_equal(faint, shown));
}

static double response_ms(const Rig *rig, gboolean blank, double from, double to)
{
    g_autoptr(GError) error = NULL;
    REQUIRE_OK(controller_blank(rig->controller, blank, &error));
    guint64 start_ns = clock_now_ns(rig->fixture->clock);
    for (guint i = 0; i < 1000; i++) {
        if ((rig_light(rig).luminance_cd_m2 - from) / (to - from) >= 0.9)
            break;
    }
    double ms = (double)(clock_now_ns(rig->fixture->clock) - start_ns) / 1e6;
    rig_wait_ms(rig, 1000);
    return ms;
}

static void luminance_takes_the_rise_and_fall_times(void)
{
    for (ModuleId id = GFC2002B; id <= PG24064; id++) {
        g_autoptr(Rig) rig = lit_rig(id, "rise:49.5 fall:260.5");
        double off = settled_luminance(rig, PICTURE_ALL_OFF);
        double on = settled_luminance(rig, PICTURE_ALL_ON);
        CHECK_NEAR(response_ms(rig, TRUE, on, off), 261, 0);
        CHECK_NEAR(response_ms(rig, FALSE, off, on), 50, 0);

        /* The crystal moves whether or not it is watched. */
        settled_luminance(rig, PICTURE_ALL_OFF);
        bitmap_free(rig_show(rig, PICTURE_ALL_ON));
        rig_wait_ms(rig, 1000);
        CHECK_NEAR(response_ms(rig, TRUE, on, off), 261, 0);
    }
}

static void the_photometer_sees_the_dots_that_it_is_aimed_at(void)
{
    g_autoptr(Rig) rig = lit_rig(GFE128128A, "uniformity:100");
    double centre = settled_luminance(rig, PICTURE_BORDER);
    CHECK_NEAR(centre, 400 / 6.0, 1e-9);
    sim_fixture_aim_probe(rig->sim, 1, 0.5);
    CHECK(rig_light(rig).luminance_cd_m2 > centre * 1.1);
}

static double uniformity(const Rig *rig)
{
    static const double grid[] = {0.1, 0.5, 0.9};
    double least = INFINITY;
    double greatest = 0;
    for (guint spot = 0; spot < 9; spot++) {
        sim_fixture_aim_probe(rig->sim, grid[spot % 3], grid[spot / 3]);
        double luminance = rig_light(rig).luminance_cd_m2;
        least = fmin(least, luminance);
        greatest = fmax(greatest, luminance);
    }
    return least / greatest;
}

static void a_bare_backlight_is_seen_directly(void)
{
    g_autoptr(Rig) rig = bare_rig(GFC2002P, "");
    Light light = rig_light(rig);
    CHECK_NEAR(light.luminance_cd_m2, 1600, 0);
    CHECK_NEAR(light.x, 0.29, 0);
    CHECK_NEAR(light.y, 0.30, 0);
    CHECK(isnan(light.peak_nm));
    rig_switch_on(rig->fixture->backlight, 6, 0.030);
    CHECK_NEAR(rig_light(rig).luminance_cd_m2, 800, 1e-9);
    CHECK_NEAR(uniformity(rig), 0.85, 1e-12);
    CHECK(rig->fixture->vdd == NULL && rig->fixture->bus == NULL);
}

static void light_faults_are_measured_back(void)
{
    g_autoptr(Rig) rig = bare_rig(PG24064, "luminance:50 colour uniformity:62.5");
    Light light = rig_light(rig);
    CHECK_NEAR(light.luminance_cd_m2, 225, 0);
    CHECK(light.x > 0.34 && light.y < 0.36);
    CHECK_NEAR(uniformity(rig), 0.625, 1e-12);

    for (guint i = 0; i < 4; i++) {
        g_autoptr(Rig) dark =
            bare_rig(i / 2 ? PG24064 : GFC2002P, i % 2 ? "backlight-open" : "backlight-short");
        CHECK_NEAR(rig_light(dark).luminance_cd_m2, 0, 0);
    }
}

static void a_reflective_module_is_lit_from_the_front(void)
{
    SimModule module = modules_get(GFC2002B);
    module.backlight = SIM_BACKLIGHT_NONE;
    g_autoptr(Rig) rig = rig_new_for(&module, "");
    rig_start(rig);
    CHECK_NEAR(contrast_at(rig, 4.4), 6, 1e-9);
    CHECK(rig->fixture->backlight == NULL && rig->fixture->inverter == NULL);
}

static void a_bare_backlight_has_only_its_own_faults(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(Rig) rig = bare_rig(GFC2002P, "meter-overload");
    Light light;
    CHECK(!photometer_read(rig->fixture->photometer, &light, &error));
    CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_BAD_READING, "9.9E+37");
    CHECK(sim_fixture_new(&rig->module, (const char *const[]){"dead", NULL}, &error) == NULL);
    CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_REFUSED, "no glass or controller");
}

SUITE_MAIN(TEST(contrast_peaks_at_vop_on_positive_and_negative_glass),
           TEST(faults_move_the_peak_and_flatten_the_curve),
           TEST(open_lines_do_not_reach_the_photometer),
           TEST(dots_show_under_any_drive_and_not_without),
           TEST(luminance_takes_the_rise_and_fall_times),
           TEST(the_photometer_sees_the_dots_that_it_is_aimed_at),
           TEST(a_bare_backlight_is_seen_directly), TEST(light_faults_are_measured_back),
           TEST(a_reflective_module_is_lit_from_the_front),
           TEST(a_bare_backlight_has_only_its_own_faults))
