/* What is done to a unit, in which order, and under which item each failure is counted. */
#include "inspection/product/product_read.h"

#include "inspection/product/defect_rule.h"

#define STEP_BIT(step) (1U << (step))

#define PICTURE_NEEDS (STEP_BIT(STEP_BUS) | STEP_BIT(STEP_BACKLIGHT))
#define BARE_BACKLIGHT_STEPS \
    (STEP_BIT(STEP_APPEARANCE) | STEP_BIT(STEP_BACKLIGHT) | STEP_BIT(STEP_BACKLIGHT_OPTICS))

/* The steps that must have run before, beside power-up, as far as the module has their parts. */
static const guint NEEDS[STEP_KIND_COUNT] = {
    [STEP_RAM] = STEP_BIT(STEP_BUS),
    [STEP_PATTERNS] = PICTURE_NEEDS,
    [STEP_CHARACTER_SET] = PICTURE_NEEDS,
    [STEP_VOP_SWEEP] = PICTURE_NEEDS,
    [STEP_CONTRAST] = STEP_BIT(STEP_VOP_SWEEP),
    [STEP_RESPONSE] = STEP_BIT(STEP_VOP_SWEEP),
    [STEP_BACKLIGHT_OPTICS] = STEP_BIT(STEP_BACKLIGHT),
};

/* NULL when the module has what the step tests. */
static const char *lacking_part(const Product *product, StepKind step)
{
    switch (step) {
    case STEP_BACKLIGHT:
    case STEP_BACKLIGHT_OPTICS:
        return product->backlight.kind == BACKLIGHT_NONE ? "backlight" : NULL;
    case STEP_KEYS:
        return product->keys->len == 0 ? "keys" : NULL;
    case STEP_INDICATORS:
        return product->indicators->len == 0 ? "indicators" : NULL;
    default:
        return NULL;
    }
}

static void check_step(const Product *product, SequenceKind sequence, YamlNode *node, StepKind step,
                       guint done)
{
    const char *name = step_kind_name(step);
    if (done & STEP_BIT(step))
        yaml_node_refuse(node, "%s is listed twice", name);
    if (lacking_part(product, step) != NULL)
        yaml_node_refuse(node, "%s cannot run: the module has no %s", name,
                         lacking_part(product, step));
    if (sequence == SEQUENCE_BACKLIGHT && !(BARE_BACKLIGHT_STEPS & STEP_BIT(step)))
        yaml_node_refuse(node, "%s cannot run on a bare backlight", name);
    if (step == STEP_APPEARANCE && done & STEP_BIT(STEP_POWER_UP))
        yaml_node_refuse(node, "%s is for the unlit module, and must come before %s", name,
                         step_kind_name(STEP_POWER_UP));

    guint needs = NEEDS[step];
    if (sequence == SEQUENCE_MODULE && step != STEP_APPEARANCE && step != STEP_POWER_UP)
        needs |= STEP_BIT(STEP_POWER_UP);
    for (StepKind before = 0; before < STEP_KIND_COUNT; before++) {
        if (needs & ~done & STEP_BIT(before) && lacking_part(product, before) == NULL)
            yaml_node_refuse(node, "%s needs %s before it", name, step_kind_name(before));
    }
}

static GArray *read_sequence(const Product *product, SequenceKind sequence, YamlNode *block)
{
    const char *name = sequence_kind_name(sequence);
    YamlNode *list =
        sequence == SEQUENCE_MODULE ? yaml_node_need(block, name) : yaml_node_find(block, name);
    GArray *steps = g_array_new(FALSE, FALSE, sizeof(StepKind));
    guint done = 0;
    for (YamlNode *node = yaml_node_first(list); node != NULL; node = yaml_node_next(node)) {
        StepKind step = product_read_step(node);
        check_step(product, sequence, node, step, done);
        done |= STEP_BIT(step);
        g_array_append_val(steps, step);
    }
    if (sequence != SEQUENCE_MODULE)
        return steps;
    if (steps->len == 0)
        yaml_node_refuse(list, "the list is empty");
    if (!(done & STEP_BIT(STEP_PATTERNS)))
        yaml_node_refuse(list, "%s is missing, so a module that shows nothing could pass",
                         step_kind_name(STEP_PATTERNS));
    return steps;
}

static GArray *read_patterns(YamlNode *list)
{
    GArray *patterns = g_array_new(FALSE, FALSE, sizeof(PatternKind));
    gboolean listed[PATTERN_KIND_COUNT] = {FALSE};
    for (YamlNode *node = yaml_node_first(list); node != NULL; node = yaml_node_next(node)) {
        PatternKind pattern = product_read_pattern(node);
        if (listed[pattern])
            yaml_node_refuse(node, "%s is listed twice", pattern_kind_name(pattern));
        listed[pattern] = TRUE;
        g_array_append_val(patterns, pattern);
    }
    if (patterns->len == 0)
        yaml_node_refuse(list, "the list is empty");
    return patterns;
}

/* Under an item with an allowance, or one that only holds the lot, a failed unit would pass. */
static const DefectItem *read_failure_item(const DefectTable *table, YamlNode *node)
{
    const char *code = yaml_node_text(node);
    if (code == NULL)
        return NULL;
    const DefectItem *item = defect_table_find(table, code);
    if (item == NULL)
        yaml_node_refuse(node, "table %s has no item %s", table->name, code);
    else if (item->rule->kind != DEFECT_RULE_BY_EYE && item->rule->kind != DEFECT_RULE_OUTLINE)
        yaml_node_refuse(node,
                         "item %s %s is not a defect whenever it is recorded, so a failed "
                         "step cannot count under it",
                         item->code, item->name.en);
    return item;
}

void product_read_tests(Product *product, YamlNode *root)
{
    YamlNode *sequences = yaml_node_need(root, "sequences");
    for (SequenceKind sequence = 0; sequence < SEQUENCE_KIND_COUNT; sequence++)
        product->sequences[sequence] = read_sequence(product, sequence, sequences);
    product->patterns = read_patterns(yaml_node_need(root, "patterns"));

    YamlNode *failures = yaml_node_need(root, "failures");
    for (FailureKind failure = 0; failure < FAILURE_KIND_COUNT; failure++) {
        YamlNode *node = yaml_node_need(failures, failure_kind_name(failure));
        product->failure_items[failure] = read_failure_item(product->table, node);
    }
}
