#include "inspection/finding_gaps.h"

#include <math.h>

#define STEP_MM (DECIMAL_ONE / 10)
#define MICROMETRE (DECIMAL_ONE / 1000)

static gboolean has_given_gap(const Finding *finding)
{
    return finding->gap_mm != DECIMAL_NONE && !finding->gap_derived;
}

/* In whole micrometres the squares are exact, so dots that are 5 mm apart never come out as 4.9. */
static Decimal distance_mm(const Finding *a, const Finding *b)
{
    gint64 across = (a->x_mm - b->x_mm) / MICROMETRE;
    gint64 down = (a->y_mm - b->y_mm) / MICROMETRE;
    Decimal apart = (Decimal)sqrt((double)(across * across + down * down)) * MICROMETRE;
    return MAX(apart - apart % STEP_MM, STEP_MM);
}

static guint order_of_entry(const GPtrArray *findings, guint n_old, guint index)
{
    return (index + n_old) % findings->len;
}

static Decimal derive(const Product *product, const GPtrArray *findings, guint n_old, guint index)
{
    const Finding *finding = findings->pdata[index];
    Decimal least_mm = DECIMAL_NONE;
    Decimal nearest_mm = G_MAXINT64;
    /* Several alike under one tap are an unknown distance from each other. */
    gboolean in_doubt = finding->count > 1;
    for (guint i = 0; i < findings->len; i++) {
        const Finding *other = findings->pdata[i];
        if (other == finding || !judge_keeps_apart(product, finding, other, &least_mm))
            continue;
        /* A measured gap overrules the taps for the neighbours too, but it says nothing about one
         * that had not been found yet. */
        gboolean measured = has_given_gap(other) && order_of_entry(findings, n_old, i) >
                                                        order_of_entry(findings, n_old, index);
        Decimal apart_mm = measured ? other->gap_mm : DECIMAL_NONE;
        if (finding_has_place(other))
            apart_mm = MAX(apart_mm, distance_mm(finding, other));
        if (apart_mm != DECIMAL_NONE)
            nearest_mm = MIN(nearest_mm, apart_mm);
        in_doubt |= !measured && (!finding_has_place(other) || other->count > 1);
    }
    return nearest_mm == G_MAXINT64 || (in_doubt && nearest_mm >= least_mm) ? DECIMAL_NONE
                                                                            : nearest_mm;
}

void finding_gaps_derive(const Product *product, GPtrArray *findings, guint n_old)
{
    for (guint i = 0; i < findings->len; i++) {
        Finding *finding = findings->pdata[i];
        if (has_given_gap(finding) || !finding_has_place(finding))
            continue;
        finding->gap_mm = derive(product, findings, n_old, i);
        finding->gap_derived = finding->gap_mm != DECIMAL_NONE;
    }
}
