#include "sampling/oc.h"

#include <math.h>

/* Above the largest Re of any table, 78. */
#define COUNTS_MAX 80

/* The chance that the inspection is still undecided, for each cumulative count. */
typedef struct {
    double at[COUNTS_MAX];
} Undecided;

/* Adds one stage's units to the counts. What reaches Re is rejected, and so drops out. */
static Undecided draw_stage(const Undecided *before, OcSource source, PlanStage stage)
{
    Undecided after = {0};
    for (guint count = 0; count < stage.re; count++) {
        if (before->at[count] == 0)
            continue;
        OcSource rest = source;
        if (source.model == OC_MODEL_HYPERGEOMETRIC)
            rest.defectives -= count;
        double chances[COUNTS_MAX];
        oc_model_chances(rest, stage.n, chances, stage.re - count);
        for (guint more = 0; count + more < stage.re; more++)
            after.at[count + more] += before->at[count] * chances[more];
    }
    return after;
}

/* The nonconforming units that an accepted lot still holds, once `count` have been found. */
static double escaping(OcSource source, guint count)
{
    if (source.model == OC_MODEL_HYPERGEOMETRIC)
        return (double)source.defectives - count;
    return source.p * source.units;
}

OcPoint oc_point(const Plan *plan, OcModel model, double p_percent)
{
    guint lot_size = plan->terms.lot_size;
    OcSource source = {.model = model, .p = p_percent / 100, .units = lot_size};
    if (model == OC_MODEL_HYPERGEOMETRIC)
        source.defectives = oc_model_defectives(lot_size, p_percent);

    OcPoint point = {.p_percent = p_percent};
    Undecided undecided = {.at = {1}};
    guint n_stages = plan_applied_stages(plan);
    for (guint i = 0; i < n_stages; i++) {
        PlanStage stage = plan_applied_stage(plan, i);
        for (guint count = 0; count < COUNTS_MAX; count++)
            point.asn += undecided.at[count] * stage.n;
        undecided = draw_stage(&undecided, source, stage);
        source.units -= stage.n;

        int highest_accepted = i + 1 == n_stages ? (int)stage.re - 1 : stage.ac;
        for (int count = 0; count <= highest_accepted; count++) {
            double chance = undecided.at[count];
            point.pa += chance;
            point.pa_within_ac += count <= stage.ac ? chance : 0;
            point.aoq_percent += chance * escaping(source, (guint)count) * 100 / lot_size;
            undecided.at[count] = 0;
        }
    }
    point.pa = MIN(point.pa, 1);
    point.pa_within_ac = MIN(point.pa_within_ac, 1);
    return point;
}

/* The nearest quality that the model can tell from its neighbours. */
static double possible_quality(const Plan *plan, OcModel model, double p_percent)
{
    if (model != OC_MODEL_HYPERGEOMETRIC)
        return p_percent;
    return 100.0 * oc_model_defectives(plan->terms.lot_size, p_percent) / plan->terms.lot_size;
}

double oc_quality_at(const Plan *plan, OcModel model, double pa)
{
    /* A small lot can be accepted with exactly that chance, which rounding must not hide. */
    double threshold = pa - 1e-13;
    double better = 0;
    double worse = oc_model_worst_quality(plan->terms.aql);
    if (oc_point(plan, model, worse).pa >= threshold)
        return NAN;
    while (worse - better > worse * 1e-13) {
        double middle = (better + worse) / 2;
        if (oc_point(plan, model, middle).pa >= threshold)
            better = middle;
        else
            worse = middle;
    }
    return possible_quality(plan, model, pa >= 0.5 ? better : worse);
}

static double aoq_of(OcPoint point)
{
    return point.aoq_percent;
}

static double p_times_pa(OcPoint point)
{
    return point.p_percent * point.pa;
}

/* Scans a grid, then a finer one around its best point, and so on. Unlike a golden-section
 * search, this is not misled by the steps of the hypergeometric. */
static OcPoint find_peak(const Plan *plan, OcModel model, double (*height)(OcPoint))
{
    enum {
        GRID_STEPS = 20,
        ROUNDS = 9
    };
    double tail = oc_quality_at(plan, model, 0.001);
    double high = isnan(tail) ? oc_model_worst_quality(plan->terms.aql) : tail;
    double low = 0;
    OcPoint peak = oc_point(plan, model, 0);
    for (guint round = 0; round < ROUNDS; round++) {
        double step = (high - low) / GRID_STEPS;
        for (guint i = 0; i <= GRID_STEPS; i++) {
            double p_percent = possible_quality(plan, model, MIN(low + i * step, high));
            OcPoint point = oc_point(plan, model, p_percent);
            if (height(point) > height(peak))
                peak = point;
        }
        low = MAX(low, peak.p_percent - step);
        high = MAX(low, MIN(high, peak.p_percent + step));
    }
    return peak;
}

OcPoint oc_worst_outgoing(const Plan *plan, OcModel model)
{
    return find_peak(plan, model, aoq_of);
}

double oc_aoql_factor(const Plan *plan, OcModel model)
{
    return p_times_pa(find_peak(plan, model, p_times_pa));
}
