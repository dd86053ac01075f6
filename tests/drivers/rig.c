#include "tests/drivers/rig.h"

#define VO_LIMIT_AMPS 0.005

Rig *rig_new_for(const SimModule *module, const char *faults)
{
    g_autoptr(GError) error = NULL;
    g_auto(GStrv) list = g_strsplit(faults, " ", -1);
    SimFixture *sim = sim_fixture_new(module, (const char *const *)list, &error);
    REQUIRE_OK(sim);
    Rig *rig = g_new0(Rig, 1);
    rig->module = *module;
    rig->sim = sim;
    rig->fixture = sim_fixture_as_fixture(sim);
    rig->controller = controller_new(&module->config, rig->fixture->bus, rig->fixture->clock);
    return rig;
}

Rig *rig_new(ModuleId id, const char *faults)
{
    SimModule module = modules_get(id);
    return rig_new_for(&module, faults);
}

void rig_free(Rig *rig)
{
    controller_free(rig->controller);
    fixture_free(rig->fixture);
    g_free(rig);
}

void rig_switch_on(Source *source, double volts, double amps)
{
    g_autoptr(GError) error = NULL;
    REQUIRE_OK(source_set(source, (SourceLevel){volts, amps}, &error));
    REQUIRE_OK(source_enable(source, TRUE, &error));
}

void rig_switch_off(Source *source)
{
    g_autoptr(GError) error = NULL;
    REQUIRE_OK(source == NULL || source_enable(source, FALSE, &error));
}

SourceLevel rig_measure(Source *source)
{
    g_autoptr(GError) error = NULL;
    SourceLevel level;
    REQUIRE_OK(source_measure(source, &level, &error));
    return level;
}

double rig_read(Meter *meter)
{
    g_autoptr(GError) error = NULL;
    double value;
    REQUIRE_OK(meter_read(meter, &value, &error));
    return value;
}

Light rig_light(const Rig *rig)
{
    g_autoptr(GError) error = NULL;
    Light light;
    REQUIRE_OK(photometer_read(rig->fixture->photometer, &light, &error));
    return light;
}

void rig_wait_ms(const Rig *rig, guint ms)
{
    REQUIRE(clock_wait_ms(rig->fixture->clock, ms, NULL, NULL));
}

static double vdd_volts(const Rig *rig)
{
    return rig->module.config.chip == CHIP_UC1604C ? 3.3 : 5.0;
}

void rig_power_up(const Rig *rig)
{
    g_autoptr(GError) error = NULL;
    rig_switch_on(rig->fixture->vdd, vdd_volts(rig), 0.1);
    REQUIRE_OK(bus_connect(rig->fixture->bus, TRUE, &error));
}

void rig_start(const Rig *rig)
{
    g_autoptr(GError) error = NULL;
    rig_power_up(rig);
    REQUIRE_OK(controller_start(rig->controller, &error));
}

void rig_set_vop(const Rig *rig, double volts)
{
    g_autoptr(GError) error = NULL;
    if (controller_generates_vop(rig->controller))
        REQUIRE_OK(controller_set_vop(rig->controller, volts, rig->module.vop_max_volts, &error));
    else
        rig_switch_on(rig->fixture->vo, vdd_volts(rig) - volts, VO_LIMIT_AMPS);
}

void rig_start_driven(const Rig *rig)
{
    rig_start(rig);
    rig_set_vop(rig, rig->module.vop_volts);
}

void rig_light_up(const Rig *rig)
{
    const Fixture *fixture = rig->fixture;
    if (fixture->backlight != NULL)
        rig_switch_on(fixture->backlight, 6, rig->module.led.rated_amps);
    else
        rig_switch_on(fixture->inverter, fixture->inverter_supply.volts,
                      fixture->inverter_supply.amps);
}

void rig_finish(const Rig *rig)
{
    g_autoptr(GError) error = NULL;
    Fixture *fixture = rig->fixture;
    for (guint i = 0; i < FIXTURE_MAX_INDICATORS; i++)
        rig_switch_off(fixture->indicators[i]);
    rig_switch_off(fixture->backlight);
    rig_switch_off(fixture->inverter);
    controller_stop(rig->controller, NULL); /* a faulty module may not take it */
    if (fixture->vo != NULL)
        REQUIRE_OK(source_set(fixture->vo, (SourceLevel){vdd_volts(rig), VO_LIMIT_AMPS}, &error));
    rig_switch_off(fixture->vo);
    REQUIRE_OK(controller_release(rig->controller, &error));
    REQUIRE_OK(bus_connect(fixture->bus, FALSE, &error));
    rig_switch_off(fixture->vdd);

    CHECK(rig_measure(fixture->vdd).volts < 0.1);
    CHECK(!sim_fixture_is_live(rig->sim));
    REQUIRE_OK(fixture_audit(fixture, &error));
}

static gboolean is_selected(Picture picture, const Bitmap *size, guint x, guint y)
{
    switch (picture) {
    case PICTURE_CHECKERBOARD:
        return (x + y) % 2 == 0;
    case PICTURE_BORDER:
        return x == 0 || y == 0 || x == size->width - 1 || y == size->height - 1;
    case PICTURE_LOPSIDED:
        return (x == 1 && y < 3) || (x == 17 && y == 6) || (x == 33 && y == size->height - 1) ||
               (x == size->width - 2 && y == size->height / 2 + 1);
    default:
        return picture == PICTURE_ALL_ON;
    }
}

Bitmap *rig_show(const Rig *rig, Picture picture)
{
    g_autoptr(GError) error = NULL;
    Bitmap *dots = bitmap_new(rig->module.config.width, rig->module.config.height);
    for (guint y = 0; y < dots->height; y++) {
        for (guint x = 0; x < dots->width; x++)
            bitmap_set(dots, x, y, is_selected(picture, dots, x, y));
    }
    REQUIRE_OK(controller_show(rig->controller, dots, &error));
    return dots;
}

gboolean rig_characters_are_right(const Rig *rig)
{
    g_autoptr(GError) error = NULL;
    for (guint i = 0; i < controller_character_pages(rig->controller); i++) {
        g_autoptr(CharacterPage) page = controller_show_characters(rig->controller, i, &error);
        REQUIRE_OK(page);
        g_autoptr(Bitmap) card = sim_fixture_reference_card(rig->sim, page);
        g_autoptr(Bitmap) seen = sim_fixture_look(rig->sim);
        if (!bitmap_equal(seen, card))
            return FALSE;
    }
    return TRUE;
}

gboolean rig_echoes(const Rig *rig)
{
    g_autoptr(GError) error = NULL;
    for (guint i = 0; i < 16; i++) {
        guint8 sent = (guint8)(i < 8 ? 1U << i : ~(1U << (i - 8)));
        guint8 received;
        if (!controller_echo(rig->controller, sent, &received, &error)) {
            CHECK_ERROR(error, MODULE_ERROR, MODULE_ERROR_WRONG_ANSWER, "");
            return FALSE;
        }
        if (received != sent)
            return FALSE;
    }
    return TRUE;
}

/* Cells whose addresses differ in any one bit get values that differ, in bit 0 among others. */
static guint8 cell_value(guint address, guint8 invert)
{
    guint parity = (guint)__builtin_parity(address);
    return (guint8)((address * 37 << 1 | parity) ^ invert);
}

static guint count_bad_cells(const Rig *rig, const GArray *map, guint8 invert, guint *address)
{
    g_autoptr(GError) error = NULL;
    static guint8 bytes[65536];
    const RamRegion *regions = &g_array_index(map, RamRegion, 0);
    for (const RamRegion *region = regions; region < regions + map->len; region++) {
        for (guint i = 0; i < region->size; i++)
            bytes[i] = cell_value(region->address + i, invert);
        REQUIRE_OK(controller_ram_write(rig->controller, region, bytes, &error));
    }
    guint bad = 0;
    for (const RamRegion *region = regions; region < regions + map->len; region++) {
        REQUIRE_OK(controller_ram_read(rig->controller, region, bytes, &error));
        for (guint i = 0; i < region->size; i++) {
            if ((bytes[i] ^ cell_value(region->address + i, invert)) & region->mask) {
                bad++;
                *address = region->address + i;
            }
        }
    }
    return bad;
}

guint rig_count_bad_cells(const Rig *rig, guint *address)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GArray) map = controller_ram_map(rig->controller, &error);
    REQUIRE_OK(map);
    return count_bad_cells(rig, map, 0x00, address) + count_bad_cells(rig, map, 0xFF, address);
}

gboolean rig_check_violation(const GPtrArray *violations, const char *part, const char *file,
                             guint line)
{
    g_autoptr(GString) all = g_string_new(NULL);
    for (guint i = 0; i < violations->len; i++)
        g_string_append_printf(all, "%s\n", (const char *)violations->pdata[i]);
    if (part == NULL)
        return suite_check_str(all->str, "", "the list of violations", file, line);
    return suite_check_contains(all->str, part, file, line);
}
