#include "station/setup/sim_setup.h"

#include "inspection/input_error.h"
#include "station/setup/module_setup.h"

#include <math.h>

/* Good units stray from their centre by up to this share of the way to the nearest limit. */
#define SCATTER 0.3

/* Stand-ins for figures that a datasheet may leave out. They judge nothing. */
#define PLAIN_IDD_MA 1.5
#define PLAIN_CONTRAST 6.0
#define PLAIN_RESPONSE_MS 150.0
#define PLAIN_VF_VOLTS 3.0
#define PLAIN_LEAKAGE_UA 1.0
#define PLAIN_LAMP_WATTS 1.0
#define PLAIN_LUMINANCE_CD_M2 500.0
#define PLAIN_UNIFORMITY_PERCENT 86.0
#define PLAIN_TRANSMITTANCE 0.15

static double number_or(Decimal value, double otherwise)
{
    return value != DECIMAL_NONE ? decimal_to_double(value) : otherwise;
}

/* A value that a good unit could have. `plain` serves where the limit has no typical value. */
static double good_value(GRand *scatter, Limit limit, double plain)
{
    double min = number_or(limit.min, -INFINITY);
    double max = number_or(limit.max, INFINITY);
    double centre = number_or(limit.typ, plain);
    if (limit.typ == DECIMAL_NONE && isfinite(min) && isfinite(max))
        centre = (min + max) / 2;
    else if (centre < min)
        centre = min * 1.1;
    else if (centre > max)
        centre = max / 2;
    double room = MIN(MIN(centre - min, max - centre), centre / 10);
    return centre + room * g_rand_double_range(scatter, -SCATTER, SCATTER);
}

static SimLed make_led(GRand *scatter, const ProductLed *led)
{
    return (SimLed){
        .rated_amps = number_or(led->test_ma, 0) / 1000,
        .vf_volts = good_value(scatter, led->vf_v, PLAIN_VF_VOLTS),
        .leakage_amps = good_value(scatter, led->reverse_ua, PLAIN_LEAKAGE_UA) / 1e6,
        .max_amps = number_or(led->max_ma, 0) / 1000,
        .max_watts = number_or(led->max_mw, 0) / 1000,
        .max_reverse_volts = number_or(led->max_reverse_v, 0),
    };
}

static void describe_glass(SimModule *module, const Product *product, GRand *scatter)
{
    const ProductOptics *optics = &product->optics;
    module->negative = product->glass.negative;
    module->vop_volts =
        good_value(scatter, product_limit_at(optics->vop_v, PRODUCT_ROOM_CELSIUS), NAN);
    module->vop_max_volts = decimal_to_double(optics->vop_max_v);
    module->contrast = good_value(scatter, optics->contrast, PLAIN_CONTRAST);
    module->rise_ms = good_value(scatter, product_limit_at(optics->rise_ms, PRODUCT_ROOM_CELSIUS),
                                 PLAIN_RESPONSE_MS);
    module->fall_ms = good_value(scatter, product_limit_at(optics->fall_ms, PRODUCT_ROOM_CELSIUS),
                                 PLAIN_RESPONSE_MS);
    module->transmittance = number_or(product->backlight.glass_factor, PLAIN_TRANSMITTANCE);
}

static void describe_backlight(SimModule *module, const ProductBacklight *backlight, GRand *scatter)
{
    if (backlight->kind == BACKLIGHT_LED) {
        module->backlight = SIM_BACKLIGHT_LED;
        module->led = make_led(scatter, &backlight->led);
    } else if (backlight->kind == BACKLIGHT_CCFL) {
        const ProductCcfl *ccfl = &backlight->ccfl;
        double watts = number_or(ccfl->tube_v.typ, 0) * number_or(ccfl->tube_ma.typ, 0) / 1000;
        module->backlight = SIM_BACKLIGHT_CCFL;
        module->lamp_watts =
            good_value(scatter, ccfl->power_w, watts > 0 ? watts : PLAIN_LAMP_WATTS);
    }
    module->light.luminance_cd_m2 =
        good_value(scatter, backlight->luminance_cd_m2, PLAIN_LUMINANCE_CD_M2);
    module->light.x = good_value(scatter, backlight->chromaticity_x, NAN);
    module->light.y = good_value(scatter, backlight->chromaticity_y, NAN);
    module->light.peak_nm = good_value(scatter, backlight->peak_nm, NAN);
    module->uniformity =
        MIN(good_value(scatter, backlight->uniformity_percent, PLAIN_UNIFORMITY_PERCENT) / 100, 1);
}

static void describe_controls(SimModule *module, const Product *product, GRand *scatter)
{
    module->n_scan_lines = g_strv_length(product->key_lines);
    module->n_keys = product->keys->len;
    for (guint i = 0; i < module->n_keys; i++) {
        const ProductKey *key = product->keys->pdata[i];
        module->keys[i] = (SimKey){key->name, {key->lines[0], key->lines[1]}};
    }
    module->n_indicators = product->indicators->len;
    for (guint i = 0; i < module->n_indicators; i++) {
        const ProductIndicator *indicator = product->indicators->pdata[i];
        module->indicators[i] = make_led(scatter, &indicator->led);
        module->indicators[i].name = indicator->name;
        module->indicators[i].has_pin = indicator->has_pin;
    }
}

SimFixture *sim_setup_fixture(const Product *product, SequenceKind sequence, const char *serial,
                              const char *const *faults, GError **error)
{
    g_autoptr(GRand) scatter = g_rand_new_with_seed(g_str_hash(serial));
    const ProductSupply *supply = &product->supply;
    SimModule module = {
        .config = module_setup_config(product),
        .bare_backlight = sequence == SEQUENCE_BACKLIGHT,
        .vdd_min_volts = number_or(supply->vdd_v.min, decimal_to_double(supply->vdd_v.typ) * 0.9),
        .vdd_max_volts = number_or(supply->vdd_absolute_max_v, 0),
        .idd_amps = good_value(scatter, supply->idd_ma, PLAIN_IDD_MA) / 1000,
    };
    describe_glass(&module, product, scatter);
    describe_backlight(&module, &product->backlight, scatter);
    describe_controls(&module, product, scatter);
    return sim_fixture_new(&module, faults, error);
}

gboolean sim_setup_remove_instrument(SimFixture *sim, const char *role, GError **error)
{
    Fixture *fixture = sim_fixture_as_fixture(sim);
    if (g_str_equal(role, "photometer"))
        fixture->photometer = NULL;
    else if (g_str_equal(role, "voltmeter"))
        fixture->voltmeter = NULL;
    else if (g_str_equal(role, "ammeter"))
        fixture->ammeter = NULL;
    else if (g_str_equal(role, "thermometer"))
        fixture->thermometer = NULL;
    else
        return input_refuse(error,
                            "the simulator cannot do without \"%s\": name the photometer, "
                            "voltmeter, ammeter or thermometer",
                            role);
    return TRUE;
}
