/* Steps that drive nothing and judge three readings each, so that what is left is the station's
 * own cost. The linker takes them in place of those in the library. */
#include "station/sequence/steps.h"

static gboolean take_readings(Run *run, GError **error)
{
    static const char *const NAMES[] = {"first_reading", "second_reading", "third_reading"};
    const Limit limit = {4 * DECIMAL_ONE, 5 * DECIMAL_ONE, 6 * DECIMAL_ONE};
    for (gsize i = 0; i < G_N_ELEMENTS(NAMES); i++) {
        const Quantity quantity = {NAMES[i], "V", 3, FAILURE_VOP};
        if (!run_measure(run, &quantity, g_random_double_range(4.5, 5.5), limit, error))
            return FALSE;
    }
    for (Proof proof = 0; proof < PROOF_COUNT; proof++)
        run->proofs[proof] = PROOF_GIVEN;
    return TRUE;
}

#define READING_STEP(name)                  \
    gboolean name(Run *run, GError **error) \
    {                                       \
        return take_readings(run, error);   \
    }

#define PASSING_STEP(name)                                \
    gboolean name(Run *run, G_GNUC_UNUSED GError **error) \
    {                                                     \
        run_pass(run);                                    \
        return TRUE;                                      \
    }

READING_STEP(step_power_up)
READING_STEP(step_bus)
READING_STEP(step_ram)
READING_STEP(step_supply_current)
READING_STEP(step_backlight)
READING_STEP(step_patterns)
READING_STEP(step_vop_sweep)
READING_STEP(step_contrast)
READING_STEP(step_response)
READING_STEP(step_backlight_optics)
PASSING_STEP(step_appearance)
PASSING_STEP(step_character_set)
PASSING_STEP(step_power_down)

gboolean step_check_rail(G_GNUC_UNUSED Run *run, G_GNUC_UNUSED SourceLevel rail,
                         G_GNUC_UNUSED GError **error)
{
    return TRUE;
}
