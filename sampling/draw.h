/* Which units of a lot to pull, and in what order. Stored seeds depend on the definition in
 * docs/sampling.md, so it never changes. */
#pragma once

#include "sampling/aql.h"

/* The first `n` units of the order that `seed` gives: guint indexes, from 0, in packing order.
 * `carton_size` is 0 for a lot without cartons, and the last carton may be partial.
 *
 * In every prefix each unit has the same chance, and each carton has its share to within one
 * unit. A larger `n` extends the same order. Refuses more units than the lot holds. */
GArray *draw_units(guint64 seed, guint lot_size, guint carton_size, guint n, GError **error);

/* None of them is 0. */
typedef struct {
    guint per_tray;
    guint trays_per_stack;
    guint stacks_per_carton;
} DrawPacking;

/* Each counts from 1, within the one before it. */
typedef struct {
    guint carton;
    guint stack;
    guint tray;
    guint pocket;
} DrawPlace;

DrawPlace draw_locate(DrawPacking packing, guint index);
