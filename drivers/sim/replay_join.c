#include "drivers/sim/replay_join.h"

#define ADDRESS_LINES (PIN_REGISTER | PIN_RW)
#define CYCLE_NS NS_PER_MS

static gboolean is_function_set(const ReplayCycle *cycle)
{
    return (cycle->control & ADDRESS_LINES) == 0 && (cycle->data & 0xE0) == 0x20;
}

/* On four lines that is 3, 3 or 2, 2, where a chip already in 4-bit mode would get 2, 8. A host may
 * read the busy flag first. */
static gboolean initialises(gboolean four_bits, const ReplayCycle *cycles, guint n)
{
    guint needed = four_bits ? 2 : 1;
    for (guint i = 0; i < n && needed > 0; i++) {
        if (cycles[i].control & PIN_RW)
            continue;
        if (!is_function_set(&cycles[i]))
            return FALSE;
        needed--;
    }
    return TRUE;
}

/* RS and R/W change only between bytes, which tells whether the first nibble is a second one. */
static gboolean starts_inside_byte(const ReplayCycle *cycles, guint n)
{
    for (guint i = 1; i < n; i++) {
        if ((cycles[i].control ^ cycles[0].control) & ADDRESS_LINES)
            return i % 2 == 1;
    }
    return FALSE;
}

static void strobe(SimChip *chip, guint64 *now_ns, guint address, guint data)
{
    sim_chip_set_control(chip, *now_ns, address);
    sim_port_see_input(&chip->port, *now_ns, (guint8)data);
    sim_chip_set_control(chip, *now_ns + CYCLE_NS / 4, address | PIN_E);
    sim_chip_set_control(chip, *now_ns + CYCLE_NS / 2, address);
    *now_ns += CYCLE_NS;
}

gboolean replay_join(SimChip *chip, guint64 now_ns, gboolean four_bits, const ReplayCycle *cycles,
                     guint n)
{
    if (initialises(four_bits, cycles, n))
        return FALSE;
    const guint function = (four_bits ? 0x20U : 0x30U) | (chip->config.rows > 1 ? 0x08U : 0);
    const guint display_on = 0x0C;
    strobe(chip, &now_ns, 0, function);
    strobe(chip, &now_ns, 0, display_on);
    if (!four_bits)
        return TRUE;
    strobe(chip, &now_ns, 0, display_on << 4);
    /* The lost half is taken to be that of a space, or of a command that moves to the first row. */
    if (starts_inside_byte(cycles, n))
        strobe(chip, &now_ns, cycles[0].control & ADDRESS_LINES,
               cycles[0].control & PIN_REGISTER ? 0x20 : 0x80);
    return TRUE;
}
