#include "station/sequence/led.h"
#include "station/sequence/steps.h"

#define STRIKE_POLL_MS 10
#define LAMP_SETTLE_MS 200
/* More than this beyond the inverter's idle draw means that the lamp conducts. */
#define STRUCK_WATTS 0.1
#define AT_LIMIT 0.98

static gboolean test_led_backlight(Run *run, GError **error)
{
    Led led = {"backlight", &run->product->backlight.led, run->fixture->backlight,
               FAILURE_BACKLIGHT};
    if (led.source == NULL)
        return run_lacks(run, "backlight source");
    if (!led_test(run, &led, &run->led_drive, error))
        return FALSE;
    gboolean lights = run->led_drive.amps > 0;
    run->proofs[PROOF_LIGHT] = lights ? PROOF_GIVEN : PROOF_REFUTED;
    return !lights || (source_set(led.source, run->led_drive, error) &&
                       source_enable(led.source, TRUE, error));
}

/* The lamp is judged from the inverter's DC side: no ordinary meter survives the other. */
static double lamp_watts(const Fixture *fixture, SourceLevel input)
{
    return (input.amps - fixture->inverter_idle_amps) * input.volts * fixture->inverter_efficiency;
}

static gboolean is_overloaded(const Fixture *fixture, SourceLevel input)
{
    return input.amps >= fixture->inverter_supply.amps * AT_LIMIT;
}

static gboolean strike(Run *run, GError **error)
{
    static const Quantity STRIKE_TIME = {"lamp_strike_time", "ms", 0, FAILURE_BACKLIGHT};
    Fixture *fixture = run->fixture;
    guint timeout_ms = run->product->backlight.ccfl.strike_ms;

    /* From here on every wait watches the lid, and the first comes before the inverter. */
    run->lamp_on = TRUE;
    if (!run_wait_ms(run, 0, error) ||
        !source_set(fixture->inverter, fixture->inverter_supply, error) ||
        !source_enable(fixture->inverter, TRUE, error))
        return FALSE;
    guint64 start_ns = clock_now_ns(fixture->clock);

    for (double ms = 0; ms < timeout_ms;) {
        SourceLevel input;
        if (!run_wait_ms(run, STRIKE_POLL_MS, error) ||
            !source_measure(fixture->inverter, &input, error))
            return FALSE;
        run->lamp_struck_ns = clock_now_ns(fixture->clock);
        ms = (double)(run->lamp_struck_ns - start_ns) / NS_PER_MS;
        if (is_overloaded(fixture, input)) {
            run_fail(run, FAILURE_BACKLIGHT,
                     "the lamp is shorted: the inverter draws its limit of %.0f mA",
                     input.amps * 1000);
            return TRUE;
        }
        if (lamp_watts(fixture, input) > STRUCK_WATTS) {
            run_pass(run);
            return run_measure(run, &STRIKE_TIME, ms, LIMIT_NONE, error);
        }
    }
    run_fail(run, FAILURE_BACKLIGHT, "the lamp is open: it did not strike within %u ms",
             timeout_ms);
    return TRUE;
}

static gboolean measure_lamp(Run *run, GError **error)
{
    static const Quantity INPUT = {"inverter_current", "mA", 0, FAILURE_BACKLIGHT};
    static const Quantity POWER = {"lamp_power", "W", 2, FAILURE_BACKLIGHT};
    static const Quantity CURRENT = {"lamp_current", "mA", 2, FAILURE_BACKLIGHT};
    const ProductCcfl *ccfl = &run->product->backlight.ccfl;
    SourceLevel input;
    if (!run_wait_ms(run, LAMP_SETTLE_MS, error) ||
        !source_measure(run->fixture->inverter, &input, error))
        return FALSE;
    double watts = lamp_watts(run->fixture, input);
    if (watts <= STRUCK_WATTS) {
        run_fail(run, FAILURE_BACKLIGHT, "the lamp struck and went out again");
        return TRUE;
    }
    if (!run_measure(run, &INPUT, input.amps * 1000, LIMIT_NONE, error) ||
        !run_measure(run, &POWER, watts, ccfl->power_w, error))
        return FALSE;
    if (ccfl->tube_v.typ == DECIMAL_NONE)
        return TRUE;
    record_step_add_note(run->step, "lamp power and current are derived from the inverter's input");
    return run_measure(run, &CURRENT, watts / decimal_to_double(ccfl->tube_v.typ) * 1000,
                       ccfl->tube_ma, error);
}

static gboolean test_lamp(Run *run, GError **error)
{
    Fixture *fixture = run->fixture;
    if (fixture->inverter == NULL)
        return run_lacks(run, "inverter");
    if (fixture->contacts == NULL || !fixture->contacts->has_lid)
        return run_lacks(run, "lid switch, without which the lamp stays off");
    if (!strike(run, error) || (!run_step_has_failed(run) && !measure_lamp(run, error)))
        return FALSE;
    if (!run_step_has_failed(run)) {
        run->proofs[PROOF_LIGHT] = PROOF_GIVEN;
        return TRUE;
    }
    /* An open lamp leaves the full strike voltage on the connector, and a greedy one overheats. */
    run->proofs[PROOF_LIGHT] = PROOF_REFUTED;
    run->lamp_on = FALSE;
    return source_enable(fixture->inverter, FALSE, error);
}

gboolean step_backlight(Run *run, GError **error)
{
    return run->product->backlight.kind == BACKLIGHT_CCFL ? test_lamp(run, error)
                                                          : test_led_backlight(run, error);
}
