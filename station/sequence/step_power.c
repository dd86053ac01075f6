#include "station/sequence/glass.h"
#include "station/sequence/steps.h"
#include "station/setup/module_setup.h"

#define VDD_SETTLE_MS 20
/* A supply that delivers this much of its current limit has stopped regulating the voltage. */
#define AT_LIMIT 0.98
/* Below this the module may be unplugged, and a UC1604C restarted. */
#define DISCHARGED_VOLTS 0.1
#define DISCHARGE_TIMEOUT_MS 2000
#define DISCHARGE_POLL_MS 10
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

/* A rail out of range with no short behind it is the supply's fault. */
static gboolean check_vdd(Run *run, double volts, GError **error)
{
    Limit range = run->product->supply.vdd_v;
    if (!run_measure(run, &VDD, volts, limit_typical(range.typ), error))
        return FALSE;
    if (limit_admits(range, decimal_round(volts, VDD.places)))
        return TRUE;
    g_autofree char *allowed = limit_describe(range, VDD.unit);
    g_set_error(error, FIXTURE_ERROR, FIXTURE_ERROR_FAILED,
                "the supply gives %.3f V, and the module needs %s", volts, allowed);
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
    if (rail.amps >= setting.amps * AT_LIMIT) {
        run_fail(run, FAILURE_SUPPLY_CURRENT,
                 "short on VDD: it draws the protective limit of %s mA, at %.2f V",
                 decimal_text(supply->short_ma).text, rail.volts);
        run->proofs[PROOF_CONTROLLER] = PROOF_REFUTED;
        return source_enable(fixture->vdd, FALSE, error);
    }
    if (!check_vdd(run, rail.volts, error))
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

/* Keeps what went wrong with one stage of the power-down, and clears `error` for the next. */
static void note_trouble(GString *troubles, const char *stage, GError **error)
{
    /* A controller that does not obey has failed already, and is about to lose its power. */
    if (*error != NULL && (*error)->domain != MODULE_ERROR)
        g_string_append_printf(troubles, "%s%s: %s", troubles->len > 0 ? "; " : "", stage,
                               (*error)->message);
    g_clear_error(error);
}

static void switch_off(Source *source, const char *role, GString *troubles)
{
    g_autoptr(GError) error = NULL;
    if (source != NULL)
        source_enable(source, FALSE, &error);
    note_trouble(troubles, role, &error);
}

static gboolean await_discharge(Fixture *fixture, GError **error)
{
    SourceLevel rail = {0};
    for (guint waited_ms = 0; waited_ms < DISCHARGE_TIMEOUT_MS; waited_ms += DISCHARGE_POLL_MS) {
        clock_delay_ns(fixture->clock, DISCHARGE_POLL_MS * NS_PER_MS);
        if (!source_measure(fixture->vdd, &rail, error))
            return FALSE;
        if (rail.volts < DISCHARGED_VOLTS)
            return TRUE;
    }
    g_set_error(error, FIXTURE_ERROR, FIXTURE_ERROR_TIMEOUT, "still %.2f V after %d ms", rail.volts,
                DISCHARGE_TIMEOUT_MS);
    return FALSE;
}

gboolean step_power_down(Run *run, GError **error)
{
    Fixture *fixture = run->fixture;
    g_autoptr(GString) troubles = g_string_new(NULL);
    g_autoptr(GError) trouble = NULL;

    switch_off(fixture->inverter, "inverter", troubles);
    run->lamp_on = FALSE;
    switch_off(fixture->backlight, "backlight", troubles);
    for (guint i = 0; i < FIXTURE_MAX_INDICATORS; i++)
        switch_off(fixture->indicators[i], "indicator", troubles);

    if (run->controller_started)
        controller_stop(run->controller, &trouble);
    note_trouble(troubles, "display", &trouble);
    switch_off(fixture->vo, "VO", troubles);
    if (run->controller != NULL)
        controller_release(run->controller, &trouble);
    note_trouble(troubles, "reset", &trouble);
    if (fixture->bus != NULL)
        bus_connect(fixture->bus, FALSE, &trouble);
    note_trouble(troubles, "bus", &trouble);

    switch_off(fixture->vdd, "VDD", troubles);
    if (fixture->vdd != NULL)
        await_discharge(fixture, &trouble);
    note_trouble(troubles, "VDD", &trouble);

    if (troubles->len > 0) {
        g_set_error(error, FIXTURE_ERROR, FIXTURE_ERROR_FAILED,
                    "the fixture may still be live, so switch it off by hand (%s)", troubles->str);
        return FALSE;
    }
    run_pass(run);
    return TRUE;
}
