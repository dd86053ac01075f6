#include "inspection/judge.h"

#include "inspection/outline.h"
#include "inspection/product/defect_rule.h"

#include <string.h>

/* A finding, and its place in the table. */
typedef struct {
    const Finding *finding;
    const DefectItem *item;
    const SizeRule *rule; /* NULL when it is ruled on alone, and counts toward no allowance */
    guint row;
} Entry;

typedef struct {
    const Product *product;
    GArray *entries;
    GPtrArray *rulings;
} Unit;

/* The entries of one item under one rule: what allowances and gaps apply to. */
typedef struct {
    const Unit *unit;
    const DefectItem *item;
    const SizeRule *rule;
} Group;

Ruling *ruling_new(const char *item, RulingOutcome outcome, DefectClass defect_class,
                   const char *reason)
{
    Ruling *ruling = g_new(Ruling, 1);
    *ruling = (Ruling){g_strdup(item), outcome, defect_class, g_strdup(reason)};
    return ruling;
}

void ruling_free(Ruling *ruling)
{
    if (ruling == NULL)
        return;
    g_free(ruling->item);
    g_free(ruling->reason);
    g_free(ruling);
}

/* Adds "item 1 Dot (1), zone A: decision". `subject` may be empty. */
static void add_ruling(const Unit *unit, const DefectItem *item, RulingOutcome outcome,
                       const char *subject, const char *decision)
{
    g_autofree char *reason = g_strdup_printf("item %s %s%s%s: %s", item->code, item->name.en,
                                              *subject != '\0' ? ", " : "", subject, decision);
    g_ptr_array_add(unit->rulings, ruling_new(item->code, outcome, item->defect_class, reason));
}

static const Entry *entry_at(const Unit *unit, guint index)
{
    return &g_array_index(unit->entries, Entry, index);
}

/* The note of a failed test step holds its readings. A person's note is not part of the reason. */
static const char *step_note(const Finding *finding)
{
    return finding->step != NULL ? finding->note : NULL;
}

/* With no sizes, the outline was simply recorded as wrong. */
static RulingOutcome decide_outline(const Product *product, const Finding *finding,
                                    GString *decision)
{
    Outline outline = outline_of(&product->glass, finding);
    guint n_measured = 0;
    guint n_inside = 0;
    for (guint i = 0; i < OUTLINE_SIZE_COUNT; i++) {
        const OutlineSize *size = &outline.sizes[i];
        if (size->measured_mm == DECIMAL_NONE)
            continue;
        gboolean inside = limit_admits(size->limit_mm, size->measured_mm);
        g_autofree char *limit = limit_describe(size->limit_mm, "mm");
        g_string_append_printf(
            decision, "%s%s %s mm %s the drawing (%s)", n_measured++ > 0 ? "; " : "", size->name,
            decimal_text(size->measured_mm).text, inside ? "meets" : "misses", limit);
        n_inside += inside ? 1 : 0;
    }
    if (n_measured == 0)
        g_string_append(decision, "recorded as not to the drawing");
    return n_measured > 0 && n_inside == n_measured ? RULING_ALLOWED : RULING_DEFECT;
}

static RulingOutcome decide_alone(const Product *product, const Entry *entry, GString *decision)
{
    if (entry->finding->waiver != NULL) {
        g_string_append(decision, "waived");
        return RULING_ALLOWED;
    }
    switch (entry->item->rule->kind) {
    case DEFECT_RULE_HOLDS_LOT:
        g_string_append(decision, "holds the lot for a supervisor");
        return RULING_HOLD;
    case DEFECT_RULE_OUTLINE:
        return decide_outline(product, entry->finding, decision);
    case DEFECT_RULE_BY_EYE:
        if (decision->len == 0)
            g_string_append(decision, "a defect whenever it is found");
        return RULING_DEFECT;
    default:
        g_string_append(decision, "none allowed in the viewing area, whatever the size");
        return RULING_DEFECT;
    }
}

static void rule_alone(const Unit *unit, const Entry *entry)
{
    g_autofree char *subject = finding_describe(entry->finding);
    g_autoptr(GString) decision = g_string_new(step_note(entry->finding));
    gboolean note_is_reason =
        entry->item->rule->kind == DEFECT_RULE_BY_EYE && entry->finding->waiver == NULL;
    if (decision->len > 0 && !note_is_reason)
        g_string_append(decision, ": ");
    RulingOutcome outcome = decide_alone(unit->product, entry, decision);
    add_ruling(unit, entry->item, outcome, subject, decision->str);
}

static gboolean is_own(const Group *group, const Entry *entry)
{
    return entry->rule == group->rule && entry->item == group->item;
}

static gboolean counts_with(const Group *group, const Entry *entry)
{
    return is_own(group, entry) || (entry->rule == group->rule && group->rule->shared_allowance);
}

/* "zone A", "zones A and B", or nothing. */
static char *describe_zones(const Group *group)
{
    const GPtrArray *zones = group->unit->product->table->zones;
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (guint z = 0; z < zones->len; z++) {
        const DefectZone *zone = zones->pdata[z];
        gboolean seen = FALSE;
        for (guint i = 0; i < group->unit->entries->len; i++) {
            const Entry *entry = entry_at(group->unit, i);
            seen |= is_own(group, entry) && g_strcmp0(entry->finding->zone, zone->code) == 0;
        }
        if (seen)
            g_strv_builder_add(builder, zone->code);
    }
    g_auto(GStrv) codes = g_strv_builder_end(builder);
    if (codes[0] == NULL)
        return g_strdup("");
    g_autofree char *joined = g_strjoinv(" and ", codes);
    return g_strconcat(codes[1] != NULL ? "zones " : "zone ", joined, NULL);
}

static void add_group_ruling(const Group *group, RulingOutcome outcome, const char *decision)
{
    g_autofree char *zones = describe_zones(group);
    add_ruling(group->unit, group->item, outcome, zones, decision);
}

static void append_measured(GString *text, const Product *product, const Entry *entry)
{
    const Finding *finding = entry->finding;
    g_autofree char *sizes =
        size_rule_describe_finding(entry->rule, finding, product->glass.dot_size);
    g_string_append_printf(text, "%s%s", text->len > 0 ? "; " : "", sizes);
    if (finding->count > 1)
        g_string_append_printf(text, " (%u alike)", finding->count);
    if (step_note(finding) != NULL)
        g_string_append_printf(text, " (%s)", step_note(finding));
}

/* Returns whether the row is exceeded. */
static gboolean rule_on_row(const Group *group, guint row)
{
    g_autoptr(GString) text = g_string_new(NULL);
    gulong own = 0;
    gulong found = 0;
    for (guint i = 0; i < group->unit->entries->len; i++) {
        const Entry *entry = entry_at(group->unit, i);
        if (!counts_with(group, entry) || entry->row != row)
            continue;
        found += entry->finding->count;
        if (is_own(group, entry)) {
            own += entry->finding->count;
            append_measured(text, group->unit->product, entry);
        }
    }
    if (text->len == 0)
        return FALSE;

    guint allowed = size_rule_allowed(group->rule, row);
    gboolean exceeded = allowed != SIZE_ROW_ANY && found > allowed;
    if (allowed == SIZE_ROW_ANY || allowed == 0)
        g_string_append(text, allowed == 0 ? ": none" : ": any number");
    else
        g_string_append_printf(text, exceeded ? ": %lu found, only %u" : ": %lu of %u", found,
                               allowed);
    g_autofree char *band = size_rule_describe_row(group->rule, row);
    g_string_append_printf(text, " allowed %s", band);
    if (found > own && allowed != SIZE_ROW_ANY && allowed != 0)
        g_string_append_printf(text, ", counting %lu under another code", found - own);
    add_group_ruling(group, exceeded ? RULING_DEFECT : RULING_ALLOWED, text->str);
    return exceeded;
}

typedef struct {
    gulong counted;
    gulong without_gap;
    Decimal nearest_mm;
    gboolean any_own;
} Gaps;

static Gaps survey_gaps(const Group *group)
{
    Gaps gaps = {.nearest_mm = G_MAXINT64};
    for (guint i = 0; i < group->unit->entries->len; i++) {
        const Entry *entry = entry_at(group->unit, i);
        if (!counts_with(group, entry) ||
            size_rule_allowed(entry->rule, entry->row) == SIZE_ROW_ANY)
            continue;
        gaps.any_own |= is_own(group, entry);
        gaps.counted += entry->finding->count;
        if (entry->finding->gap_mm == DECIMAL_NONE)
            gaps.without_gap += entry->finding->count;
        else
            gaps.nearest_mm = MIN(gaps.nearest_mm, entry->finding->gap_mm);
    }
    return gaps;
}

/* One dot may lack its gap: each of its neighbours has given the distance to the nearest. */
static void rule_on_gaps(const Group *group, gboolean has_failed)
{
    Decimal min_gap_mm = group->rule->min_gap_mm;
    Gaps gaps = survey_gaps(group);
    if (min_gap_mm == DECIMAL_NONE || gaps.counted < 2 || !gaps.any_own)
        return;
    gboolean too_close = gaps.nearest_mm < min_gap_mm;
    gboolean unknown = !too_close && gaps.without_gap >= 2;
    if (has_failed && !too_close)
        return;

    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, "%lu counted, ", gaps.counted);
    if (unknown)
        g_string_append_printf(text, "%lu of them without a gap", gaps.without_gap);
    else
        g_string_append_printf(text, "the nearest %s mm apart", decimal_text(gaps.nearest_mm).text);
    g_string_append_printf(text, ": they must be at least %s mm apart",
                           decimal_text(min_gap_mm).text);
    if (too_close)
        add_group_ruling(group, RULING_DEFECT, text->str);
    else
        add_group_ruling(group, unknown ? RULING_REVIEW : RULING_ALLOWED, text->str);
}

static void rule_on_item(const Unit *unit, const DefectItem *item)
{
    for (guint i = 0; i < unit->entries->len; i++) {
        const Entry *entry = entry_at(unit, i);
        if (entry->item == item && entry->rule == NULL)
            rule_alone(unit, entry);
    }
    GPtrArray *rules = item->rule->size_rules;
    for (guint i = 0; i < rules->len; i++) {
        /* Two zones that name one rule share its allowances, and are ruled on once. */
        guint first;
        if (g_ptr_array_find(rules, rules->pdata[i], &first) && first != i)
            continue;
        Group group = {unit, item, rules->pdata[i]};
        gboolean has_failed = FALSE;
        for (guint row = 0; row <= group.rule->rows->len; row++)
            has_failed |= rule_on_row(&group, row);
        rule_on_gaps(&group, has_failed);
    }
}

static Entry place(const Product *product, const Finding *finding)
{
    Entry entry = {.finding = finding, .item = defect_table_find(product->table, finding->item)};
    const SizeRule *rule = defect_rule_select(product->table, entry.item, finding);
    if (rule == NULL || finding->waiver != NULL ||
        (rule->fails_in_view && finding->in_view == IN_VIEW_YES))
        return entry;
    entry.rule = rule;
    entry.row = size_rule_fit(rule, finding, product->glass.dot_size).row;
    return entry;
}

gboolean judge_keeps_apart(const Product *product, const Finding *a, const Finding *b,
                           Decimal *least_mm)
{
    Entry of_a = place(product, a);
    Entry of_b = place(product, b);
    const SizeRule *rule = of_a.rule;
    if (rule == NULL || rule->min_gap_mm == DECIMAL_NONE ||
        !counts_with(&(Group){.item = of_a.item, .rule = rule}, &of_b) ||
        size_rule_allowed(rule, of_a.row) == SIZE_ROW_ANY ||
        size_rule_allowed(rule, of_b.row) == SIZE_ROW_ANY)
        return FALSE;
    *least_mm = rule->min_gap_mm;
    return TRUE;
}

static char *sort_key(const Finding *finding)
{
    g_autofree char *description = finding_describe(finding);
    return g_strjoin("\n", description, finding->item != NULL ? finding->item : "",
                     step_note(finding), NULL);
}

static gint compare_findings(gconstpointer a, gconstpointer b)
{
    g_autofree char *key_a = sort_key(*(const Finding *const *)a);
    g_autofree char *key_b = sort_key(*(const Finding *const *)b);
    return strcmp(key_a, key_b);
}

static Ruling *rule_on_refused(const Product *product, const Finding *finding, const GError *error)
{
    const DefectItem *item = defect_table_find(product->table, finding->item);
    g_autofree char *reason = g_strconcat("cannot be judged: ", error->message, NULL);
    if (item != NULL)
        return ruling_new(item->code, RULING_REVIEW, item->defect_class, reason);
    return ruling_new(finding->item != NULL ? finding->item : "", RULING_REVIEW, DEFECT_CLASS_NONE,
                      reason);
}

GPtrArray *judge_unit(const Product *product, const GPtrArray *findings)
{
    g_autoptr(GPtrArray) sorted = finding_array_new();
    for (guint i = 0; i < findings->len; i++)
        g_ptr_array_add(sorted, finding_copy(findings->pdata[i]));
    g_ptr_array_sort(sorted, compare_findings);

    g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(Entry));
    GPtrArray *refused = g_ptr_array_new_with_free_func((GDestroyNotify)ruling_free);
    for (guint i = 0; i < sorted->len; i++) {
        g_autoptr(GError) error = NULL;
        if (judge_admit(product, sorted->pdata[i], NULL, &error)) {
            Entry entry = place(product, sorted->pdata[i]);
            g_array_append_val(entries, entry);
        } else {
            g_ptr_array_add(refused, rule_on_refused(product, sorted->pdata[i], error));
        }
    }

    Unit unit = {product, entries, g_ptr_array_new_with_free_func((GDestroyNotify)ruling_free)};
    for (guint i = 0; i < product->table->items->len; i++)
        rule_on_item(&unit, product->table->items->pdata[i]);
    g_ptr_array_extend_and_steal(unit.rulings, refused);
    return unit.rulings;
}
