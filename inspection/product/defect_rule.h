/* How one item of a table is judged. */
#pragma once

#include "inspection/product/size_rule.h"

typedef enum {
    DEFECT_RULE_BY_EYE,    /* a defect when recorded */
    DEFECT_RULE_OUTLINE,   /* the same, unless its sizes are given and fit the product's outline */
    DEFECT_RULE_HOLDS_LOT, /* not the unit's fault */
    DEFECT_RULE_BY_SIZE,
    DEFECT_RULE_BY_ZONE,
    DEFECT_RULE_BY_SHAPE,
} DefectRuleKind;

struct DefectRule {
    DefectRuleKind kind;
    /* SizeRule, which the table owns: the only one, or one for each of the item's zones, or the
     * dot's and then the line's. Empty for what is not measured. */
    GPtrArray *size_rules;
    GStrv waivers; /* the kinds allowed: "nd-filter", "sample" */
};

/* Reads the rule and waiver keys of an item, whose zones have been read. */
DefectRule *defect_rule_read(YamlNode *node, const DefectTable *table, const DefectItem *item);
void defect_rule_free(DefectRule *rule);

/* Whether a name in an item's `rule` has a meaning of its own, so that no SizeRule may take it. */
gboolean defect_rule_is_built_in(const char *name);

/* The index of the item's zone that covers `zone`: itself, or one that includes it. */
gboolean defect_rule_find_zone(const DefectItem *item, const DefectZone *zone, guint *index);

/* The rule that measures this finding, whose zone the item covers. NULL when the item is not
 * measured, and while the shape that chooses the rule is unstated. */
const SizeRule *defect_rule_select(const DefectTable *table, const DefectItem *item,
                                   const Finding *finding);

gboolean defect_rule_allows_waiver(const DefectRule *rule, const char *waiver);
