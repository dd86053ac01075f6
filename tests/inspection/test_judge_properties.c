/* What must hold for any findings at all, tried on seeded random units. */
#include "tests/inspection/shipped.h"
#include "tests/support/suite.h"

#define N_UNITS 600
#define MAX_FINDINGS 6

static const char *const VERDICTS[] = {"pass", "hold", "review", "minor", "major"};

static const char *pick(GRand *random, const char *const *words)
{
    return words[g_rand_int_range(random, 0, (gint32)g_strv_length((GStrv)words))];
}

#define PICK(random, ...) pick(random, (const char *const[]){__VA_ARGS__, NULL})

static Finding *random_finding(GRand *random, const Product *product, const char *const *items)
{
    for (;;) {
        g_autoptr(Finding) finding = finding_new();
        finding_set(finding, FINDING_ITEM, pick(random, items), NULL);
        finding_set(finding, FINDING_ZONE, PICK(random, "", "", "A", "AA", "B"), NULL);
        finding_set(finding, FINDING_LENGTH_MM, PICK(random, "0.1", "0.2", "0.3", "0.4", "4"),
                    NULL);
        finding_set(finding, FINDING_WIDTH_MM, PICK(random, "0.02", "0.04", "0.1", "0.2"), NULL);
        finding_set(finding, FINDING_COUNT, PICK(random, "1", "1", "2"), NULL);
        finding_set(finding, FINDING_GAP_MM, PICK(random, "", "", "4", "5", "9"), NULL);
        finding_set(finding, FINDING_SHAPE, PICK(random, "dot", "line"), NULL);
        finding_set(finding, FINDING_IN_VIEW, PICK(random, "no", "no", "yes"), NULL);
        finding_set(finding, FINDING_WAIVER, PICK(random, "", "nd-filter"), NULL);
        if (judge_admit(product, finding, NULL, NULL))
            return g_steal_pointer(&finding);
    }
}

static guint severity_of(const GPtrArray *rulings)
{
    guint severity = 0;
    while (!g_str_equal(VERDICTS[severity], shipped_verdict(rulings)))
        severity++;
    return severity;
}

static void check_any_order(GRand *random, const Product *product, GPtrArray *findings,
                            const GPtrArray *rulings)
{
    for (guint i = findings->len; i > 1; i--) {
        guint drawn = (guint)g_rand_int_range(random, 0, (gint32)i);
        g_ptr_array_add(findings, g_ptr_array_steal_index(findings, drawn));
    }
    g_autoptr(GPtrArray) shuffled = judge_unit(product, findings);
    g_autofree char *before = shipped_reasons(rulings);
    g_autofree char *after = shipped_reasons(shuffled);
    CHECK_STR(after, before);
    CHECK_STR(shipped_verdict(shuffled), shipped_verdict(rulings));
}

static void check_covered(const GPtrArray *findings, const GPtrArray *rulings)
{
    for (guint i = 0; i < findings->len; i++) {
        const Finding *finding = findings->pdata[i];
        gboolean covered = FALSE;
        for (guint j = 0; j < rulings->len; j++)
            covered |= g_str_equal(((const Ruling *)rulings->pdata[j])->item, finding->item);
        CHECK(covered);
    }
}

static void check_random_units(const char *name, const char *item_codes)
{
    g_autoptr(Product) product = shipped_product(name);
    g_auto(GStrv) items = g_strsplit(item_codes, " ", -1);
    g_autoptr(GRand) random = g_rand_new_with_seed(105);
    guint seen = 0;
    for (guint unit = 0; unit < N_UNITS; unit++) {
        g_autoptr(GPtrArray) findings = finding_array_new();
        guint severity = 0;
        while (findings->len < MAX_FINDINGS) {
            g_ptr_array_add(findings, random_finding(random, product, (const char *const *)items));
            g_autoptr(GPtrArray) rulings = judge_unit(product, findings);
            CHECK(severity_of(rulings) >= severity);
            severity = severity_of(rulings);
            seen |= 1U << severity;
            check_covered(findings, rulings);
            check_any_order(random, product, findings, rulings);
        }
    }
    /* No table has both review and hold. All the others must have come up. */
    CHECK_INT(__builtin_popcount(seen), G_N_ELEMENTS(VERDICTS) - 1);
}

static void cob_verdicts_never_improve_nor_depend_on_order(void)
{
    check_random_units(GFC2002B, "1 1 1 1 2 2 3 7 8 8 12");
}

static void cog_verdicts_never_improve_nor_depend_on_order(void)
{
    check_random_units(GFG192065A, "1 1 1 1 2 2 3 6 7 7 17 19");
}

static void powertip_verdicts_never_improve_nor_depend_on_order(void)
{
    check_random_units(PG24064, "2 3c 4e 4f 5f 5f 5f 5g 5g 5g 6c 6d");
}

SUITE_MAIN(TEST(cob_verdicts_never_improve_nor_depend_on_order),
           TEST(cog_verdicts_never_improve_nor_depend_on_order),
           TEST(powertip_verdicts_never_improve_nor_depend_on_order))
