#include "sampling/draw.h"

#include "sampling/code_letter.h"

/* SplitMix64, by Steele, Lea and Flood. */
static guint64 next_random(guint64 *state)
{
    *state += G_GUINT64_CONSTANT(0x9e3779b97f4a7c15);
    guint64 z = *state;
    z = (z ^ (z >> 30)) * G_GUINT64_CONSTANT(0xbf58476d1ce4e5b9);
    z = (z ^ (z >> 27)) * G_GUINT64_CONSTANT(0x94d049bb133111eb);
    return z ^ (z >> 31);
}

static guint random_below(guint64 *state, guint bound)
{
    /* The lowest 2^64 mod `bound` values would favour the low results. */
    guint64 surplus = (G_MAXUINT64 - bound + 1) % bound;
    guint64 value;
    do {
        value = next_random(state);
    } while (value < surplus);
    return (guint)(value % bound);
}

static guint item_at(GHashTable *moved, guint place)
{
    gpointer item;
    if (g_hash_table_lookup_extended(moved, GUINT_TO_POINTER(place), NULL, &item))
        return GPOINTER_TO_UINT(item);
    return place;
}

/* One step of a Fisher-Yates shuffle: swaps a random item from `place` up to `end` into `place`,
 * and returns it. The list starts as 0, 1, 2 and so on, and only what has moved is stored. */
static guint shuffle_step(GHashTable *moved, guint place, guint end, guint64 *state)
{
    guint other = place + random_below(state, end - place);
    guint chosen = item_at(moved, other);
    g_hash_table_insert(moved, GUINT_TO_POINTER(other), GUINT_TO_POINTER(item_at(moved, place)));
    g_hash_table_insert(moved, GUINT_TO_POINTER(place), GUINT_TO_POINTER(chosen));
    return chosen;
}

GArray *draw_units(guint64 seed, guint lot_size, guint carton_size, guint n, GError **error)
{
    if (!lot_size_check(lot_size, error))
        return NULL;
    if (n > lot_size) {
        g_set_error(error, SAMPLING_ERROR, SAMPLING_ERROR_REFUSED,
                    "%u units cannot be drawn from a lot of %u", n, lot_size);
        return NULL;
    }
    if (carton_size == 0 || carton_size > lot_size)
        carton_size = lot_size;
    guint full_cartons = lot_size / carton_size;
    guint partial_size = lot_size % carton_size;

    g_autoptr(GHashTable) cartons = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) units = g_hash_table_new(NULL, NULL);
    GArray *order = g_array_sized_new(FALSE, FALSE, sizeof(guint), n);
    guint64 state = seed;
    /* The partial carton's turns come evenly spaced. Their random phase gives it, at every place
     * in the order, a chance of exactly its share of the lot. */
    guint phase = random_below(&state, lot_size);
    guint next_partial = lot_size - partial_size;
    guint from_full = 0;
    while (order->len < n) {
        guint unit;
        phase += partial_size;
        if (phase >= lot_size) {
            phase -= lot_size;
            unit = shuffle_step(units, next_partial++, lot_size, &state);
        } else {
            /* The full cartons give one unit a round, in a new order each round. */
            guint round = from_full / full_cartons;
            guint turn = from_full++ % full_cartons;
            guint first = shuffle_step(cartons, turn, full_cartons, &state) * carton_size;
            unit = shuffle_step(units, first + round, first + carton_size, &state);
        }
        g_array_append_val(order, unit);
    }
    return order;
}

DrawPlace draw_locate(DrawPacking packing, guint index)
{
    guint tray = index / packing.per_tray;
    guint stack = tray / packing.trays_per_stack;
    return (DrawPlace){
        .carton = stack / packing.stacks_per_carton + 1,
        .stack = stack % packing.stacks_per_carton + 1,
        .tray = tray % packing.trays_per_stack + 1,
        .pocket = index % packing.per_tray + 1,
    };
}
