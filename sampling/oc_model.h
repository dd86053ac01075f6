/* The distributions of the count in a sample. */
#pragma once

#include "sampling/plan.h"

typedef enum {
    OC_MODEL_BINOMIAL,       /* units from a process */
    OC_MODEL_POISSON,        /* nonconformities, of which a unit can have many */
    OC_MODEL_HYPERGEOMETRIC, /* units from this one lot */
    OC_MODEL_COUNT,
} OcModel;

gboolean oc_model_parse(const char *text, OcModel *model, GError **error);
const char *oc_model_name(OcModel model);

/* Binomial, or Poisson above AQL 10, where oc_model_check() refuses the others. */
OcModel oc_model_default(Aql aql);
gboolean oc_model_check(OcModel model, Aql aql, GError **error);

/* 100, or far more above AQL 10. */
double oc_model_worst_quality(Aql aql);
gboolean oc_model_check_quality(double p_percent, Aql aql, GError **error);

/* The nonconforming units in a lot of that quality: the nearest number, and at a tie the even. */
guint oc_model_defectives(guint lot_size, double p_percent);

/* What a stage draws from. */
typedef struct {
    OcModel model;
    double p;         /* a fraction; for the binomial and the Poisson */
    guint units;      /* left in the lot; for the hypergeometric */
    guint defectives; /* among them */
} OcSource;

/* Sets chances[k], for each k below `n_counts`, to the chance of a count of k in `n` units. */
void oc_model_chances(OcSource source, guint n, double *chances, guint n_counts);
