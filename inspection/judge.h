/* Findings against a product's defect table. Pure: the same findings give the same rulings. */
#pragma once

#include "inspection/finding.h"
#include "inspection/product/product.h"

typedef enum {
    RULING_ALLOWED, /* ignored, inside its allowance, or waived */
    RULING_REVIEW,  /* cannot be decided without a gap */
    RULING_DEFECT,
    RULING_HOLD, /* concerns the lot, not the unit */
} RulingOutcome;

/* The decision on one item of one unit. Every finding is covered by at least one ruling. */
typedef struct {
    char *item;
    RulingOutcome outcome;
    DefectClass defect_class; /* the item's, whatever the outcome */
    char *reason; /* the item, the rule and the numbers, as a sentence that stands alone */
} Ruling;

Ruling *ruling_new(const char *item, RulingOutcome outcome, DefectClass defect_class,
                   const char *reason);
void ruling_free(Ruling *ruling);

/* Checks a finding against its item, respells the item and zone as the table does, and fills in
 * the default zone. A refusal is an INPUT_ERROR, with `*field` (optional) set to the culprit. */
gboolean judge_admit(const Product *product, Finding *finding, FindingField *field, GError **error);

/* The fields worth asking an operator for, beside the item and the note, as bits
 * `1 << FindingField`. They can grow as the finding is filled in: a dot has a gap, a line none. */
guint judge_fields(const Product *product, const Finding *finding);

/* Whether two admitted findings are counted dots that must keep apart, and then by how much. */
gboolean judge_keeps_apart(const Product *product, const Finding *a, const Finding *b,
                           Decimal *least_mm);

/* Rules on one unit's admitted findings. Returns an array of Ruling in table order, which does
 * not depend on the order of the findings. An item can have several: one a band, and one for the
 * gaps. A finding that judge_admit() would refuse never passes: it comes last, as RULING_REVIEW. */
GPtrArray *judge_unit(const Product *product, const GPtrArray *findings);
