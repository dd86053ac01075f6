#include "drivers/rail.h"
#include "tests/support/suite.h"

typedef struct {
    Source source;
    SourceLevel setting;
    gboolean on;
} Supply;

static gboolean supply_set(Source *source, SourceLevel level, G_GNUC_UNUSED GError **error)
{
    ((Supply *)source)->setting = level;
    return TRUE;
}

static gboolean supply_enable(Source *source, gboolean on, G_GNUC_UNUSED GError **error)
{
    ((Supply *)source)->on = on;
    return TRUE;
}

static Supply unipolar_supply(void)
{
    static const SourceOps OPS = {.set = supply_set, .enable = supply_enable};
    return (Supply){.source = {.ops = &OPS, .identity = "supply"}};
}

typedef struct {
    Contacts contacts;
    gboolean shut;
} Lid;

static gboolean read_lid(Contacts *contacts, gboolean *shut, G_GNUC_UNUSED GError **error)
{
    *shut = ((Lid *)contacts)->shut;
    return TRUE;
}

static void a_floating_supply_is_set_to_vdd_minus_vo(void)
{
    Supply logic = unipolar_supply();
    Supply bias = unipolar_supply();
    RailConfig configs[] = {{.role = "vdd", .supply = &logic.source},
                            {.role = "vop", .supply = &bias.source, .floating = TRUE}};
    Rail *vdd = rail_new(&configs[0], NULL);
    Rail *vo = rail_new(&configs[1], NULL);
    rail_float_on(vo, vdd);

    CHECK(source_set(rail_as_source(vdd), (SourceLevel){5, 0.25}, NULL));
    CHECK(source_set(rail_as_source(vo), (SourceLevel){5, 0.02}, NULL));
    CHECK_NEAR(bias.setting.volts, 0, 1e-12);
    CHECK(source_set(rail_as_source(vo), (SourceLevel){-8.6, 0.02}, NULL));
    CHECK_NEAR(bias.setting.volts, 13.6, 1e-12);
    rail_free(vo);
    rail_free(vdd);
}

static void an_interlocked_rail_needs_the_lid_shut(void)
{
    static const ContactsOps OPS = {.lid_shut = read_lid};
    g_autoptr(GError) error = NULL;
    Lid lid = {.contacts = {.ops = &OPS, .has_lid = TRUE}};
    Supply supply = unipolar_supply();
    RailConfig config = {.role = "inverter", .supply = &supply.source};
    Rail *rail = rail_new(&config, NULL);
    rail_interlock(rail, &lid.contacts);

    CHECK(rail_watch_lid(rail, NULL));
    CHECK(!source_enable(rail_as_source(rail), TRUE, &error));
    CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_FAILED, "the lid is open");
    CHECK(!supply.on);

    lid.shut = TRUE;
    CHECK(source_enable(rail_as_source(rail), TRUE, NULL) && supply.on);
    lid.shut = FALSE;
    CHECK(!rail_watch_lid(rail, &error));
    CHECK_ERROR(error, FIXTURE_ERROR, FIXTURE_ERROR_FAILED, "the lid is open");
    CHECK(source_enable(rail_as_source(rail), FALSE, NULL) && !supply.on);
    rail_free(rail);
}

SUITE_MAIN(TEST(a_floating_supply_is_set_to_vdd_minus_vo),
           TEST(an_interlocked_rail_needs_the_lid_shut))
