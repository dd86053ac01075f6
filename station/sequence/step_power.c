#include "drivers/power_down.h"
#include "station/sequence/glass.h"
#include "station/sequence/steps.h"
#include "station/setup/module_setup.h"

#define VDD_SETTLE_MS 20
/* A supply that delivers this much of its current limit has stopped regulating the voltage. */
#define AT_LIMIT 0.98
#define AMMETER_OFFSET_AMPS 5e-6

static const Quantity VDD = {"vdd", "V", 3, FAILURE_SUPPLY_CURRENT};
static const Quantity IDD = {"supply_current", "mA", 3, FAILURE_SUPPLY_CURRENT};

static const char *missing_role(const Run *run)
{
    if (run->fixture->vdd == NULL)
        return "VDD supply";
    if (run->fixture->bus == NULL)
        return "bus";
    if (run->fixture->vo == NULL && run->product->controller.chip != PRODUCT_CHIP_UC1604C)
        return "Vop source";
    return NULL;
}

static gboolean is_short(const ProductSupply *supply, SourceLevel rail)
{
    return rail.amps >= decimal_to_double(supply->short_ma) / 1000 * AT_LIMIT;
}

gboolean step_check_rail(Run *run, SourceLevel rail, GError **error)
{
    const ProductSupply *supply = &run->product->supply;
    if (is_short(supply, rail)) {
        run_fail(run, FAILURE_SUPPLY_CURRENT,
                 "short on VDD: it draws %.0f mA at %.2f V, and the protective limit is %s mA",
                 rail.amps * 1000, rail.volts, decimal_text(supply->short_ma).text);
        run->proofs[PROOF_CONTROLLER] = PROOF_REFUTED;
        return TRUE;
    }
    if (limit_admits(supply->vdd_v, decimal_round(rail.volts, VDD.places)))
        return TRUE;
    g_autofree char *allowed = limit_describe(supply->vdd_v, VDD.unit);
    g_set_error(error, FIXTURE_ERROR, FIXTURE_ERROR_FAILED,
                "the supply gives %.3f V, and the module needs %s", rail.volts, allowed);
    return FALSE;
}

gboolean step_power_up(Run *run, GError **error)
{
    if (missing_role(run) != NULL)
        return run_lacks(run, missing_role(run));

    Fixture *fixture = run->fixture;
    const ProductSupply *supply = &run->product->supply;
    SourceLevel setting = {decimal_to_double(supply->vdd_v.typ),
                           decimal_to_double(supply->short_ma) / 1000};
    SourceLevel rail;
    if (!source_set(fixture->vdd, setting, error) || !source_enable(fixture->vdd, TRUE, error) ||
        !run_wait_ms(run, VDD_SETTLE_MS, error) || !source_measure(fixture->vdd, &rail, error))
        return FALSE;
    if (is_short(supply, rail))
        return step_check_rail(run, rail, error) && source_enable(fixture->vdd, FALSE, error);
    if (!run_measure(run, &VDD, rail.volts, limit_typical(supply->vdd_v.typ), error) ||
        !step_check_rail(run, rail, error))
        return FALSE;

    ModuleConfig config = module_setup_config(run->product);
    run->controller = controller_new(&config, fixture->bus, fixture->clock);
    if (!bus_connect(fixture->bus, TRUE, error) || !controller_start(run->controller, error))
        return FALSE;
    run->controller_started = TRUE;
    run->proofs[PROOF_CONTROLLER] = PROOF_GIVEN;
    run_pass(run);
    return TRUE;
}

gboolean step_supply_current(Run *run, GError **error)
{
    if (run->fixture->ammeter == NULL)
        return run_lacks(run, "ammeter");
    /* The picture that switches the most segments draws the most. */
    double amps;
    if (!glass_show(run, PATTERN_CHECKERBOARD, NULL, error) ||
        !run_wait_ms(run, run->product->optics.settle_ms, error) ||
        !meter_read(run->fixture->ammeter, &amps, error))
        return FALSE;
    /* Any negative current would pass a limit that has only a maximum. */
    if (amps < -AMMETER_OFFSET_AMPS) {
        g_set_error(error, FIXTURE_ERROR, FIXTURE_ERROR_BAD_READING,
                    "the ammeter reads %g mA: its leads may be swapped", amps * 1000);
        return FALSE;
    }
    return run_measure(run, &IDD, amps * 1000, run->product->supply.idd_ma, error);
}

gboolean step_power_down(Run *run, GError **error)
{
    run->lamp_on = FALSE;
    if (!power_down(run->fixture, run->controller, run->controller_started, error))
        return FALSE;
    run_pass(run);
    return TRUE;
}
