/* What every controller driver must do, on every module. */
#include "tests/drivers/rig.h"

static void every_picture_shows_dot_for_dot(void)
{
    for (ModuleId id = 0; id < N_MODULES; id++) {
        g_autoptr(Rig) rig = rig_new(id, "");
        rig_start_driven(rig);
        for (Picture picture = 0; picture < N_PICTURES; picture++) {
            g_autoptr(Bitmap) shown = rig_show(rig, picture);
            g_autoptr(Bitmap) seen = sim_fixture_look(rig->sim);
            CHECK(bitmap_equal(seen, shown));
        }
        rig_finish(rig);
    }
}

static gboolean glass_is_all(const Rig *rig, guint8 dot)
{
    g_autoptr(Bitmap) seen = sim_fixture_look(rig->sim);
    return memchr(seen->dots, !dot, (gsize)seen->width * seen->height) == NULL;
}

static void the_display_is_on_only_between_show_and_stop(void)
{
    g_autoptr(GError) error = NULL;
    for (ModuleId id = 0; id < N_MODULES; id++) {
        g_autoptr(Rig) rig = rig_new(id, "");
        rig_start_driven(rig);
        CHECK(glass_is_all(rig, 0));
        bitmap_free(rig_show(rig, PICTURE_ALL_ON));
        REQUIRE_OK(controller_stop(rig->controller, &error));
        CHECK(glass_is_all(rig, 0));
        rig_finish(rig);
    }
}

static void blanking_leaves_the_drive_running(void)
{
    g_autoptr(GError) error = NULL;
    for (ModuleId id = 0; id < N_MODULES; id++) {
        g_autoptr(Rig) rig = rig_new(id, "");
        rig_start_driven(rig);
        bitmap_free(rig_show(rig, PICTURE_ALL_ON));
        for (guint i = 0; i < 3; i++) {
            REQUIRE_OK(controller_blank(rig->controller, i != 1, &error));
            CHECK(glass_is_all(rig, i == 1));
            CHECK_NEAR(rig_read(rig->fixture->voltmeter), rig->module.vop_volts, 0.05);
        }
        bitmap_free(rig_show(rig, PICTURE_ALL_ON));
        CHECK(glass_is_all(rig, 1));
    }
}

static void the_bus_and_all_ram_read_back(void)
{
    for (ModuleId id = 0; id < N_MODULES; id++) {
        g_autoptr(Rig) rig = rig_new(id, "");
        guint address;
        rig_start(rig);
        CHECK(rig_echoes(rig));
        CHECK_INT(rig_count_bad_cells(rig, &address), 0);
        rig_finish(rig);
    }
}

static void the_ram_map_is_the_datasheets(void)
{
    static const struct {
        ModuleId id;
        const char *map;
    } cases[] = {
        {GFC2002B, "DDRAM 0+40/FF DDRAM 64+40/FF CGRAM 0+64/1F "},
        {TEXT_16X1, "DDRAM 0+80/FF CGRAM 0+64/1F "},
        {PG24064, "RAM 0+8192/FF "},
        {T6963C_128X64_4K, "RAM 0+4096/FF "},
        {GFE128128A_6X8, "RAM 0+32768/FF "},
        {GFG192065A, "RAM 0+1536/FF RAM 1536+192/01 "},
    };
    g_autoptr(GError) error = NULL;
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Rig) rig = rig_new(cases[i].id, "");
        rig_start(rig);
        g_autoptr(GArray) map = controller_ram_map(rig->controller, &error);
        REQUIRE_OK(map);
        g_autoptr(GString) text = g_string_new(NULL);
        for (guint j = 0; j < map->len; j++) {
            RamRegion region = g_array_index(map, RamRegion, j);
            g_string_append_printf(text, "%s %u+%u/%02X ", region.name, region.address, region.size,
                                   region.mask);
        }
        CHECK_STR(text->str, cases[i].map);
    }
}

static void too_little_ram_fails_the_module(void)
{
    g_autoptr(GError) error = NULL;
    SimModule module = modules_get(PG24064);
    module.config.ram_bytes = 2048;
    g_autoptr(Rig) rig = rig_new_for(&module, "");
    rig_start(rig);
    CHECK(controller_ram_map(rig->controller, &error) == NULL);
    CHECK_ERROR(error, MODULE_ERROR, MODULE_ERROR_WRONG_ANSWER,
                "found 2048 bytes of RAM, where at least 2880");
}

static void the_pages_hold_every_code_once(void)
{
    static const guint ranges[][2] = {
        [CHIP_ST7066U] = {0x00, 0xFF}, [CHIP_NT7066U] = {0x00, 0xFF}, [CHIP_T6963C] = {0x00, 0x7F},
        [CHIP_RA6963] = {0x00, 0x7F},  [CHIP_UC1604C] = {0x20, 0x7E},
    };
    g_autoptr(GError) error = NULL;
    for (ModuleId id = 0; id < N_MODULES; id++) {
        g_autoptr(Rig) rig = rig_new(id, "");
        Chip chip = rig->module.config.chip;
        guint next = ranges[chip][0];
        rig_start_driven(rig);
        for (guint i = 0; i < controller_character_pages(rig->controller); i++) {
            g_autoptr(CharacterPage) page = controller_show_characters(rig->controller, i, &error);
            REQUIRE_OK(page);
            CHECK_INT(page->first_code, next);
            CHECK_INT(page->dots != NULL, chip == CHIP_UC1604C);
            for (; next <= page->last_code; next++)
                CHECK(memchr(page->codes, (int)next, (gsize)page->columns * page->rows) != NULL);
        }
        CHECK_INT(next - 1, ranges[chip][1]);
        CHECK(rig_characters_are_right(rig));
        rig_finish(rig);
    }
}

static void power_down_is_harmless_at_any_stage(void)
{
    static void (*const stages[])(const Rig *) = {rig_light_up, rig_power_up, rig_start,
                                                  rig_start_driven};
    for (ModuleId id = 0; id < N_MODULES; id++) {
        g_autoptr(Rig) rig = rig_new(id, "");
        rig_finish(rig);
        for (gsize i = 0; i < G_N_ELEMENTS(stages); i++) {
            stages[i](rig);
            CHECK(sim_fixture_is_live(rig->sim));
            rig_finish(rig);
            rig_finish(rig);
        }
    }
}

static void misuse_is_the_stations_error(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(Bitmap) small = bitmap_new(5, 8);
    for (ModuleId id = 0; id < N_MODULES; id++) {
        g_autoptr(Rig) rig = rig_new(id, "");
        Controller *controller = rig->controller;
        guint8 echo;
        CHECK(!controller_echo(controller, 0x55, &echo, &error));
        CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_REFUSED, "not been started");
        CHECK(!controller_start(controller, &error));
        CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_REFUSED, "not connected");

        rig_start(rig);
        CHECK(!controller_show(controller, small, &error));
        CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_REFUSED, "5 x 8");
        guint pages = controller_character_pages(controller);
        CHECK(controller_show_characters(controller, pages, &error) == NULL);
        CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_REFUSED, "no page");
        CHECK(!controller_set_vop(controller, 10, 1, &error));
        CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_REFUSED,
                    rig->fixture->vo != NULL ? "through VO" : "VLCD starts at");
        rig_finish(rig);
    }
}

static void a_ninth_glyph_is_refused(void)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(Rig) rig = rig_new(GFC2002B, "");
    g_autoptr(Bitmap) picture = bitmap_new(100, 16);
    rig_start_driven(rig);
    for (guint cell = 0; cell < 8; cell++)
        bitmap_set(picture, cell * 5, cell, TRUE);
    REQUIRE_OK(controller_show(rig->controller, picture, &error));
    g_autoptr(Bitmap) seen = sim_fixture_look(rig->sim);
    CHECK(bitmap_equal(seen, picture));

    bitmap_set(picture, 99, 15, TRUE);
    CHECK(!controller_show(rig->controller, picture, &error));
    CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_REFUSED, "8 glyphs");
}

static void an_impossible_module_is_refused(void)
{
    static const struct {
        ModuleConfig config;
        const char *cause;
    } cases[] = {
        {{CHIP_ST7066U, 200, 32, 40, 4, .bus_bits = 8}, "not 40 x 4"},
        {{CHIP_ST7066U, 100, 24, 20, 3, .bus_bits = 8}, "not 20 x 3"},
        {{CHIP_ST7066U, 120, 16, 20, 2, .bus_bits = 8}, "not 120 x 16 dots"},
        {{CHIP_NT7066U, 100, 16, 20, 2, .bus_bits = 5}, "4 or 8 bits"},
        {{CHIP_T6963C, 240, 64, .font_width = 0}, "6 or 8 dots"},
        {{CHIP_T6963C, 240, 64, .font_width = 6, .ram_bytes = 8000}, "power of two"},
        {{CHIP_RA6963, 640, 64, .font_width = 6}, "not 640 x 64"},
        {{CHIP_UC1604C, 192, 66, .bias = 9}, "not 192 x 66"},
        {{CHIP_UC1604C, 192, 65, .bias = 5}, "not 1/5"},
    };
    g_autoptr(GError) error = NULL;
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(Controller) controller = controller_new(&cases[i].config, NULL, NULL);
        CHECK(!controller_start(controller, &error));
        CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_REFUSED, cases[i].cause);
        SimModule module = modules_get(GFC2002B);
        module.config = cases[i].config;
        CHECK(sim_fixture_new(&module, NULL, &error) == NULL);
        CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_REFUSED, cases[i].cause);
    }
}

SUITE_MAIN(TEST(every_picture_shows_dot_for_dot),
           TEST(the_display_is_on_only_between_show_and_stop),
           TEST(blanking_leaves_the_drive_running), TEST(the_bus_and_all_ram_read_back),
           TEST(the_ram_map_is_the_datasheets), TEST(too_little_ram_fails_the_module),
           TEST(the_pages_hold_every_code_once), TEST(power_down_is_harmless_at_any_stage),
           TEST(misuse_is_the_stations_error), TEST(a_ninth_glyph_is_refused),
           TEST(an_impossible_module_is_refused))
