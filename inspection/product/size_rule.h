/* A table's rule for things that are measured: rows of upper bounds, each with an allowance. A
 * finding belongs to the first row that it fits; one that fits none is a defect. */
#pragma once

#include "inspection/finding.h"
#include "inspection/product/product.h"
#include "inspection/text/yaml_node.h"

typedef enum {
    /* What a row can put a bound on. */
    QUANTITY_SIZE, /* the mean of length and width */
    QUANTITY_WIDTH,
    QUANTITY_LENGTH,
    QUANTITY_HEIGHT,
    QUANTITY_ANGLE,
    /* What a bound can be a part of. */
    QUANTITY_SIDE,
    QUANTITY_LEDGE,
    QUANTITY_DOT, /* the mean of the product's dot width and height */
    QUANTITY_COUNT,
    QUANTITY_NONE = QUANTITY_COUNT,
} Quantity;

#define QUANTITY_BOUNDED_COUNT QUANTITY_SIDE

/* Inclusive: either a number, or a quantity divided by a whole number. */
typedef struct {
    gboolean present;
    Decimal number;
    Quantity part_of;
    guint divisor;
} SizeBound;

#define SIZE_ROW_ANY G_MAXUINT

typedef struct {
    SizeBound up_to[QUANTITY_BOUNDED_COUNT];
    guint allowed; /* on one unit; SIZE_ROW_ANY for what is not counted */
} SizeRow;

typedef struct {
    char *name;
    char *symbols[QUANTITY_COUNT];
    GArray *rows;
    Decimal min_gap_mm;        /* between counted findings; DECIMAL_NONE without such a rule */
    gboolean fails_in_view;    /* whatever its size */
    gboolean one_is_enough;    /* of the measurements that its single row bounds */
    gboolean shared_allowance; /* the items that use the rule count together */
} SizeRule;

/* Where a finding belongs. */
typedef struct {
    guint row;            /* an index, or rows->len when it fits none */
    FindingField missing; /* what has to be entered first; FINDING_N_FIELDS when `row` is known */
} SizeFit;

/* Reads one entry of a table's `rules`. `symbols` are the table's own, or NULL. */
SizeRule *size_rule_read(YamlNode *node, YamlNode *symbols);
void size_rule_free(SizeRule *rule);

SizeFit size_rule_fit(const SizeRule *rule, const Finding *finding, SizeMm dot);
/* The allowance of a row that size_rule_fit() gave. */
guint size_rule_allowed(const SizeRule *rule, guint row);
/* As judge_fields(). */
guint size_rule_fields(const SizeRule *rule, const Finding *finding, SizeMm dot);

/* "φ 0.28 mm", or "X 6 mm, Y 1.4 mm, side/8 = 6 mm". */
char *size_rule_describe_finding(const SizeRule *rule, const Finding *finding, SizeMm dot);
/* "in 0.25 < φ ≤ 0.3", or for what fits no row "in φ > 0.3" or "outside" every row. */
char *size_rule_describe_row(const SizeRule *rule, guint row);
