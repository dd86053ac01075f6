#include "reports/statistics/drift.h"

#include "reports/statistics/summary.h"

#define LONGEST_BASELINE 50
#define LEAST_SHARE_USED (1.0 / 3)

Drift drift_find(const double *margins, gsize n, double resolution)
{
    if (n < DRIFT_FEWEST_READINGS)
        return (Drift){0};
    gsize first_recent = n - DRIFT_RECENT;
    Summary baseline = summary_of(margins, MIN(first_recent, LONGEST_BASELINE));
    if (baseline.mean <= 0)
        return (Drift){0};
    Drift drift = {
        .n_baseline = baseline.n,
        .share_used = 1 - summary_median(margins + first_recent, DRIFT_RECENT) / baseline.mean,
    };
    if (drift.share_used < LEAST_SHARE_USED)
        return (Drift){0};

    /* Readings that never varied still have the instrument's last digit to stray by. */
    double sigma = MAX(baseline.sigma_within, resolution);
    for (gsize i = first_recent; i < n; i++) {
        if (margins[i] < baseline.mean)
            drift.rules |= run_rules_at(margins, i, baseline.mean, sigma);
    }
    drift.rules &= ~RUN_RULE_BIT(1); /* one odd unit is no drift */
    return drift;
}
