#include "sampling/oc_model.h"

#include <math.h>

static const char *const NAMES[OC_MODEL_COUNT] = {"binomial", "poisson", "hypergeometric"};

const char *oc_model_name(OcModel model)
{
    return NAMES[model];
}

gboolean oc_model_parse(const char *text, OcModel *model, GError **error)
{
    for (OcModel candidate = 0; candidate < OC_MODEL_COUNT; candidate++) {
        if (g_ascii_strcasecmp(text, NAMES[candidate]) == 0) {
            *model = candidate;
            return TRUE;
        }
    }
    g_set_error(error, SAMPLING_ERROR, SAMPLING_ERROR_REFUSED,
                "there is no model \"%s\": use binomial, poisson or hypergeometric", text);
    return FALSE;
}

OcModel oc_model_default(Aql aql)
{
    return aql_counts_nonconformities(aql) ? OC_MODEL_POISSON : OC_MODEL_BINOMIAL;
}

gboolean oc_model_check(OcModel model, Aql aql, GError **error)
{
    if (model == OC_MODEL_POISSON || !aql_counts_nonconformities(aql))
        return TRUE;
    g_set_error(error, SAMPLING_ERROR, SAMPLING_ERROR_REFUSED,
                "AQL %s counts nonconformities per hundred units, so its model is poisson, not %s",
                aql_name(aql), NAMES[model]);
    return FALSE;
}

double oc_model_worst_quality(Aql aql)
{
    /* A hundred times the largest AQL: no plan accepts anything there. */
    return aql_counts_nonconformities(aql) ? 100000 : 100;
}

gboolean oc_model_check_quality(double p_percent, Aql aql, GError **error)
{
    double worst = oc_model_worst_quality(aql);
    if (p_percent >= 0 && p_percent <= worst)
        return TRUE;
    g_set_error(error, SAMPLING_ERROR, SAMPLING_ERROR_REFUSED,
                "at AQL %s a quality runs from 0 to %.0f %s, not %.15g", aql_name(aql), worst,
                aql_quality_unit(aql), p_percent);
    return FALSE;
}

guint oc_model_defectives(guint lot_size, double p_percent)
{
    /* Rounded to millionths first, so that a tie in decimal is not broken by binary error. */
    double millionths = round(p_percent * lot_size * 1e4);
    return (guint)nearbyint(millionths / 1e6);
}

/* Each distribution starts from its lowest count and steps up by the ratio of neighbouring terms.
 * Logarithms keep a first term that underflows from zeroing the rest. */

static void binomial(double p, guint n, double *chances, guint n_counts)
{
    if (p >= 1) {
        if (n < n_counts)
            chances[n] = 1;
        return;
    }
    double log_chance = n * log1p(-p);
    for (guint k = 0; k < n_counts && k <= n; k++) {
        chances[k] = exp(log_chance);
        log_chance += log((n - k) / (k + 1.0) * p / (1 - p));
    }
}

static void poisson(double mean, double *chances, guint n_counts)
{
    double log_chance = -mean;
    for (guint k = 0; k < n_counts; k++) {
        chances[k] = exp(log_chance);
        log_chance += log(mean / (k + 1.0));
    }
}

/* The first term is a product over the sample. Differences of lgamma() would be shorter, but in a
 * lot of millions they cancel the very digits that are wanted. */
static void hypergeometric(guint units, guint defectives, guint n, double *chances, guint n_counts)
{
    guint good = units - defectives;
    guint lowest = n > good ? n - good : 0;
    double log_chance = 0;
    for (guint i = 0; i < MIN(n, good); i++)
        log_chance += log((double)(MAX(n, good) - i) / (units - i));

    for (guint k = lowest; k < n_counts && k <= MIN(n, defectives); k++) {
        chances[k] = exp(log_chance);
        log_chance += log((n - k) / (k + 1.0) * (defectives - k) / (good + k + 1 - n));
    }
}

void oc_model_chances(OcSource source, guint n, double *chances, guint n_counts)
{
    for (guint k = 0; k < n_counts; k++)
        chances[k] = 0;
    if (source.model == OC_MODEL_BINOMIAL)
        binomial(source.p, n, chances, n_counts);
    else if (source.model == OC_MODEL_POISSON)
        poisson(source.p * n, chances, n_counts);
    else
        hypergeometric(source.units, source.defectives, n, chances, n_counts);
}
