#include "sampling/draw.h"
#include "tests/support/suite.h"

#include <math.h>
#include <string.h>

static void check_order(guint64 seed, guint lot_size, guint carton_size, const char *want)
{
    g_auto(GStrv) words = g_strsplit(want, " ", -1);
    g_autoptr(GArray) order = draw_units(seed, lot_size, carton_size, g_strv_length(words), NULL);
    for (guint i = 0; words[i] != NULL; i++)
        CHECK_INT(g_array_index(order, guint, i), g_ascii_strtoull(words[i], NULL, 10));
}

/* Computed in Python from the definition in docs/sampling.md. Stored seeds depend on them. */
static void a_seed_always_gives_the_same_order(void)
{
    check_order(0, 10, 0, "9 5 3 4 1 8 7 6 2 0");
    check_order(1, 11, 4, "9 3 4 5 8 1 6 10 0 2 7");
    check_order(42, 1000, 224, "882 370 541 181 522 950 183 721 376 292 93 565");
    check_order(G_MAXUINT64, 1000000000, 900,
                "286720501 230321706 643941865 496162140 760538689 839761375");
}

static void check_whole_lot(guint64 seed, guint lot_size, guint carton_size)
{
    g_autoptr(GArray) order = draw_units(seed, lot_size, carton_size, lot_size, NULL);
    g_autoptr(GArray) half = draw_units(seed, lot_size, carton_size, lot_size / 2, NULL);
    CHECK(memcmp(half->data, order->data, half->len * sizeof(guint)) == 0);

    g_autofree gboolean *seen = g_new0(gboolean, lot_size);
    g_autofree guint *taken = g_new0(guint, lot_size);
    double worst_excess = 0;
    for (guint i = 0; i < lot_size; i++) {
        guint unit = g_array_index(order, guint, i);
        REQUIRE(unit < lot_size && !seen[unit]);
        seen[unit] = TRUE;
        taken[unit / carton_size]++;
        for (guint carton = 0; carton * carton_size < lot_size; carton++) {
            guint size = MIN(carton_size, lot_size - carton * carton_size);
            double share = (i + 1.0) * size / lot_size;
            worst_excess = MAX(worst_excess, fabs(taken[carton] - share));
        }
    }
    CHECK(worst_excess < 1);
}

static void every_prefix_is_spread_and_no_unit_comes_twice(void)
{
    for (guint lot_size = 2; lot_size <= 60; lot_size++) {
        for (guint carton_size = 1; carton_size <= lot_size + 1; carton_size++)
            check_whole_lot(lot_size * 100 + carton_size, lot_size, carton_size);
    }
    check_whole_lot(7, 5000, 432);
}

/* Against equal chances. Two-sided, since counts that are too even are not random either. */
static void check_chi_square(const guint *counts, guint n_cells, guint n_trials)
{
    double expected = (double)n_trials / n_cells;
    double sum = 0;
    for (guint i = 0; i < n_cells; i++)
        sum += pow(counts[i] - expected, 2) / expected;
    /* Wilson and Hilferty's normal approximation, to four standard deviations. */
    double variance = 2.0 / (9 * (n_cells - 1));
    CHECK_NEAR(cbrt(sum / (n_cells - 1)), 1 - variance, 4 * sqrt(variance));
}

static void every_unit_is_as_likely_at_every_place(void)
{
    enum {
        LOT = 23,
        SEEDS = 20000
    };
    const guint carton_sizes[] = {0, 1, 5, 11, 12};
    for (gsize c = 0; c < G_N_ELEMENTS(carton_sizes); c++) {
        guint counts[LOT][LOT] = {0};
        for (guint seed = 0; seed < SEEDS; seed++) {
            g_autoptr(GArray) order = draw_units(seed, LOT, carton_sizes[c], LOT, NULL);
            for (guint place = 0; place < LOT; place++)
                counts[place][g_array_index(order, guint, place)]++;
        }
        for (guint place = 0; place < LOT; place++)
            check_chi_square(counts[place], LOT, SEEDS);
    }
}

static void without_cartons_every_pair_is_as_likely(void)
{
    enum {
        LOT = 9,
        SEEDS = 20000
    };
    guint counts[LOT * (LOT - 1)] = {0};
    for (guint seed = 0; seed < SEEDS; seed++) {
        g_autoptr(GArray) order = draw_units(seed, LOT, 0, 2, NULL);
        guint first = g_array_index(order, guint, 0);
        guint second = g_array_index(order, guint, 1);
        counts[first * (LOT - 1) + (second > first ? second - 1 : second)]++;
    }
    check_chi_square(counts, G_N_ELEMENTS(counts), SEEDS);
}

static void the_largest_lot_is_covered_evenly(void)
{
    enum {
        LOT = 1000000000,
        PARTS = 50,
        N = 5600
    };
    g_autoptr(GArray) order = draw_units(9, LOT, 432, N, NULL);
    guint counts[PARTS] = {0};
    for (guint i = 0; i < N; i++)
        counts[g_array_index(order, guint, i) / (LOT / PARTS)]++;
    check_chi_square(counts, PARTS, N);
}

static void more_than_the_lot_is_refused(void)
{
    GError *error = NULL;
    CHECK(draw_units(1, 10, 0, 11, &error) == NULL);
    CHECK_ERROR(error, SAMPLING_ERROR, SAMPLING_ERROR_REFUSED, "from a lot of 10");
    CHECK(draw_units(1, 0, 0, 0, &error) == NULL);
    CHECK_ERROR(error, SAMPLING_ERROR, SAMPLING_ERROR_REFUSED, "at least 2");
}

static void check_place(guint index, const char *want)
{
    DrawPlace place = draw_locate((DrawPacking){16, 7, 2}, index);
    g_autofree char *got =
        g_strdup_printf("%u %u %u %u", place.carton, place.stack, place.tray, place.pocket);
    CHECK_STR(got, want);
}

static void an_index_has_its_place_in_the_packing(void)
{
    check_place(0, "1 1 1 1");
    check_place(16, "1 1 2 1");
    check_place(112, "1 2 1 1");
    check_place(223, "1 2 7 16");
    check_place(224, "2 1 1 1");
}

SUITE_MAIN(TEST(a_seed_always_gives_the_same_order),
           TEST(every_prefix_is_spread_and_no_unit_comes_twice),
           TEST(every_unit_is_as_likely_at_every_place),
           TEST(without_cartons_every_pair_is_as_likely), TEST(the_largest_lot_is_covered_evenly),
           TEST(more_than_the_lot_is_refused), TEST(an_index_has_its_place_in_the_packing))
