#include "station/sequence/steps.h"

/* What a module with a bad bus or bad RAM shows proves nothing about its glass. */
static void distrust_controller(Run *run)
{
    run->proofs[PROOF_CONTROLLER] = PROOF_REFUTED;
}

gboolean step_bus(Run *run, GError **error)
{
    /* A walking one, then a walking zero: stuck and bridged lines both show. */
    for (guint i = 0; i < 16; i++) {
        guint8 sent = (guint8)(i < 8 ? 1U << i : ~(1U << (i - 8)));
        guint8 received;
        if (!controller_echo(run->controller, sent, &received, error))
            return FALSE;
        if (received != sent) {
            run_fail(run, FAILURE_BUS, "walking-bit test: wrote 0x%02X and read 0x%02X", sent,
                     received);
            distrust_controller(run);
            return TRUE;
        }
    }
    run_pass(run);
    return TRUE;
}

/* Each pass writes one digit of every cell's own index, so any two cells differ in some pass,
 * and an address fault that joins them shows. A last pass inverts the first, so that every bit
 * has held both values. */
typedef struct {
    guint shift;
    guint8 invert;
} RamPass;

static guint8 value_in_pass(RamPass pass, guint index)
{
    return (guint8)(index >> pass.shift) ^ pass.invert;
}

/* The whole RAM is written before any is read, or a cell that mirrors another would pass. */
static gboolean write_pass(Run *run, const GArray *map, RamPass pass, GError **error)
{
    guint index = 0;
    for (guint r = 0; r < map->len; r++) {
        const RamRegion *region = &g_array_index(map, RamRegion, r);
        g_autofree guint8 *cells = g_malloc(region->size);
        for (guint i = 0; i < region->size; i++)
            cells[i] = value_in_pass(pass, index++) & region->mask;
        if (!controller_ram_write(run->controller, region, cells, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean verify_pass(Run *run, const GArray *map, RamPass pass, GError **error)
{
    guint index = 0;
    for (guint r = 0; r < map->len; r++) {
        const RamRegion *region = &g_array_index(map, RamRegion, r);
        g_autofree guint8 *cells = g_malloc(region->size);
        if (!controller_ram_read(run->controller, region, cells, error))
            return FALSE;
        for (guint i = 0; i < region->size; i++) {
            guint8 written = value_in_pass(pass, index++) & region->mask;
            if ((cells[i] & region->mask) == written)
                continue;
            run_fail(run, FAILURE_RAM, "%s address 0x%04X: wrote 0x%02X and read 0x%02X",
                     region->name, region->address + i, written, cells[i] & region->mask);
            distrust_controller(run);
            return TRUE;
        }
    }
    return TRUE;
}

static gboolean test_pass(Run *run, const GArray *map, RamPass pass, GError **error)
{
    return run_step_has_failed(run) ||
           (!g_cancellable_set_error_if_cancelled(run->cancellable, error) &&
            write_pass(run, map, pass, error) && verify_pass(run, map, pass, error));
}

gboolean step_ram(Run *run, GError **error)
{
    static const Quantity SIZE = {"ram_tested", "bytes", 0, FAILURE_RAM};
    g_autoptr(GArray) map = controller_ram_map(run->controller, error);
    if (map == NULL)
        return FALSE;
    guint n_cells = 0;
    guint digit_bits = 8;
    for (guint r = 0; r < map->len; r++) {
        const RamRegion *region = &g_array_index(map, RamRegion, r);
        n_cells += region->size;
        digit_bits = MIN(digit_bits, g_bit_storage(region->mask));
    }

    for (guint shift = 0; shift < g_bit_storage(n_cells - 1); shift += digit_bits) {
        if (!test_pass(run, map, (RamPass){shift, 0x00}, error))
            return FALSE;
    }
    if (!test_pass(run, map, (RamPass){0, 0xFF}, error))
        return FALSE;
    run_pass(run);
    return run_measure(run, &SIZE, n_cells, LIMIT_NONE, error);
}
