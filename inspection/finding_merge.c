#include "inspection/finding_merge.h"

#include "inspection/finding_gaps.h"

/* How far apart two taps on one spot may fall. */
#define TAP_SCATTER_MM (3 * DECIMAL_ONE)

static gboolean is_same_spot(const Finding *a, const Finding *b)
{
    if (finding_has_place(a) && finding_has_place(b) &&
        MAX(ABS(a->x_mm - b->x_mm), ABS(a->y_mm - b->y_mm)) > TAP_SCATTER_MM)
        return FALSE;
    for (FindingField field = 0; field < FINDING_N_FIELDS; field++) {
        if (field == FINDING_COUNT || field == FINDING_GAP_MM || field == FINDING_NOTE)
            continue;
        g_autofree char *of_a = finding_get(a, field);
        g_autofree char *of_b = finding_get(b, field);
        if (g_strcmp0(of_a, of_b) != 0)
            return FALSE;
    }
    return TRUE;
}

static gboolean has_item(const GPtrArray *findings, const char *item)
{
    for (guint i = 0; i < findings->len; i++) {
        if (g_str_equal(((const Finding *)findings->pdata[i])->item, item))
            return TRUE;
    }
    return FALSE;
}

/* Sets `old` against the new findings that no other has been set against, and returns how many of
 * its spots are left over. */
static guint match(const Finding *old, GPtrArray *findings, guint *unmatched, guint n_new)
{
    guint left = old->count;
    for (guint i = 0; i < n_new && left > 0; i++) {
        Finding *later = findings->pdata[i];
        if (unmatched[i] == 0 || !is_same_spot(old, later))
            continue;
        /* An old gap says nothing about spots that are new. */
        if (later->gap_mm == DECIMAL_NONE && later->count <= left) {
            later->gap_mm = old->gap_mm;
            later->gap_derived = old->gap_derived;
        }
        if (later->note == NULL)
            later->note = g_strdup(old->note);
        guint both = MIN(left, unmatched[i]);
        unmatched[i] -= both;
        left -= both;
    }
    return left;
}

static void take_over(Record *record, const Record *earlier)
{
    GPtrArray *findings = record->findings;
    guint n_new = findings->len;
    g_autofree guint *unmatched = g_new0(guint, n_new + 1);
    for (guint i = 0; i < n_new; i++)
        unmatched[i] = ((const Finding *)findings->pdata[i])->count;

    for (guint i = 0; i < earlier->findings->len; i++) {
        const Finding *old = earlier->findings->pdata[i];
        if (earlier->origin != record->origin &&
            (old->length_mm == DECIMAL_NONE || !has_item(findings, old->item)))
            continue;
        guint left = match(old, findings, unmatched, n_new);
        if (left == 0)
            continue;
        Finding *kept = finding_copy(old);
        kept->count = left;
        g_ptr_array_add(findings, kept);
    }
}

void finding_merge_earlier(Record *record, const UnitStanding *unit)
{
    const Record *import = unit_standing_latest(unit, ORIGIN_BENCH);
    const Record *run = unit_standing_latest(unit, ORIGIN_FIXTURE);
    guint n_new = record->findings->len;
    if (import != NULL)
        take_over(record, import);
    if (run != NULL && record->origin == ORIGIN_BENCH)
        take_over(record, run);
    finding_gaps_derive(record->product, record->findings, record->findings->len - n_new);
    record_conclude(record);
}
